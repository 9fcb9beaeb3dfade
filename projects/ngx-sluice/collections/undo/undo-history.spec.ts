import {signal} from '@angular/core';
import {signalState, state} from 'ngx-sluice';
import {collection, undoHistory, type UndoOptions} from 'ngx-sluice/collections';
import {localStoragePart} from 'ngx-sluice/storage';
import {noop, Subject} from 'rxjs';
import {countAlive} from '../../test-support/collect-garbage';
import {FakeSource} from '../../test-support/fake-source';
import {flush} from '../../test-support/flush';
import {misuse} from '../../test-support/misuse';
import {clearBrowserStores, writeFromAnotherTab} from '../../test-support/storage';
import {takeWarnings} from '../../test-support/warnings';
import {type Card, card, cardsUpTo, idsOf, watch} from '../test-support/cards';

function setUp(options?: UndoOptions) {
  const title = signalState('');
  const cards = collection(cardsUpTo(4));
  const history = undoHistory([title, cards], options);
  const type = async (...texts: string[]) => {
    for (const text of texts) {
      title.set(text);
      await flush();
    }
  };
  /** The title after each undo that is possible. */
  const unwind = () => {
    const titles: string[] = [];
    while (history.canUndo()) {
      history.undo();
      titles.push(title());
    }
    return titles;
  };
  return {title, cards, history, type, unwind};
}

afterEach(() => {
  jest.useRealTimers();
  clearBrowserStores();
});

