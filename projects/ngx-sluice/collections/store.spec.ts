import {ErrorHandler, Injectable} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {NgStore, resetStore, signalState} from 'ngx-sluice';
import {collection, selection, undoHistory} from 'ngx-sluice/collections';
import {provideSluiceDevtools} from 'ngx-sluice/devtools';
import {mountStore, settle} from 'ngx-sluice/testing';
import {countAlive} from '../test-support/collect-garbage';
import {FakeSource} from '../test-support/fake-source';
import {misuse} from '../test-support/misuse';
import {FakeExtension} from '../test-support/redux-extension';
import {card, cardsUpTo, idsOf} from './test-support/cards';

@Injectable()
class Board extends NgStore {
  readonly text = signalState('');
  readonly cards = collection(cardsUpTo(2));
  readonly open = this.cards.view({where: row => row.title.includes(this.text())});
  readonly picked = selection(this.open.rows, {clearOn: this.text});
  readonly title = signalState('').receive(this.text, text => `Cards with "${text}"`);
  readonly history = undoHistory([this.cards, this.title]);
}

it('makes no step of what a state derives while the store starts', async () => {
  const {store} = await mountStore(Board);
  expect([store.title(), store.history.canUndo()]).toEqual(['Cards with ""', false]);
});

it('ends all three with the store', async () => {
  const {store, destroy} = await mountStore(Board);
  const {cards, picked, history} = store;
  const complete = jest.fn();
  cards.rows.$.subscribe({complete});
  cards.put(card(3));
  destroy();

  cards.remove(1);
  picked.toggle(1);
  history.undo();
  expect([cards, picked, history].map(item => item.isCompleted())).toEqual([true, true, true]);
  expect([idsOf(cards.rows()), picked.keys()]).toEqual([[1, 2, 3], []]);
  expect(complete).toHaveBeenCalled();
});

it('lets go of a completed history whose items live on', async () => {
  const [title, cards] = [signalState(''), collection(cardsUpTo(1))] as const;
  const visit = () => new WeakRef(undoHistory([title, cards]).complete());
  expect([await countAlive([visit()]), title(), cards.size()]).toEqual([0, '', 1]);
});

it('resets all three with resetStore, which is no step', async () => {
  const {store} = await mountStore(Board);
  const {cards, picked, history} = store;
  history.step(() => cards.remove(1).put(card(3)));
  history.step(() => cards.put(card(4)));
  history.undo();
  picked.toggle(2);
  await settle();

  resetStore(store);
  expect([store.open.rows(), picked.keys()]).toEqual([cardsUpTo(2), []]);
  await settle();
  expect([history.canUndo(), history.canRedo()]).toEqual([false, false]);
  expect(picked.toggle(1, {range: true}).keys()).toEqual([1]);
});

it("reports a data source's bad rows to the store's handler, and keeps its own", async () => {
  const handleError = jest.fn();
  const {store} = await mountStore(Board, {
    providers: [{provide: ErrorHandler, useValue: {handleError}}],
  });
  const source = new FakeSource(cardsUpTo(1));
  store.cards.connect(source);
  source.$.next([card(5), card(5)]);
  expect(handleError.mock.calls).toEqual([[misuse('duplicate-key')]]);
  expect(store.cards.rows()).toEqual(cardsUpTo(1));
});

describe('devtools', () => {
  let extension: FakeExtension;
  beforeEach(() => (extension = new FakeExtension().install()));
  afterEach(() => extension.uninstall());
  const mount = async () => (await mountStore(Board, {providers: [provideSluiceDevtools()]})).store;

  it('show all three, and log a bulk write once', async () => {
    const {cards, picked} = await mount();
    cards.put([card(3), card(4)]);
    picked.toggle(3);
    expect(extension.tree['Board']).toMatchObject({
      cards: {rows: cardsUpTo(4)},
      picked: {keys: [3]},
      history: {canUndo: true, canRedo: false},
    });
    const writes = extension.entries.filter(entry => entry.type === 'Board.cards.rows');
    expect(writes.map(entry => entry.value)).toEqual([cardsUpTo(4)]);
  });

  it('show the past in rows, views and get, while a write goes to the present', async () => {
    const {cards, open, history} = await mount();
    const shown = () => [idsOf(cards.rows()), idsOf(open.rows()), cards.size(), cards.get(1)?.id];
    const past = extension.entries.length - 1;
    cards.remove(1).put([card(3), card(4)]);
    expect(shown()).toEqual([[2, 3, 4], [2, 3, 4], 3, undefined]);

    extension.jump(past);
    expect([...shown(), history.canUndo()]).toEqual([[1, 2], [1, 2], 2, 1, false]);
    cards.remove(2);
    expect(shown()).toEqual([[3, 4], [3, 4], 2, undefined]);
  });

  it('clear no selection by showing an earlier filter', async () => {
    const {text, picked} = await mount();
    const past = extension.entries.length - 1;
    text.set('2');
    await settle();
    picked.toggle(2);
    for (const entry of [past, undefined]) {
      extension.jump(entry);
      TestBed.tick();
    }
    expect(picked.keys()).toEqual([2]);
  });
});
