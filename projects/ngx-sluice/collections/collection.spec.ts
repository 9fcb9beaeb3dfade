import {computed, signal} from '@angular/core';
import {signalState} from 'ngx-sluice';
import {collection} from 'ngx-sluice/collections';
import {countAlive} from '../test-support/collect-garbage';
import {FakeSource} from '../test-support/fake-source';
import {flush} from '../test-support/flush';
import {misuse} from '../test-support/misuse';
import {Table} from './rows/table';
import {type Card, card, cardsUpTo, idsOf, watch} from './test-support/cards';

afterEach(() => jest.restoreAllMocks());

describe('writing', () => {
  it('keeps rows in the order in which they were added, whatever their keys', () => {
    const cards = collection([card(3), card(1)]);
    cards.put(card(2)).put([card(3, {title: 'new'}), card(0)]);
    expect([idsOf(cards.rows()), cards.size()]).toEqual([[3, 1, 2, 0], 4]);
    expect(cards.get(3)?.title).toBe('new');

    cards.remove(3).put(card(3));
    expect(idsOf(cards.rows())).toEqual([1, 2, 0, 3]);
  });

  it('takes the last of several rows that are put under one key', () => {
    const cards = collection<Card>().put([card(1), card(2), card(1, {rank: 9})]);
    expect(cards.rows()).toEqual([card(1, {rank: 9}), card(2)]);
  });

  it('reads keys with rowKey, and tells a number from its text', () => {
    const keys = [1, '1', 0, '', '__proto__'];
    const parts = collection(
      keys.map(sku => ({sku})),
      {rowKey: part => part.sku},
    );
    expect(keys.map(key => parts.get(key)?.sku)).toEqual(keys);
    expect(parts.get('constructor')).toBeUndefined();
  });

  it('replaces the rows and their order with setAll', () => {
    const cards = collection(cardsUpTo(3));
    cards.setAll([card(3), card(4), card(1, {rank: 9})]);
    expect(cards.rows()).toEqual([card(3), card(4), card(1, {rank: 9})]);
    expect(cards.get(2)).toBeUndefined();
  });

  it('keeps the order when rows are inserted at one spot again and again', () => {
    const rows = cardsUpTo(2);
    const cards = collection(rows);
    const view = cards.view();
    for (let id = 3; id < 150; id++) {
      rows.splice(1, 0, card(id));
      cards.setAll(rows);
      expect(idsOf(view.rows())).toEqual(idsOf(rows));
    }
  });

  it('keeps a row that equals its predecessor, and notifies nobody of it', () => {
    const cards = collection(cardsUpTo(2));
    const first = cards.get(1);
    const [ofFirst, ofRows] = [watch(() => cards.get(1)), watch(cards.rows)];

    cards.setAll(cardsUpTo(2)).put(card(1)).patch(1, {rank: 1});
    expect([ofFirst(), ofRows()]).toEqual([[], []]);

    cards.setAll([card(2, {rank: 9}), card(1)]);
    expect([ofFirst().length, ofRows().length]).toEqual([0, 1]);
    expect(cards.rows()[1]).toBe(first);
  });

  it('patches with fields or a function, once for each known key', () => {
    const rows = cardsUpTo(3).map(row => Object.freeze(row));
    const cards = collection<Card>(rows);
    cards.patch(1, {title: 'one'}).patch([2, 7, 3, 2], row => ({...row, rank: row.rank * 10}));
    expect(cards.rows()).toEqual([
      card(1, {title: 'one'}),
      card(2, {rank: 20}),
      card(3, {rank: 30}),
    ]);
  });

  it("merges the fields that a patch's function returns", () => {
    const cards = collection(cardsUpTo(1)).patch(1, row => ({rank: row.rank + 1}));
    expect(cards.rows()).toEqual([card(1, {rank: 2})]);
  });

  it('keeps the class of a row that it patches, and takes an instance as the new row', () => {
    class Line {
      id = 1;
      qty = 1;
      get total() {
        return this.qty * 10;
      }
    }
    const first = new Line();
    const lines = collection([first]);
    expect(lines.patch(1, {qty: 1}).get(1)).toBe(first);
    expect(lines.patch(1, {qty: 2}).get(1)?.total).toBe(20);
    expect(lines.patch(1, ({qty}) => ({qty: qty + 1})).get(1)?.total).toBe(30);
    expect(lines.patch(1, () => first).get(1)).toBe(first);
    expect(first.qty).toBe(1);
  });

  it("loses no write that is made inside a patch's function", () => {
    const cards = collection(cardsUpTo(3));
    cards.patch([1, 2, 3], row => {
      if (row.id === 3) cards.remove(1).patch([2, 3], {title: 'inside'});
      return {...row, rank: 0};
    });
    expect(cards.rows()).toEqual([2, 3].map(id => card(id, {title: 'inside', rank: 0})));
  });

  it('removes known keys, and skips the others', () => {
    const cards = collection(cardsUpTo(4)).remove(1).remove([9, 3]);
    const ofRows = watch(cards.rows);
    cards.remove(9).patch(9, {rank: 1});
    expect([idsOf(cards.rows()), ofRows()]).toEqual([[2, 4], []]);
  });

  it('is not changed by a later change of the array that it was given', () => {
    const rows = cardsUpTo(2);
    const cards = collection(rows);
    rows.pop();
    expect(idsOf(cards.rows())).toEqual([1, 2]);
  });

  it('does not make an effect that writes track anything', () => {
    const cards = collection(cardsUpTo(1));
    const rank = signal(5);
    const runs = watch(() => cards.patch(1, row => ({...row, rank: rank()})));
    rank.set(6);
    cards.put(card(2));
    expect([runs(), cards.get(1)?.rank]).toEqual([[], 5]);
  });

  it('refuses a write in a computed, as a signal does', () => {
    const cards = collection(cardsUpTo(1));
    expect(computed(() => cards.remove(1))).toThrow(/NG0600/);
    expect(cards.size()).toBe(1);
  });

  it('looks at no other row for a write, and builds no array until one is read', async () => {
    const rowKey = jest.fn((row: Card) => row.id);
    const cards = collection(cardsUpTo(100), {rowKey});
    const [ofRow, ofSize] = [watch(() => cards.get(1)), watch(cards.size)];
    const listings = jest.spyOn(Table.prototype, 'entries');
    rowKey.mockClear();

    cards.patch(1, {rank: 0}).put(card(101)).remove([2, 3]);
    await flush();
    expect([ofRow().length, ofSize()]).toEqual([1, [99]]);
    expect(new Set(idsOf(rowKey.mock.calls.flat()))).toEqual(new Set([1, 101]));
    expect(listings).not.toHaveBeenCalled();

    expect(cards.rows()).toBe(cards.rows());
    expect(listings).toHaveBeenCalledTimes(1);
  });
});