describe('steps', () => {
  it('are the writes of one tick, across all items', async () => {
    const {title, cards, history, type} = setUp();
    const now = () => [title(), idsOf(cards.rows()), history.canUndo(), history.canRedo()];
    await type('a');
    title.set('b').set('c');
    cards.remove(1).put(card(5));
    await flush();

    history.undo();
    expect(now()).toEqual(['a', [1, 2, 3, 4], true, true]);
    history.undo().undo();
    expect(now()).toEqual(['', [1, 2, 3, 4], false, true]);
    history.redo().redo().redo();
    expect(now()).toEqual(['c', [2, 3, 4, 5], true, false]);
  });

  it('are seen at once by canUndo, undo and clear', async () => {
    const {title, history} = setUp();
    title.set('a');
    expect(history.canUndo()).toBe(true);
    history.undo();
    expect(title()).toBe('');
    title.set('b');
    history.clear();
    await flush();
    history.undo().redo();
    expect([title(), history.canUndo(), history.canRedo()]).toEqual(['b', false, false]);
  });

  it('drop what could be redone', async () => {
    const {title, history, type, unwind} = setUp();
    await type('a', 'b');
    history.undo();
    title.set('c');
    expect(history.canRedo()).toBe(false);
    history.redo();
    expect([title(), unwind()]).toEqual(['c', ['a', '']]);
  });

  it('are not made by writes that end where they began', async () => {
    const {title, cards, history, type} = setUp();
    await type('a');
    history.undo();
    title.set('b').set('');
    cards.put(card(5)).patch(1, {rank: 9}).remove(5).patch(1, {rank: 1});
    await flush();
    expect([history.canUndo(), history.canRedo()]).toEqual([false, true]);
  });

  it('are made explicitly by step, which can be nested and gives its result', () => {
    const {title, history, unwind} = setUp({groupMs: 1000});
    title.set('before');
    const result = history.step(() => {
      title.set('outer');
      history.step(() => title.set('inner'));
      title.set('last');
      return 7;
    });
    title.set('after');
    expect([result, unwind()]).toEqual([7, ['last', 'before', '']]);
  });

  it('go on after an action of step or ignore has thrown', () => {
    const {title, history, unwind} = setUp();
    const fail = (text: string) => () => {
      title.set(text);
      throw new Error(text);
    };
    expect(() => history.ignore(fail('a'))).toThrow('a');
    expect(() => history.step(fail('b'))).toThrow('b');
    title.set('c');
    expect(unwind()).toEqual(['b', 'a']);
  });

  it('take in a burst of typing with groupMs, until a pause or an undo', async () => {
    jest.useFakeTimers();
    const {history, type, unwind} = setUp({groupMs: 500});
    for (const [pause, text] of Object.entries({0: 'a', 400: 'ab', 499: 'abc', 500: 'abcd'})) {
      jest.advanceTimersByTime(Number(pause));
      await type(text);
    }
    history.undo().redo();
    await type('abcde');
    expect([unwind(), jest.getTimerCount()]).toEqual([['abcd', 'abc', ''], 0]);
  });

  it('take into a burst only edits of the same state, or of the same row', async () => {
    jest.useFakeTimers();
    const {title, cards, history} = setUp({groupMs: 500});
    const steps = [
      [() => title.set('a'), () => title.set('ab')],
      [() => cards.patch(1, {title: 'x'}), () => cards.patch(1, {title: 'xy'})],
      [() => cards.patch(2, {title: 'x'})],
      [() => cards.remove(2)],
      [() => title.set('abc')],
      [() => [title.set('abcd'), cards.patch(3, {rank: 0})]],
    ];
    const earlier: unknown[] = [];
    for (const writes of steps) {
      earlier.unshift([title(), cards.rows()]);
      for (const write of writes) {
        write();
        await flush();
      }
    }
    for (const expected of earlier) {
      history.undo();
      expect([title(), cards.rows()]).toEqual(expected);
    }
  });

  it.each(['step', 'ignore'] as const)('warn that %s does not wait for a promise', async method => {
    const {title, history} = setUp();
    await history[method](async () => title.set(await Promise.resolve('late')));
    expect(takeWarnings()).toEqual([expect.stringContaining(`${method}() returned a promise`)]);
  });

  it('are gone when the history has completed', async () => {
    const {history, type} = setUp();
    await type('a', 'b');
    history.undo().complete();
    expect([history.canUndo(), history.canRedo()]).toEqual([false, false]);
  });

  it.each([
    [undefined, 100],
    [2, 2],
    [0, 0],
    [Infinity, 105],
  ])('are kept up to a limit of %s', async (limit, kept) => {
    const {type, unwind} = setUp({limit});
    const texts = idsOf(cardsUpTo(105)).map(String);
    await type(...texts);
    expect(unwind()).toEqual(['', ...texts].reverse().slice(1, kept + 1));
  });

  it('give a plain state back the very object that it had', () => {
    const first = {name: 'first'};
    const option = state(first);
    const history = undoHistory([option, option]);
    option.set({name: 'second'});
    history.undo();
    expect(option()).toBe(first);
  });

  it('are not made of plain signals and read-only views', () => {
    for (const item of [signal(0), signalState(0).asReadonly(), undefined]) {
      expect(() => undoHistory([item as never])).toThrow(misuse('not-a-target', 'signalState()'));
    }
  });
});

