import {resetStore, state, Store} from 'ngx-sluice/core';
import {combineLatest, distinctUntilChanged, map, type Observable} from 'rxjs';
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