describe('bad rows', () => {
  const keyless = [{title: 'no id'}, {id: null}, {id: {}}, null, undefined] as unknown as Card[];

  it.each(keyless)('refuses %j for want of a key, and changes nothing', row => {
    const cards = collection(cardsUpTo(1));
    expect(() => cards.put([card(2), row])).toThrow(misuse('missing-key', 'rowKey'));
    expect(() => cards.setAll([card(2), row])).toThrow(misuse('missing-key'));
    expect(() => collection([row])).toThrow(misuse('missing-key'));
    expect([cards.rows(), cards.get(2)]).toEqual([[card(1)], undefined]);
  });

  it('refuses two rows with one key in setAll, and changes nothing', () => {
    const cards = collection(cardsUpTo(1));
    const rows = [card(1, {rank: 9}), card(7), card(7)];
    expect(() => cards.setAll(rows)).toThrow(misuse('duplicate-key', 'the key 7'));
    expect([cards.rows(), cards.get(7)]).toEqual([[card(1)], undefined]);
  });

  it('refuses a patch that changes a key, also for the rows before it', () => {
    const cards = collection(cardsUpTo(2));
    expect(() => cards.patch([1, 2], {id: 1, rank: 9})).toThrow(misuse('changed-key', 'the key 2'));
    expect([cards.get(1), cards.get(2)]).toEqual(cardsUpTo(2));
  });
});

describe('get', () => {
  it('tracks that row alone', () => {
    const cards = collection(cardsUpTo(2));
    const seen = watch(() => cards.get(1)?.rank);
    cards.patch(2, {rank: 9}).put(card(3)).remove(2);
    expect(seen()).toEqual([]);
    cards.patch(1, {rank: 9});
    expect(seen()).toEqual([9]);
  });

  it('tracks a row that is not there yet, and one that goes and returns', () => {
    const cards = collection<Card>();
    const seen = watch(() => cards.get(1)?.rank);
    const after = (write: () => unknown) => {
      write();
      return seen();
    };
    expect(after(() => cards.put(card(2)))).toEqual([]);
    expect(after(() => cards.put(card(1)))).toEqual([1]);
    expect(after(() => cards.patch(1, {rank: 5}))).toEqual([5]);
    expect(after(() => cards.setAll([]))).toEqual([undefined]);
    expect(after(() => cards.setAll([card(1)]))).toEqual([1]);
    expect(after(() => cards.remove(1))).toEqual([undefined]);
  });

  it('keeps nothing for keys that come and go, or never come', async () => {
    // Unlike a text, a function can be seen to be collected.
    const rows = collection<{id: string}>();
    const references = [true, false].map(comes => {
      const key = () => comes;
      const id = key as unknown as string;
      const read = computed(() => rows.get(id));
      read();
      if (comes) rows.put({id});
      expect(!!read()).toBe(comes);
      rows.remove(id);
      read();
      return new WeakRef(key);
    });
    expect([await countAlive(references), rows.size()]).toEqual([0, 0]);
  });
});

describe('rows as a source', () => {
  it('gives links the present rows, and then one array for the writes of a tick', async () => {
    const cards = collection(cardsUpTo(1)).put(card(2));
    const count = signalState(0).receive(cards.rows, rows => rows.length);
    const heard: number[][] = [];
    cards.rows.$.subscribe(rows => heard.push(idsOf(rows)));

    cards.put(card(3)).remove(1).put(card(4));
    await flush();
    cards.put(card(5)).remove(5);
    await flush();
    expect([heard, count()]).toEqual([
      [
        [1, 2],
        [2, 3, 4],
      ],
      3,
    ]);
  });
});

describe('connect', () => {
  it('takes the rows of a source, saves once for a tick, and follows the source', async () => {
    const source = new FakeSource([card(5)]);
    const cards = collection(cardsUpTo(1)).connect(source);
    expect(idsOf(cards.rows())).toEqual([5]);

    cards.put(card(6)).put(card(7));
    await flush();
    source.$.next([card(7)]);
    await flush();
    expect([idsOf(cards.rows()), source.writes]).toEqual([[7], [[card(5), card(6), card(7)]]]);
  });

  it('gives an empty source its rows, and returns to the first ones when that is emptied', () => {
    const source = new FakeSource<Card[]>();
    const cards = collection(cardsUpTo(1)).put(card(2)).connect(source);
    expect(source.get()).toEqual(cardsUpTo(2));
    source.$.next(undefined);
    expect(cards.rows()).toEqual(cardsUpTo(1));
  });
});