describe("others' changes", () => {
  it('are no steps inside ignore, and leave what can be redone', async () => {
    const {title, cards, history, type} = setUp();
    await type('a');
    history.undo();
    expect(history.ignore(() => history.step(() => cards.remove(1).size()))).toBe(3);
    expect(history.canUndo()).toBe(false);
    history.redo();
    expect([title(), cards.size()]).toEqual(['a', 3]);
  });

  it('stay in a state, by field and by row, even from the middle of a step', () => {
    const board = signalState({name: 'old', owner: 'me', cards: cardsUpTo(3)});
    const history = undoHistory([board]);
    board.patch({name: 'new'});
    history.ignore(() => board.patch({owner: 'you', cards: cardsUpTo(4)}));
    board.patch({cards: board().cards.filter(row => row.id !== 2)});
    history.ignore(() => board.patch({cards: [...board().cards, card(5)]}));
    history.undo();
    expect(board()).toEqual({name: 'old', owner: 'you', cards: cardsUpTo(5)});
  });

  it('stay in a row of a collection', () => {
    const {cards, history} = setUp();
    cards
      .patch([1, 2, 3], {title: 'mine'})
      .put([card(5), card(6)])
      .remove(4);
    history.ignore(() => {
      cards.patch([1, 5], {rank: 9}).patch(2, {title: 'theirs'}).remove(3);
      cards.put(card(4, {title: 'again'}));
    });
    history.undo();
    expect(cards.rows()).toEqual([
      card(1, {rank: 9}),
      card(2, {title: 'theirs'}),
      card(5, {rank: 9}),
      card(4, {title: 'again'}),
    ]);
  });

  it('stay when they came between undo and redo', () => {
    const {cards, history} = setUp();
    cards.patch(1, {title: 'mine', rank: 5});
    history.undo().ignore(() => cards.patch(1, {rank: 9}));
    history.redo();
    expect(cards.get(1)).toEqual(card(1, {title: 'mine', rank: 9}));
  });

  it('make undo and redo pass over a step of which they have left nothing', () => {
    const {title, cards, history} = setUp();
    history.step(() => title.set('mine'));
    for (const id of [1, 2, 3]) history.step(() => cards.patch(id, {rank: 0}));
    history.undo().ignore(() => cards.remove(2).patch(1, {rank: 7}));
    history.undo();
    expect([title(), history.canUndo()]).toEqual(['', false]);
    history.ignore(() => title.set('theirs'));
    history.redo();
    expect([title(), cards.get(3)?.rank, history.canRedo()]).toEqual(['theirs', 0, false]);
  });

  it.each([
    [['a'], ['a', 'mine'], ['a', 'mine', 'theirs'], ['a', 'theirs']],
    [
      [1, 2, 3],
      [1, 3],
      [0, 1, 3],
      [0, 1, 2, 3],
    ],
    [[], ['mine'], ['theirs'], ['theirs']],
    // A tuple, and a list with a value twice, change as a whole.
    [
      [0, 10],
      [0, 20],
      [0, 30],
      [0, 30],
    ],
    [[1], [1, 1], [1, 1, 2], [1, 1, 2]],
    [{name: 'A', team: 'x'}, null, {name: 'B'}, {name: 'B'}],
    [
      {id: 1, team: 'x'},
      {id: 2, team: 'y'},
      {id: 3, team: 'y'},
      {id: 3, team: 'y'},
    ],
  ] as unknown[][])('stay when %j became %j, and they made it %j', (first, mine, theirs, left) => {
    const whole = signalState(first);
    const rows = collection([{id: 1, field: first}]);
    const history = undoHistory([whole, rows]);
    const write = (field: unknown) => [whole.set(field), rows.patch(1, {field})];
    write(mine);
    history.ignore(() => write(theirs));
    history.undo();
    expect([whole(), rows.get(1)?.field]).toEqual([left, left]);
  });

  it('stay in a row that is an instance, which keeps its class', () => {
    class Line {
      id = 1;
      qty = 1;
      price = 10;
      get total() {
        return this.qty * this.price;
      }
    }
    const lines = collection([new Line()]);
    const history = undoHistory([lines]);
    lines.patch(1, {qty: 2});
    history.ignore(() => lines.patch(1, {price: 7}));
    history.undo();
    expect(lines.get(1)?.total).toBe(7);
  });

  it('are not overwritten by the redo of a step that undo could not take back', () => {
    const {title, history} = setUp();
    title.set('mine');
    history.ignore(() => title.set(''));
    history.undo().redo();
    expect(title()).toBe('');
  });
});

