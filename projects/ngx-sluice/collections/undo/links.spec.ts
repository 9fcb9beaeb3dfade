import {TestBed} from '@angular/core/testing';
import {signalState} from 'ngx-sluice';
import {collection, selection, undoHistory, type UndoOptions} from 'ngx-sluice/collections';
import {settle} from 'ngx-sluice/testing';
import {noop, Subject} from 'rxjs';
import {flush} from '../../test-support/flush';
import {card, cardsUpTo} from '../test-support/cards';

afterEach(() => jest.useRealTimers());

/** Makes each write in a tick of its own. */
async function inTurn(...writes: (() => unknown)[]) {
  for (const write of writes) {
    write();
    await flush();
  }
}

function setUpPaging(options?: UndoOptions) {
  const search = signalState('');
  const page = signalState(1).receive(search, () => 1);
  return {search, page, history: undoHistory([search, page], options)};
}

describe('what links make of a write', () => {
  function setUp() {
    const search = signalState('');
    const changes = signalState(-1).receive(search, (_, count) => count + 1);
    return {search, changes, history: undoHistory([search, changes])};
  }

  it.each(['a tick', 'step'])('joins the step of %s', async way => {
    const {search, changes, history} = setUp();
    if (way === 'step') history.step(() => search.set('a'));
    else search.set('a');
    await flush();
    history.undo();
    expect([search(), changes(), history.canUndo()]).toEqual(['', 0, false]);
  });

  it('is no step after undo or ignore', async () => {
    const {search, history} = setUp();
    await inTurn(
      () => search.set('a'),
      () => history.undo(),
      () => history.ignore(() => search.set('b')),
    );
    expect([history.canUndo(), history.canRedo()]).toEqual([false, true]);
  });

  it('is no step after clear', async () => {
    const {search, changes, history} = setUp();
    search.set('a');
    history.clear();
    await flush();
    expect([changes(), history.canUndo()]).toEqual([1, false]);
  });

  it.each(['first', 'last'])('goes by its source when the user writes %s in a tick', async when => {
    const [typed, pushed] = [signalState(''), signalState(0)];
    const title = signalState('').receive(typed);
    const stock = signalState(0).receive(signalState(0).select(pushed, count => count));
    const history = undoHistory([title, stock]);
    if (when === 'first') typed.set('mine');
    history.ignore(() => pushed.set(7));
    if (when === 'last') typed.set('mine');
    await flush();
    expect(title()).toBe('mine');
    history.undo();
    expect([title(), stock(), history.canUndo()]).toEqual(['', 7, false]);
  });

  it('is ignored only by the history that was told to', async () => {
    const {search, changes, history} = setUp();
    const other = undoHistory([changes]);
    await inTurn(() => history.ignore(() => search.set('a')));
    expect([history.canUndo(), other.canUndo()]).toEqual([false, true]);
  });

  it("is no step after a source's late first value", async () => {
    const $ = new Subject<string | undefined>();
    const {search, changes, history} = setUp();
    search.connect({$, get: () => undefined, set: noop, remove: noop});
    await inTurn(() => $.next('stored'));
    expect([changes(), history.canUndo()]).toEqual([1, false]);
  });

  it('does not end a burst of typing', async () => {
    jest.useFakeTimers();
    const {search, page, history} = setUpPaging({groupMs: 500});
    await inTurn(() => page.set(5), ...['a', 'ab'].map(text => () => search.set(text)));
    await inTurn(() => history.undo());
    expect([search(), page()]).toEqual(['', 5]);
  });
});

describe('the links that an undo sets off', () => {
  it('leave what it has restored, and nobody hears of another value', async () => {
    const {search, page, history} = setUpPaging();
    const [pages, other] = [[] as number[], undoHistory([page])];
    page.$.subscribe(each => pages.push(each));
    await inTurn(
      () => page.set(5),
      () => search.set('a'),
      () => history.undo(),
      () => history.redo(),
      () => history.undo(),
    );
    expect([search(), pages, history.canRedo()]).toEqual(['', [1, 5, 1, 5, 1, 5], true]);
    other.undo();
    expect(page()).toBe(1);
  });

  it('do so for several steps in one tick, and work again afterwards', async () => {
    const {search, page, history} = setUpPaging();
    await inTurn(
      () => search.set('a'),
      () => page.set(5),
      () => history.undo().undo(),
      () => history.redo().redo(),
    );
    expect([search(), page()]).toEqual(['a', 5]);
    await inTurn(() => search.set('b'));
    expect(page()).toBe(1);
  });

  it('leave the rows that it has restored, and change the others', async () => {
    const round = signalState(1);
    const cards = collection(cardsUpTo(1));
    round.$.subscribe(() => cards.patch([1, 2], {rank: 0}));
    const history = undoHistory([round, cards]);
    await inTurn(
      () => cards.patch(1, {rank: 5}),
      () => round.set(2),
      () => history.ignore(() => cards.put(card(2))),
      () => history.undo(),
    );
    expect(cards.rows()).toEqual([card(1, {rank: 5}), card(2, {rank: 0})]);
  });

  it('work out a derived value again, since its other sources may have changed', async () => {
    const [mine, theirs] = [signalState(0), signalState(0)];
    const highest = signalState(0).select(mine, theirs, (a, b) => Math.max(a, b));
    const history = undoHistory([mine, highest]);
    await inTurn(
      () => mine.set(1),
      () => mine.set(5),
      () => theirs.set(3),
      () => history.undo(),
    );
    expect([mine(), highest()]).toEqual([1, 3]);
  });

  it('still limit a state that was restored alone', async () => {
    let stock = 10;
    const count = signalState(8);
    count.$.subscribe(value => count.set(Math.min(value, stock)));
    const history = undoHistory([count]);
    await inTurn(
      () => count.set(2),
      () => (stock = 5),
      () => history.undo(),
    );
    expect(count()).toBe(5);
  });
});

describe.each(['the filter', 'a link from it'])('a selection that is cleared on %s', source => {
  async function setUp() {
    const text = signalState('');
    const clearOn = source === 'the filter' ? text : signalState('').receive(text);
    const picked = TestBed.runInInjectionContext(() => selection(() => cardsUpTo(3), {clearOn}));
    const history = undoHistory([text, picked.keys]);
    await settle();
    const after = async (write: () => unknown) => {
      await inTurn(write);
      await settle();
      return [text(), picked.keys(), history.canRedo()];
    };
    await after(() => picked.toggle(1));
    return {text, picked, history, after};
  }

  it.each([false, true])('comes back with the filter (clear() called: %s)', async clears => {
    const {text, picked, history, after} = await setUp();
    const filter = () => {
      text.set('x');
      if (clears) picked.clear();
    };
    expect(await after(filter)).toEqual(['x', [], false]);
    expect(await after(() => history.undo())).toEqual(['', [1], true]);
    expect(await after(() => history.redo())).toEqual(['x', [], false]);
    expect(await after(() => history.undo())).toEqual(['', [1], true]);
    expect(await after(() => text.set('y'))).toEqual(['y', [], false]);
  });

  it('makes no step when an ignored write clears it', async () => {
    const {text, picked, history, after} = await setUp();
    await after(() => picked.toggle(2));
    await after(() => history.undo());
    expect(await after(() => history.ignore(() => text.set('x')))).toEqual(['x', [], true]);
  });
});
