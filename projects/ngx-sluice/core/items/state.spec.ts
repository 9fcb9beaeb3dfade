/** @jest-environment node */
import {
  AbstractEmitter,
  changeDefaultComparison,
  group,
  state,
  State,
  type StateType,
} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {mergeMap, of, Subject} from 'rxjs';
import {FakeSource} from '../../test-support/fake-source';
import {flush} from '../../test-support/flush';
import {watchUnhandledErrors} from '../../test-support/unhandled-errors';

watchUnhandledErrors();

describe('reading and writing', () => {
  it('is a callable State', () => {
    const count = state(1);
    expect([count(), count.get(), count.call(undefined)]).toEqual([1, 1, 1]);
    expect(count).toBeInstanceOf(State);
    expect(count).toBeInstanceOf(AbstractEmitter);
  });

  it('changes at once', () => {
    const count = state(1);
    expect(count.set(2)()).toBe(2);
    expect(count.update(n => n * 3)()).toBe(6);
    expect(count.reset()()).toBe(1);
  });

  it('keeps values by reference', () => {
    const [initial, next] = [{n: 1}, {n: 2}];
    const item = state(initial);
    expect(item.set(next)()).toBe(next);
    expect(record(item).values[0]).toBe(next);
    expect(item.reset()()).toBe(initial);
  });

  it('patches one level, without changing the old value', () => {
    const initial: {kept: number; inner: object} = Object.freeze({kept: 1, inner: {a: 1}});
    expect(state(initial).patch({inner: {b: 2}})()).toEqual({kept: 1, inner: {b: 2}});
  });

  it('has a read-only view', async () => {
    const count = state(1);
    const view = count.asReadonly();
    const {values} = record(view);
    count.set(2);
    await flush();
    expect([view(), view.get(), values]).toEqual([2, 2, [1, 2]]);
    expect(view).not.toHaveProperty('set');
  });
});

describe('subscribers', () => {
  it('get the current value synchronously, even undefined', () => {
    expect(record(state(undefined)).values).toStrictEqual([undefined]);
  });

  it('get the last of several writes, in one microtask for all states', async () => {
    const [a, b] = [state(0), state(0)];
    const recordings = [record(a).values, record(state(0).receive(b)).values];
    a.set(1).set(2);
    const afterOneMicrotask = Promise.resolve().then(() => recordings.map(values => [...values]));
    b.set(3);
    expect(recordings).toEqual([[0], [0]]);
    expect(await afterOneMicrotask).toEqual([
      [0, 2],
      [0, 3],
    ]);
  });

  it('get nothing for a write that is undone, unless they saw it', async () => {
    const item = state({n: 0});
    const early = record(item);
    const between = record(item.set({n: 1}));
    item.set({n: 0});
    await flush();
    expect([early.values, between.values]).toEqual([[{n: 0}], [{n: 1}, {n: 0}]]);
  });

  it('get no repeat when they come between a write and its flush', async () => {
    const item = state(0);
    const early = record(item);
    const late = record(item.set(1));
    await flush();
    expect([early.values, late.values]).toEqual([[0, 1], [1]]);
  });

  it('all end with the current value when one of them writes', async () => {
    const item = state(0);
    const before = record(item);
    item.tap(n => n > 5 && item.set(5));
    const after = record(item);
    item.set(9);
    await flush();
    expect([before.values.at(-1), after.values.at(-1), item()]).toEqual([5, 5, 5]);
  });
});

describe('comparison', () => {
  afterEach(() => changeDefaultComparison('equals'));

  const takes = <T>(item: StateType<T>, value: T) => item.set(value)() === value;

  it('is by content unless told otherwise', () => {
    expect(takes(state([1]), [1])).toBe(false);
    expect(takes(state([1]).compareBy('strict'), [1])).toBe(true);
    expect(takes(state([1]).compareBy('strict').compareBy('equals'), [1])).toBe(false);
  });

  it('can be a function', () => {
    const user = state({id: 1, name: 'a'}).compareBy((a, b) => a.id === b.id);
    expect(takes(user, {id: 1, name: 'b'})).toBe(false);
    expect(takes(user, {id: 2, name: 'a'})).toBe(true);
  });

  it('has a default that applies to later states only', () => {
    const earlier = state([1]);
    changeDefaultComparison('strict');
    expect([takes(earlier, [1]), takes(state([1]), [1])]).toEqual([false, true]);
  });
});

describe('lazy emission', () => {
  it('gives every subscriber and link changes only', async () => {
    const item = state(1).useLazyEmission();
    const {values} = record(item);
    const copy = state(0).receive(item);
    expect([values, copy()]).toEqual([[], 0]);
    item.set(2);
    await flush();
    expect([values, copy()]).toEqual([[2], 2]);
  });

  it('can be for the next subscription only', () => {
    const item = state(1).useLazyEmissionOnce().connect(new FakeSource<number>());
    expect([record(item).values, record(item).values]).toEqual([[], [1]]);
  });

  it('can be for the next link only, though links start later', () => {
    const owner = group();
    const item = state(1);
    const lazy = state(0).receive(item.useLazyEmissionOnce());
    const eager = state(0).receive(item);
    owner.initialize();
    expect([lazy(), eager()]).toEqual([0, 1]);
  });
});

it('a first value that is slow in the manage operators does not follow a newer one', async () => {
  const first = new Subject<number>();
  const item = state(0).manage(mergeMap(value => (value ? of(value) : first)));
  const {values} = record(item);
  item.set(1);
  await flush();
  first.next(0);
  expect(values).toEqual([1]);
});