describe('a data source', () => {
  it('makes no step with the value that it has at the start, and one with a later value', () => {
    const {title, cards, history, unwind} = setUp();
    const source = new FakeSource('stored');
    title.connect(source);
    cards.connect(new FakeSource([card(9)]));
    expect(history.canUndo()).toBe(false);
    source.$.next('typed in a form');
    expect([unwind(), idsOf(cards.rows())]).toEqual([['stored'], [9]]);
  });

  it("makes no step with another tab's changes, which undo leaves", async () => {
    const {title, cards, history} = setUp();
    title.connect(localStoragePart('title'));
    cards.connect(localStoragePart('cards'));
    cards.patch(1, {rank: 0});
    await flush();
    for (const text of ['"a"', '"b"']) writeFromAnotherTab(localStorage, 'title', text);
    writeFromAnotherTab(localStorage, 'cards', JSON.stringify([...cards.rows(), card(5)]));
    await flush();
    history.undo();
    expect([title(), cards.rows(), history.canUndo()]).toEqual(['b', cardsUpTo(5), false]);
  });

  function connectSlowly() {
    const $ = new Subject<string | undefined>();
    const parts = setUp();
    parts.title.connect({$, get: () => undefined, set: noop, remove: noop});
    return {...parts, $};
  }

  it('makes no step with a first value that comes late', () => {
    const {$, unwind} = connectSlowly();
    for (const value of [undefined, 'stored', 'changed']) $.next(value);
    expect(unwind()).toEqual(['stored']);
  });

  it('makes a step with one that replaces what the user has written meanwhile', async () => {
    const {$, type, unwind} = connectSlowly();
    await type('typed');
    $.next('stored');
    expect(unwind()).toEqual(['typed', '']);
  });
});

describe('a step on a collection', () => {
  it('returns removed rows to their places, in views too', () => {
    const {cards, history} = setUp();
    const view = cards.view({orderBy: () => 0});
    view.size();
    cards.remove([4, 2]);
    history.ignore(() => cards.put(card(5)));
    history.undo();
    expect([cards.rows(), view.rows()]).toEqual([cardsUpTo(5), cardsUpTo(5)]);
  });

  it('does so after a reload, too', () => {
    const {cards, history} = setUp();
    cards.remove(3);
    history.ignore(() => cards.setAll([8, 9, 1, 2, 4].map(id => card(id))));
    history.undo();
    expect(idsOf(cards.rows())).toEqual([8, 9, 1, 2, 3, 4]);
  });

  it.each([
    ['after one row', () => 1],
    ['before one row', (count: number) => count + 1],
    ['between the last two', (count: number) => Math.ceil(count / 2) + 1],
  ])('does so after many insertions %s', (_, indexAfter) => {
    const {cards, history} = setUp();
    cards.remove(3);
    const rows = [...cards.rows()];
    for (let count = 0; count < 200; count++) {
      rows.splice(indexAfter(count), 0, card(100 + count));
      history.ignore(() => cards.setAll(rows));
    }
    history.undo();
    expect(cards.rows()).toEqual(rows.toSpliced(-1, 0, card(3)));
  });

  it('gives no other row the place of a removed one, so that an equal reload changes nothing', () => {
    const {cards, history} = setUp();
    cards.remove(2);
    history.ignore(() => cards.setAll([1, 9, 3, 4].map(id => card(id))));
    history.undo();
    const seen = watch(cards.rows);
    cards.setAll([...cards.rows()]);
    expect([seen(), history.canUndo(), history.canRedo()]).toEqual([[], false, true]);
  });

  it('takes back a new order', () => {
    const {cards, history} = setUp();
    cards.setAll([4, 1, 5, 3].map(id => card(id)));
    history.undo();
    expect(cards.rows()).toEqual(cardsUpTo(4));
    history.redo();
    expect(idsOf(cards.rows())).toEqual([4, 1, 5, 3]);
  });

  it('holds only the rows that it changed, even if setAll moved one to the front', async () => {
    const cards = collection<Card>().setAll(cardsUpTo(50));
    const history = undoHistory([cards]);
    const others = cards
      .rows()
      .map(row => new WeakRef(row))
      .slice(0, 49);
    cards.setAll([card(51), card(50), ...cardsUpTo(49)]);
    history.ignore(() => cards.setAll([]));
    expect(cards.rows()).toEqual([]);
    expect([await countAlive(others), history.canUndo()]).toEqual([0, true]);
  });
});
