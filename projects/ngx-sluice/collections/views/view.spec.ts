import {signal} from '@angular/core';
import {collection} from 'ngx-sluice/collections';
import {countAlive} from '../../test-support/collect-garbage';
import {type Card, card, cardsUpTo, idsOf, watch} from '../test-support/cards';

const byRank = (a: Card, b: Card) => a.rank - b.rank;

it('filters and sorts, keeps ties in the order of the rows, and is up to date at once', () => {
  const cards = collection([card(4, {rank: 1}), card(3), card(2, {rank: 1}), card(9)]);
  const view = cards.view({where: row => row.rank < 9, orderBy: byRank});
  expect([idsOf(view.rows()), view.size()]).toEqual([[4, 2, 3], 3]);
  cards.patch([3, 9], {rank: 1});
  expect([idsOf(view.rows()), view.size()]).toEqual([[4, 3, 2, 9], 4]);
  expect([view.slice(1, 3), view.slice(-1), view.slice(9, 12)].map(idsOf)).toEqual([
    [3, 2],
    [9],
    [],
  ]);
});

it('moves one row for one write', () => {
  const cards = collection(cardsUpTo(1024));
  const [where, orderBy] = [jest.fn(() => true), jest.fn(byRank)];
  const view = cards.view({where, orderBy});
  view.size();
  jest.clearAllMocks();

  cards.patch(700, {rank: 0});
  expect(idsOf(view.slice(0, 2))).toEqual([700, 1]);
  expect(where).toHaveBeenCalledTimes(1);
  // Bisecting meets ten rows, and may compare with each of them both ways round.
  expect(orderBy.mock.calls.length).toBeLessThanOrEqual(20);
});

it('looks at only a few rows for each write, however long that goes on', () => {
  const cards = collection(cardsUpTo(2000));
  let looks = 0;
  const view = cards.view({where: () => ++looks > 0, orderBy: byRank});
  view.size();
  looks = 0;
  for (let id = 1; id <= 2000; id++) {
    cards.patch(id, {rank: -id});
    expect(view.slice(0, 1)[0].id).toBe(id);
  }
  expect(looks / 2000).toBeLessThan(8);
});

it('follows the signals that where and orderBy read', () => {
  const [least, direction] = [signal(0), signal(1)];
  const view = collection(cardsUpTo(3)).view({
    where: row => row.rank > least(),
    orderBy: (a, b) => direction() * byRank(a, b),
  });
  const seen = watch(() => idsOf(view.rows()));
  least.set(1);
  expect(seen()).toEqual([[2, 3]]);
  direction.set(-1);
  expect(seen()).toEqual([[3, 2]]);
});

describe.each([0, 1, 40, 200])('after %i more writes', count => {
  function setUp(options: Parameters<ReturnType<typeof collection<Card>>['view']>[0]) {
    const cards = collection<Card>();
    const view = cards.view(options);
    const seen = watch(() => idsOf(view.slice(0, 2)));
    for (const id of [1, 2, ...idsOf(cardsUpTo(count)).map(id => id + 10)]) {
      cards.put(card(id));
      seen();
    }
    return seen;
  }

  it('follows a signal that where read only for one row, which came later', () => {
    const showsFirst = signal(true);
    const seen = setUp({where: row => row.id === 2 || (row.id === 1 && showsFirst())});
    showsFirst.set(false);
    expect(seen()).toEqual([[2]]);
  });

  it('follows a signal that orderBy read only for one pair', () => {
    const direction = signal(1);
    const seen = setUp({orderBy: (a, b) => byRank(a, b) * (a.id + b.id === 3 ? direction() : 1)});
    direction.set(-1);
    expect(seen()).toEqual([[2, 1]]);
  });
});

it('catches up with any number of writes that came while it was not read', () => {
  const cards = collection<Card>();
  const view = cards.view({orderBy: (a, b) => byRank(b, a)});
  for (const count of [1, 240, 260, 499, 1200]) {
    view.size();
    for (const row of cardsUpTo(count)) cards.put({...row, title: `of ${count}`});
    expect(view.rows()).toEqual(cards.rows().toReversed());
  }
  cards.remove(idsOf(cardsUpTo(1199)));
  expect(idsOf(view.rows())).toEqual([1200]);
});

