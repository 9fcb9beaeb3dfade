/** @jest-environment node */
import {emitter, Emitter, group, namedGroup, state} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {debounceTime, filter, from, map, NEVER, of, Subject, take, tap} from 'rxjs';
import {flush} from '../../test-support/flush';
import {misuse} from '../../test-support/misuse';
import {watchUnhandledErrors} from '../../test-support/unhandled-errors';

watchUnhandledErrors();

describe('an emitter', () => {
  it('emits synchronously, repeats included, and replays nothing', () => {
    const item = emitter<number>().emit(0);
    const {values} = record(item);
    expect(item.emit(1).emit(1)).toBe(item);
    expect(values).toEqual([1, 1]);
    expect(item).toBeInstanceOf(Emitter);
  });

  it('skips a subscriber that joins or leaves during an emission', () => {
    const item = emitter();
    const late = jest.fn();
    item.tap(() => {
      leaving.stop();
      item.tap(late);
    });
    const leaving = record(item);
    const staying = record(item);
    item.emit();
    expect([leaving.values, late.mock.calls, staying.values]).toEqual([[], [], [undefined]]);
  });
});

it('from() takes an emitter or a state', () => {
  const item = emitter<number>();
  const {values} = record(from(item));
  item.emit(1);
  expect(values).toEqual([1]);
  expect(record(from(state(2))).values).toEqual([2]);
});

describe('receive', () => {
  it('takes each value of each kind of source', () => {
    const [event, subject] = [emitter<number>(), new Subject<number>()];
    const {values} = record(emitter<number>().receive(event, subject, state(1).asReadonly()));
    event.emit(2);
    subject.next(3);
    expect(values).toEqual([1, 2, 3]);
  });

  it("gives a state's reducer the current value, and an emitter's only the value", () => {
    const add = emitter<number>();
    const reducer = jest.fn((value: number) => value);
    const sum = state(10).receive(add, (value, current) => current + value);
    emitter<number>().receive(add, reducer).initialize();
    add.emit(1).emit(2);
    expect(sum()).toBe(13);
    expect(reducer.mock.calls).toEqual([[1], [2]]);
  });

  it('never takes a state or a view for a reducer', async () => {
    const [a, b, c] = [state(1), state(2), state(3)];
    const {values} = record(emitter<number>().receive(a, b).receive(NEVER, c.asReadonly()));
    b.set(4);
    await flush();
    expect(values).toEqual([1, 2, 3, 4]);
  });

  it.each([[1], [undefined], [Promise.resolve()], [() => 1]])('refuses %p as a source', source => {
    expect(() => state(0).receive(source as never)).toThrow(misuse('not-a-source', 'toObservable'));
  });
});

describe('transmit', () => {
  it('forwards to each kind of target', () => {
    const [event, subject, copy] = [emitter<number>(), new Subject<number>(), state(0)];
    const recordings = [record(event), record(subject)];
    emitter<number>().transmit(event, subject, copy).emit(1);
    expect([...recordings.map(({values}) => values), copy()]).toEqual([[1], [1], 1]);
  });

  it("reduces, with a state's value as the second argument", () => {
    const [subject, sum] = [new Subject<string>(), state(10)];
    const {values} = record(subject);
    emitter<number>()
      .transmit(sum, (value, total) => total + value)
      .transmit(subject, value => `#${value}`)
      .emit(1);
    expect([sum(), values]).toEqual([11, ['#1']]);
  });

  it('triggers a void target', () => {
    const listener = jest.fn();
    emitter<number>().transmit(emitter().tap(listener)).emit(1);
    expect(listener).toHaveBeenCalledTimes(1);
  });

  it('stops when a Subject completes, and never completes one', () => {
    const [ending, staying] = [new Subject<number>(), new Subject<number>()];
    const [reducer, complete] = [jest.fn(() => 0), jest.fn()];
    const source = emitter<number>().transmit(ending, reducer).transmit(staying);
    staying.subscribe({complete});
    ending.complete();
    source.emit(1).complete();
    expect([reducer.mock.calls, complete.mock.calls]).toEqual([[], []]);
  });

  it.each([[state(0).asReadonly()], [of(1)], [namedGroup({})], [null]])('refuses %p', target => {
    expect(() => emitter().transmit(target as never)).toThrow(misuse('not-a-target'));
  });
});

it('effect subscribes to the operators in order', () => {
  const listener = jest.fn();
  emitter<number>()
    .effect(
      filter(n => n > 1),
      map(n => n * 2),
      tap(listener),
    )
    .emit(1)
    .emit(2);
  expect(listener.mock.calls).toEqual([[4]]);
});

it("tap calls an observer's methods on the observer", () => {
  const observer = {
    values: [] as number[],
    next(value: number) {
      this.values.push(value);
    },
  };
  state(1).tap(observer).complete();
  expect(observer.values).toEqual([1]);
});

describe('manage', () => {
  it('runs once for all subscribers, and adds to earlier operators', () => {
    const double = jest.fn((n: number) => n * 2);
    const item = emitter<number>()
      .manage(map(double))
      .manage(map(n => n + 1));
    const recordings = [record(item), record(item)];
    item.emit(1);
    expect(recordings.map(({values}) => values)).toEqual([[3], [3]]);
    expect(double).toHaveBeenCalledTimes(1);
  });

  it("applies to a state's replays, changes and links, but not to its value", async () => {
    const double = jest.fn((n: number) => n * 2);
    const item = state(1).manage(map(double));
    const {values} = record(item);
    const copy = state(0).receive(item);
    double.mockClear();
    item.set(2);
    await flush();
    expect([values, copy(), item()]).toEqual([[2, 4], 4, 2]);
    expect(double).toHaveBeenCalledTimes(1);
  });

  it('does not repeat a value to a subscriber that came between write and flush', async () => {
    const item = state(1).manage(map(n => n * 2));
    const early = record(item);
    const late = record(item.set(2));
    await flush();
    item.set(3);
    await flush();
    expect([early.values, late.values]).toEqual([
      [2, 4, 6],
      [4, 6],
    ]);
  });

  it('debounces the changes of a state', async () => {
    jest.useFakeTimers();
    const search = state('').manage(debounceTime(100));
    const {values} = record(search);
    for (const text of ['a', 'ab']) {
      search.set(text);
      await jest.advanceTimersByTimeAsync(60);
    }
    expect(values).toEqual(['']);
    await jest.advanceTimersByTimeAsync(60);
    expect(values).toEqual(['', 'ab']);
  });

  it('is allowed until the outermost initialization ends', () => {
    const owner = group();
    const first = state(1);
    emitter(() => first.manage(map(n => n * 2)));
    owner.initialize();
    expect(record(first).values).toEqual([2]);
    expect(() => first.manage(take(1))).toThrow(misuse('late-manage'));
  });
});
