import {resetStore, state, Store} from 'ngx-sluice/core';
import {
  BehaviorSubject,
  combineLatest,
  distinctUntilChanged,
  map,
  type Observable,
  shareReplay,
} from 'rxjs';
import {flush} from '../../test-support/flush';

describe.each<[string, (a: Observable<number>) => Observable<number>]>([
  ['a pipe', a => a.pipe(map(n => n * 2))],
  [
    'a pipe that remembers',
    a =>
      a.pipe(
        distinctUntilChanged(),
        map(n => n * 2),
      ),
  ],
  ['a combination', a => combineLatest([a, a], (x, y) => x + y)],
])('a state that follows another through %s', (_, twice) => {
  class Numbers extends Store {
    readonly a = state(2);
    readonly b = state(0, b => b.receive(twice(this.a.$)));
  }

  it.each([2, 5])('is derived again by a reset, with the other at %d', async value => {
    const store = new Numbers().initialize();
    store.a.set(value);
    await flush();
    resetStore(store);
    await flush();
    expect(store.b()).toBe(4);

    store.a.set(3);
    await flush();
    expect(store.b()).toBe(6);
  });
});

it('a reset that changes the source gives a piped reducer its value once', async () => {
  class History extends Store {
    readonly a = state(2);
    readonly all = state<number[]>([], all =>
      all.receive(this.a.$.pipe(map(n => n)), (a, earlier) => [...earlier, a]),
    );
  }
  const store = new History().initialize();
  store.a.set(5);
  await flush();
  resetStore(store);
  await flush();
  expect(store.all()).toEqual([2]);
});

describe.each<[string, (a: Observable<number>) => Observable<number>]>([
  ['one state', a => a.pipe(map(n => n * 2))],
  ['a combination', a => combineLatest([a, a], (x, y) => x + y)],
])('states that follow one shared, replayed pipe of %s', (_, twice) => {
  describe.each([true, false])('with refCount %s', refCount => {
    class Numbers extends Store {
      readonly a = state(2);
      readonly shared = twice(this.a.$).pipe(shareReplay({bufferSize: 1, refCount}));
      readonly first = state('', first => first.receive(this.shared.pipe(map(n => `${n}`))));
      readonly same = state(0, same => same.receive(this.shared));
      readonly next = state(0, next => next.receive(this.shared.pipe(map(n => n + 1))));
    }

    it.each([2, 5])('are all derived again by each reset, with the source at %d', async value => {
      const store = new Numbers().initialize();
      for (let round = 0; round < 2; round++) {
        store.a.set(value);
        await flush();
        resetStore(store);
        await flush();
        expect([store.first(), store.same(), store.next()]).toEqual(['4', 4, 5]);
      }
    });
  });
});

it('a state is derived again from a shared pipe that someone else subscribed to first', async () => {
  const shared = state(2).$.pipe(shareReplay(1));
  shared.subscribe();
  class Follower extends Store {
    readonly copy = state(0, copy => copy.receive(shared));
  }
  const store = new Follower().initialize();
  resetStore(store);
  await flush();
  expect(store.copy()).toBe(2);
});

it('states that follow a shared Observable from outside stay reset', async () => {
  const shared = new BehaviorSubject(2).pipe(shareReplay(1));
  class Followers extends Store {
    readonly first = state(0, first => first.receive(shared));
    readonly second = state(0, second => second.receive(shared));
  }
  const store = new Followers().initialize();
  resetStore(store);
  await flush();
  expect([store.first(), store.second()]).toEqual([0, 0]);
});