it('gives orderBy only rows that pass where, and neither of them a row that has been replaced', () => {
  const cards = collection([card(1), card(2, {rank: -1}), card(3)]);
  const [where, orderBy] = [jest.fn((row: Card) => row.rank > 0), jest.fn(byRank)];
  const view = cards.view({where, orderBy});
  view.size();
  cards.patch(2, {rank: 99}).patch(2, {rank: 2});
  expect(idsOf(view.rows())).toEqual([1, 2, 3]);
  expect(where.mock.calls.flat().map(row => row.rank)).not.toContain(99);
  expect(orderBy.mock.calls.flat().map(row => row.rank)).not.toContain(-1);
});

it('throws to its reader what where throws, and recovers with the row or the signal', () => {
  const forbidden = signal(2);
  const cards = collection(cardsUpTo(1));
  const view = cards.view({
    where: row => {
      if (row.id === forbidden()) throw new Error('forbidden');
      return true;
    },
  });
  view.size();
  cards.put([card(2), card(3)]);
  expect(view.rows).toThrow('forbidden');
  forbidden.set(0);
  expect(idsOf(view.rows())).toEqual([1, 2, 3]);
  forbidden.set(1);
  expect(view.rows).toThrow('forbidden');
  cards.remove(1);
  expect(idsOf(view.rows())).toEqual([2, 3]);
});

it('recovers from an orderBy that throws when its signal changes', () => {
  const order = signal<typeof byRank | undefined>(undefined);
  const view = collection([card(2), card(1)]).view({
    orderBy: (a, b) => (order() as typeof byRank)(a, b),
  });
  expect(view.rows).toThrow('not a function');
  order.set(byRank);
  expect(idsOf(view.rows())).toEqual([1, 2]);
});

it('notifies a reader only of a change in what it reads', () => {
  const cards = collection(cardsUpTo(100));
  const view = cards.view({where: row => row.id < 100, orderBy: byRank});
  const top = view.slice(0, 50);
  const readers = [watch(() => view.slice(0, 50)), watch(view.rows), watch(view.size)];
  const counts = () => readers.map(seen => seen().length);

  cards.patch(100, {title: 'outside'});
  expect(counts()).toEqual([0, 0, 0]);
  cards.patch(51, {rank: 70});
  expect(counts()).toEqual([0, 1, 0]);
  cards.remove(80);
  expect(counts()).toEqual([0, 1, 1]);
  expect(view.slice(0, 50)).toBe(top);
  cards.patch(50, {title: 'inside'});
  expect(counts()).toEqual([1, 1, 0]);
});

it('still notifies the reader of a slice after many others were read', () => {
  const cards = collection(cardsUpTo(100));
  const view = cards.view();
  const seen = watch(() => idsOf(view.slice(0, 1)));
  const scrolledPast = new WeakRef(view.slice(1, 2));
  for (let from = 2; from < 100; from++) view.slice(from, from + 1);
  cards.remove(1);
  expect(seen()).toEqual([[2]]);
  return expect(countAlive([scrolledPast])).resolves.toBe(0);
});

it('does nothing while nobody reads it', () => {
  const cards = collection(cardsUpTo(3));
  const where = jest.fn(() => true);
  const view = cards.view({where});
  cards.put(card(4));
  expect(where).not.toHaveBeenCalled();
  view.size();
  where.mockClear();
  cards.put(card(5)).setAll([]);
  expect(where).not.toHaveBeenCalled();
});

it('can be collected while its collection and its signals live on', async () => {
  const cards = collection(cardsUpTo(3));
  const least = signal(0);
  const readOnce = () => {
    const where = (row: Card) => row.rank > least();
    expect(cards.view({where}).size()).toBe(3);
    return new WeakRef(where);
  };
  expect([await countAlive([readOnce()]), cards.size(), least()]).toEqual([0, 3, 0]);
});

it('keeps no backlog for a view that is no longer read', async () => {
  const cards = collection(cardsUpTo(1));
  const view = cards.view();
  view.size();
  const passing = new WeakRef(cards.patch(1, {rank: -1}).get(1) as Card);
  for (let rank = 0; rank < 1000; rank++) cards.patch(1, {rank});
  expect([await countAlive([passing]), view.rows()[0].rank]).toEqual([0, 999]);
});

it.each([
  ['>', (a: Card, b: Card) => (a.rank > b.rank ? 1 : -1)],
  ['<', (a: Card, b: Card) => (a.rank < b.rank ? -1 : 1)],
])('keeps ties in order under a comparison by %s that never gives 0', (_, orderBy) => {
  const cards = collection([1, 2, 3, 4, 5].map(id => card(id, {rank: id % 2})));
  const view = cards.view({orderBy});
  for (const id of [1, 2, 3, 4, 5]) {
    cards.patch(id, {title: 'edited'});
    expect(idsOf(view.rows())).toEqual([2, 4, 1, 3, 5]);
  }
});
