/** @jest-environment node */
import {
  emitter,
  group,
  namedGroup,
  state,
  type StateType,
  Store,
  type StoreItem,
} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {debounceTime, map, mergeWith, NEVER, Subject, switchMap, take, tap} from 'rxjs';
import {FakeSource} from '../../test-support/fake-source';
import {misuse} from '../../test-support/misuse';
import {watchUnhandledErrors} from '../../test-support/unhandled-errors';

watchUnhandledErrors();

class EmptyStore extends Store {}

describe.each<[string, () => StoreItem | Store]>([
  ['an emitter', () => emitter()],
  ['a state', () => state(0)],
  ['a group', () => group()],
  ['a named group', () => namedGroup({})],
  ['a store', () => new EmptyStore()],
])('%s', (_, create) => {
  it('tells where it is in its life', () => {
    const item = create();
    const status = () => [item.isInitialized(), item.isCompleted()];
    expect(status()).toEqual([false, false]);
    expect(item.initialize().initialize()).toBe(item);
    expect(status()).toEqual([true, false]);
    expect(item.complete().complete()).toBe(item);
    expect(status()).toEqual([true, true]);
  });

  it('completes without having been initialized, and then stays so', () => {
    const item = create().complete().initialize();
    expect([item.isInitialized(), item.isCompleted()]).toEqual([false, true]);
  });
});

describe('onInit', () => {
  it('runs once, at initialization, with the item', () => {
    const [first, second] = [jest.fn(), jest.fn()];
    const count = state(0, first).onInit(second);
    expect(first).not.toHaveBeenCalled();
    count.initialize().initialize();
    expect([first.mock.calls, second.mock.calls]).toEqual([[[count]], [[count]]]);
  });

  it('runs at once on an initialized item', () => {
    const callback = jest.fn();
    emitter().initialize().onInit(callback);
    expect(callback).toHaveBeenCalledTimes(1);
  });

  it('lets its error out of initialize, and leaves other items working', () => {
    const broken = emitter(() => {
      throw new Error('broken');
    });
    expect(() => broken.initialize()).toThrow('broken');
    expect(record(state(0, copy => copy.receive(state(1)))).values).toEqual([1]);
  });
});

describe('a first subscription', () => {
  it.each<[string, (item: StateType<number>) => unknown]>([
    ['$', item => item.$.subscribe()],
    ['tap', item => item.tap(() => undefined)],
    ['effect', item => item.effect(map(n => `${n}`))],
    ['transmit', item => item.transmit(state(0))],
    ['receive', item => state(0).receive(item)],
  ])('through %s initializes the item', (_, subscribe) => {
    const item = state(0);
    subscribe(item);
    expect(item.isInitialized()).toBe(true);
  });

  it('does not initialize an item whose owner is collecting', () => {
    const owner = group();
    const item = state(1);
    const listener = jest.fn();
    item.tap(listener);
    expect(record(item).values).toEqual([1]);
    expect(item.isInitialized()).toBe(false);
    expect(listener).not.toHaveBeenCalled();
    owner.initialize();
    expect(listener.mock.calls).toEqual([[1]]);
  });
});

describe('completion', () => {
  it('completes $ and taps, once', () => {
    const complete = jest.fn();
    const item = emitter().tap({complete});
    item.$.subscribe({complete});
    item.complete().complete();
    expect(complete).toHaveBeenCalledTimes(2);
  });

  it('unsubscribes from sources, and from the inner observables of effects and manage', () => {
    const open = Array.from({length: 6}, () => new Subject<number>());
    const item = state(0)
      .manage(mergeWith(open[0]))
      .effect(switchMap(() => open[1]))
      .receive(open[2])
      .select(open[3], value => value)
      .zip(open[4], value => value)
      .wait(open[5], value => value);
    expect(open.every(subject => subject.observed)).toBe(true);
    item.complete();
    expect(open.some(subject => subject.observed)).toBe(false);
  });

  it('does not fire a pending debounce in an effect', () => {
    const listener = jest.fn();
    emitter().effect(debounceTime(100), tap(listener)).emit().complete();
    expect(listener).not.toHaveBeenCalled();
  });

  it("does not let a debounce on a sibling's $ fire into a later item", () => {
    const listener = jest.fn();
    const owner = group();
    const search = state('a');
    namedGroup({
      launch: emitter<string>()
        .receive(search.$.pipe(debounceTime(100)))
        .tap(listener),
    });
    owner.initialize().complete();
    expect(listener).not.toHaveBeenCalled();
  });

  it.each(['source', 'target'] as const)('of the %s ends a link, and not its other end', end => {
    const ends = {source: emitter<number>(), target: state(0)};
    const reducer = jest.fn((value: number) => value);
    ends.source.transmit(ends.target, reducer).emit(1);
    ends[end].complete();
    ends.source.emit(2);
    expect(reducer).toHaveBeenCalledTimes(1);
    expect(Object.values(ends).filter(item => item.isCompleted())).toEqual([ends[end]]);
  });

  it('keeps the last value and ignores writes', () => {
    const updater = jest.fn(() => ({n: 3}));
    const item = state({n: 0}).set({n: 1}).complete();
    item.set({n: 2}).update(updater).patch({n: 4}).reset();
    expect(item()).toEqual({n: 1});
    expect(updater).not.toHaveBeenCalled();
  });

  it.each<[string, (done: StateType<number>) => unknown]>([
    ['receive', done => done.receive(NEVER)],
    ['select', done => done.select(NEVER, () => 0)],
    ['zip', done => done.zip(NEVER, () => 0)],
    ['wait', done => done.wait(NEVER, () => 0)],
    ['transmit', done => done.transmit(new Subject<number>())],
    ['effect', done => done.effect(map(n => `${n}`))],
    ['tap', done => done.tap({})],
    ['manage', done => done.manage(take(1))],
    ['connect', done => done.connect(new FakeSource(1))],
    ['onInit', done => done.onInit(() => undefined)],
    ['use as a source', done => state(0).receive(done)],
    ['use as a target', done => state(0).transmit(done)],
  ])('makes %s throw', (_, wire) => {
    expect(() => wire(state(0).named('done').complete())).toThrow(misuse('completed', 'done'));
  });

  it('gives a new subscriber an error', () => {
    const observer = {next: jest.fn(), error: jest.fn()};
    state(0).complete().$.subscribe(observer);
    expect(observer.next).not.toHaveBeenCalled();
    expect(observer.error).toHaveBeenCalledWith(misuse('completed'));
  });
});
