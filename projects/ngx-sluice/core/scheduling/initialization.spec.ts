/** @jest-environment node */
import {emitter, group, state, type StateType, Store} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {defer, map, of, startWith, tap, withLatestFrom} from 'rxjs';
import {flush} from '../../test-support/flush';
import {watchUnhandledErrors} from '../../test-support/unhandled-errors';

watchUnhandledErrors();

function permutations<T>(items: T[]): T[][] {
  if (!items.length) return [[]];
  return items.flatMap((item, i) =>
    permutations(items.toSpliced(i, 1)).map(rest => [item, ...rest]),
  );
}

describe.each([
  ['items', (item: StateType<number>) => item],
  ['piped streams', (item: StateType<number>) => item.$.pipe(map(value => value))],
])('a chain linked through %s', (_, asSource) => {
  it.each(permutations(['base', 'double', 'triple', 'launch']))(
    'runs its effect once, on the derived value, when declared as %s %s %s %s',
    (...order) => {
      const seen: number[] = [];
      const states: Record<string, StateType<number>> = {};
      const declare: Record<string, () => unknown> = {
        base: () => (states.base = state(0, base => base.receive(of(1)))),
        double: () => (states.double = state(0, s => s.receive(asSource(states.base), n => n * 2))),
        triple: () =>
          (states.triple = state(0, s => s.receive(asSource(states.double), n => n * 3))),
        launch: () =>
          emitter<number>(launch =>
            launch.receive(asSource(states.triple)).effect(tap(n => seen.push(n))),
          ),
      };
      const owner = group();
      for (const name of order) declare[name]();
      owner.initialize();
      expect(seen).toEqual([6]);
    },
  );
});

it('does all wiring, then foreign observables, then values, then afterStoreInit', () => {
  const log: string[] = [];
  const foreign = defer(() => (log.push('subscribed'), of(1)));
  class Page extends Store {
    readonly first = state(0, first => {
      first.receive(foreign).tap(value => log.push(`value ${value}`));
      this.#later.initialize();
      log.push('first wired');
    });
    readonly #later = emitter();
    readonly last = emitter(() => log.push('last wired'));

    afterStoreInit() {
      log.push('after');
    }
  }
  new Page().initialize();
  expect(log).toEqual(['first wired', 'last wired', 'subscribed', 'value 1', 'after']);
});

it('gives the first subscriber of a derived state the derived value', () => {
  const double = state(0, double => double.select(base, n => n * 2));
  const base = state(2);
  expect(record(double).values).toEqual([4]);
});

it('lets a tap read a derived state that is declared later', () => {
  const owner = group();
  const seen: number[] = [];
  const base = state(2, base => base.tap(() => seen.push(double())));
  const double = state(0, double => double.select(base, n => n * 2));
  owner.initialize();
  expect(seen).toEqual([4]);
});

it('holds an emit in onInit until everything is wired', () => {
  const owner = group();
  const listener = jest.fn();
  const start = emitter<number>(start => start.emit(1));
  emitter<number>(later => later.receive(start).tap(listener));
  owner.initialize();
  expect(listener.mock.calls).toEqual([[1]]);
});

it('loses no early event to a piped stream that is declared later, and keeps their order', () => {
  const owner = group();
  const start = emitter<number>(start => start.emit(1).receive(of(2)));
  const {values} = record(emitter<number>(later => later.receive(start.$.pipe(startWith(0)))));
  owner.initialize();
  expect(values).toEqual([0, 1, 2]);
});

it('gives withLatestFrom a value in time, in a source, in manage and in an effect', () => {
  const owner = group();
  const seen: unknown[] = [];
  const log = (value: unknown) => seen.push(value);
  emitter<unknown>(item => item.receive(of('source').pipe(withLatestFrom(base.$))).tap(log));
  state<unknown>('manage', item => item.manage(withLatestFrom(base.$)).tap(log));
  emitter(item => item.effect(startWith('effect'), withLatestFrom(double.$), tap(log)));
  const base = state(2);
  const double = state(0, double => double.select(base, n => n * 2));
  owner.initialize();
  expect(Object.fromEntries(seen as [string, number][])).toEqual({source: 2, manage: 2, effect: 4});
});

describe('incoming links start', () => {
  it('at once on a standalone state', () => {
    expect(state(0).receive(of(1))()).toBe(1);
  });

  it('with the first subscriber on a standalone emitter, so that nothing is lost', () => {
    expect(record(emitter<number>().receive(of(1, 2))).values).toEqual([1, 2]);
  });

  it('with the owner on an owned item', () => {
    const owner = group();
    const item = state(0).receive(of(1));
    expect(item()).toBe(0);
    owner.initialize();
    expect(item()).toBe(1);
  });
});

it('leaves an earlier, unrelated write to its microtask', async () => {
  const other = state(0);
  const {values} = record(other);
  other.set(1);
  state(0).select(state(1), state(2), (a, b) => a + b);
  expect(values).toEqual([0]);
  await flush();
  expect(values).toEqual([0, 1]);
});
