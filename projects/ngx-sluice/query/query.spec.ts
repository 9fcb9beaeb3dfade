import {computed, effect, signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {Queries, query, queryGroup} from 'ngx-sluice/query';
import {NEVER} from 'rxjs';
import {flush} from '../test-support/flush';
import {misuse} from '../test-support/misuse';
import {
  DOWN,
  fakeQuery,
  fakeTask,
  onPage,
  setVisibility,
  show,
  tick,
  useApplication,
} from './test-support/app';

useApplication();

describe('a query', () => {
  it('needs an injection context', () => {
    expect(() => query(() => NEVER)).toThrow(/NG0203/);
  });

  it('matches inputs by content', () => {
    const {items} = fakeQuery<object>();
    items.set({a: 1, day: new Date(5)}, 'x');
    expect(items.get({day: new Date(5), a: 1})).toBe('x');
    expect(items.get({day: new Date(6), a: 1})).toBeUndefined();
  });

  it('refuses an input that cannot be keyed', () => {
    const {items} = fakeQuery<object>();
    const cyclic: {self?: object} = {};
    cyclic.self = cyclic;
    const error = misuse('unkeyable-input', 'cyclic');
    expect(() => items.get(cyclic)).toThrow(error);
    expect(() => items.fetch(cyclic)).toThrow(error);
    expect(() => items.set(cyclic, '')).toThrow(error);
    expect(() => items.edit(cyclic, String)).toThrow(error);
  });

  it('tracks get through an entry’s whole life, and loads nothing for it', () => {
    const {items, calls} = fakeQuery({maxEntries: 1});
    const first = computed(() => items.get(1));
    const seen = [first()];
    for (const id of [1, 2, 1]) {
      items.set(id, `at step ${seen.length}`);
      seen.push(first());
    }
    expect(seen).toEqual([undefined, 'at step 1', undefined, 'at step 3']);
    expect(calls).toEqual([]);
  });

  it('tracks get past an answer that was undefined', () => {
    const {items} = fakeQuery<number, string | undefined>();
    items.set(1, undefined);
    const shown = computed(() => items.get(1));
    expect(shown()).toBeUndefined();
    TestBed.inject(Queries).clear();
    items.set(1, 'one');
    expect(shown()).toBe('one');
  });

  it('tracks nothing but get', async () => {
    const other = signal(0);
    const items = TestBed.runInInjectionContext(() => query((id: number) => [id + other()]));
    const run = jest.fn(() => {
      void items.fetch(1);
      items.invalidate(2);
      items.invalidateAll(id => id === other());
    });
    TestBed.runInInjectionContext(() => effect(run));
    await tick();
    other.set(5);
    items.set(2, 2);
    await tick();
    expect(run).toHaveBeenCalledTimes(1);
  });

  it('reloads with the input of whoever shows it, not an object that was changed since', async () => {
    const {items, inputs} = fakeQuery<{page: number}>({freshMs: 0});
    const reused = {page: 1};
    items.set(reused, 'one');
    reused.page++;
    show(items, {page: 1});
    await tick();
    expect(inputs()).toEqual([{page: 1}]);
  });

  it('ends quietly with the application, before a root group that shows it', async () => {
    const {items, calls} = fakeQuery();
    TestBed.runInInjectionContext(() => queryGroup(items, () => 1));
    await tick();
    TestBed.resetTestingModule();
    await flush();
    expect(calls.map(({open}) => open)).toEqual([false]);
  });

  it('ends its loads and entries with its injector', async () => {
    const {task, calls} = fakeTask<number, string>();
    const [items, destroy] = onPage(() => query(task));
    items.set(1, 'one');
    const fetched = items.fetch(2);
    destroy();
    await expect(fetched).rejects.toMatchObject({name: 'AbortError'});
    await expect(items.fetch(3)).rejects.toMatchObject({name: 'AbortError'});
    expect([items.get(1), calls.length, calls[0].open]).toEqual([undefined, 1, false]);
    // As a write that outlives the page may do.
    items.set(4, 'late');
    expect(items.get(4)).toBeUndefined();
  });
});

describe('fetch', () => {
  it.each([
    [undefined, 9_999, 1],
    [undefined, 10_000, 2],
    [50, 50, 2],
    [Infinity, 200_000, 1],
  ])('with freshMs %s, %d ms after an answer, has made %d requests', async (freshMs, ms, count) => {
    jest.useFakeTimers();
    const {items, calls} = fakeQuery({freshMs});
    const first = items.fetch(1);
    calls[0].answer('one');
    expect(await first).toBe('one');
    jest.advanceTimersByTime(ms);
    const second = items.fetch(1);
    calls.at(1)?.answer('newer');
    expect([calls.length, await second]).toEqual([count, count === 1 ? 'one' : 'newer']);
  });

  it('shares one load with groups, and keeps it when they leave', async () => {
    const {items, calls} = fakeQuery();
    const page = show(items, 1);
    await tick();
    const fetched = [items.fetch(1), items.fetch(1)];
    page.leave();
    calls[0].answer('one');
    expect([await Promise.all(fetched), calls.length]).toEqual([['one', 'one'], 1]);
  });

  it('rejects with the failure, may be ignored, and tries again', async () => {
    const {items, calls} = fakeQuery();
    void items.fetch(1);
    const fetched = items.fetch(1);
    calls[0].fail('down');
    await expect(fetched).rejects.toBe('down');
    void items.fetch(1);
    expect(calls).toHaveLength(2);
  });

  it('waits for the new load when it is called because of a failure', async () => {
    const {items, calls} = fakeQuery();
    let retried: Promise<string> | undefined;
    show(items, 1).group.fail.tap(() => {
      retried = items.fetch(1);
    });
    await tick();
    calls[0].fail();
    calls[1].answer('one');
    expect(await retried).toBe('one');
  });

  it('does not abort a promise that has answered', async () => {
    let signal: AbortSignal | undefined;
    const items = TestBed.runInInjectionContext(() =>
      query((_: number, {abortSignal}) => Promise.resolve((signal = abortSignal))),
    );
    await items.fetch(1);
    await flush();
    expect(signal?.aborted).toBe(false);
  });

  it('fails if the loader ends without a value', async () => {
    const {items, calls} = fakeQuery();
    const fetched = items.fetch(1);
    calls[0].end();
    await expect(fetched).rejects.toMatchObject({name: 'EmptyError'});
  });

  it('applies retry and timeoutMs', async () => {
    jest.useFakeTimers();
    const {items, calls} = fakeQuery({retry: 1, timeoutMs: 100});
    const fetched = items.fetch(1);
    calls[0].fail();
    jest.advanceTimersByTime(100);
    await expect(fetched).rejects.toMatchObject({name: 'TimeoutError'});
    expect(calls).toHaveLength(2);
  });
});

describe('set and invalidate', () => {
  it('lets set beat a load that is on its way', async () => {
    const {items, calls} = fakeQuery();
    const {seen} = show(items, 1);
    await tick();
    const fetched = items.fetch(1);
    items.set(1, 'set');
    calls[0].answer('late');
    expect([seen(), await fetched, calls[0].open]).toEqual([['resolved', 'set'], 'set', false]);
  });

  it('reloads a shown entry once per tick, and keeps its value meanwhile', async () => {
    const {items, inputs} = fakeQuery();
    items.set(1, 'one');
    items.set(2, 'two');
    const {seen} = show(items, 1);
    await tick();
    items.invalidate(1);
    items.invalidateAll();
    TestBed.inject(Queries).invalidate();
    expect(seen()).toEqual(['reloading', 'one']);
    await tick();
    expect(inputs()).toEqual([1]);
    expect(show(items, 2).seen()).toEqual(['reloading', 'two']);
  });

  it('shows the later answer after an invalidation during the first load', async () => {
    const {items, calls} = fakeQuery();
    const {seen} = show(items, 1);
    const fetched = items.fetch(1);
    await tick();
    items.invalidate(1);
    calls[0].answer('early');
    await tick();
    expect(seen()).toEqual(['loading', undefined]);
    calls[1].answer('later');
    expect([seen(), await fetched]).toEqual([['resolved', 'later'], 'later']);
  });

  it('invalidates the inputs that pass where, and every query through Queries', async () => {
    const queries = [fakeQuery(), fakeQuery()];
    for (const {items} of queries) {
      for (const id of [1, 2]) {
        items.set(id, 'cached');
        show(items, id);
      }
    }
    await tick();
    queries[0].items.invalidateAll(id => id === 2);
    await tick();
    expect(queries.map(({inputs}) => inputs())).toEqual([[2], []]);
    TestBed.inject(Queries).invalidate();
    await tick();
    expect(queries.map(({inputs}) => inputs())).toEqual([
      [2, 1, 2],
      [1, 2],
    ]);
  });
});

describe('entries that no group shows', () => {
  it.each([
    [undefined, 300_000],
    [2 ** 32, 2 ** 32],
  ])('leave after keepMs %s', async (keepMs, ms) => {
    jest.useFakeTimers();
    const {items} = fakeQuery({keepMs, freshMs: Infinity});
    items.set(1, 'shown');
    const page = show(items, 1);
    await tick();
    items.set(2, 'unused');
    jest.advanceTimersByTime(ms - 1);
    expect(items.get(2)).toBe('unused');
    page.leave();
    jest.advanceTimersByTime(1);
    expect([items.get(1), items.get(2)]).toEqual(['shown', undefined]);
    jest.advanceTimersByTime(ms);
    expect(items.get(1)).toBeUndefined();
  });

  it('are at most 100, and the least recently used leaves first', async () => {
    const {items} = fakeQuery();
    items.set(-1, 'shown');
    show(items, -1);
    await tick();
    for (let id = 0; id < 100; id++) items.set(id, 'kept');
    await items.fetch(0);
    items.set(100, 'kept');
    expect([-1, 0, 1, 2].map(id => items.get(id))).toEqual(['shown', 'kept', undefined, 'kept']);
  });

  it('are not pushed out by inputs that got no answer, or by the move to them', async () => {
    const {items} = fakeQuery({maxEntries: 1});
    items.set(1, 'one');
    const {input, seen} = show(items, 2);
    for (const id of [3, 4]) {
      input.set(id);
      await tick();
    }
    items.set(4, 'four');
    input.set(1);
    await tick();
    expect(seen()).toEqual(['resolved', 'one']);
  });
});

describe('refresh', () => {
  const events = {
    'the tab becomes visible': () => setVisibility('visible'),
    'the network returns': () => window.dispatchEvent(new Event('online')),
  };

  async function openFreshStaleAndFailed(refresh?: boolean) {
    jest.useFakeTimers();
    const api = fakeQuery<string>({refresh});
    for (const id of ['stale', 'unused']) api.items.set(id, id);
    for (const id of ['stale', 'failed', 'fresh']) show(api.items, id);
    await tick();
    jest.advanceTimersByTime(10_000);
    api.calls[0].fail(DOWN);
    api.calls[1].answer('fresh');
    api.calls.length = 0;
    return api;
  }

  it.each(Object.entries(events))('reloads what is stale or failed when %s', async (_, fire) => {
    const {inputs} = await openFreshStaleAndFailed();
    setVisibility('hidden');
    await tick();
    expect(inputs()).toEqual([]);
    fire();
    await tick();
    expect(inputs()).toEqual(['stale', 'failed']);
  });

  it('can be turned off', async () => {
    const {inputs} = await openFreshStaleAndFailed(false);
    for (const fire of Object.values(events)) fire();
    await tick();
    expect(inputs()).toEqual([]);
  });
});

describe('a loader that keeps emitting', () => {
  it('keeps its entry current while it is shown, and starts again on return', async () => {
    const {items, calls} = fakeQuery({freshMs: 0});
    const page = show(items, 1);
    await tick();
    calls[0].next('a');
    const other = show(items, 1);
    await tick();
    items.set(1, 'set');
    calls[0].next('b');
    expect([page.seen(), calls.length]).toEqual([['resolved', 'b'], 1]);
    page.leave();
    other.leave();
    expect(calls[0].open).toBe(false);
  });

  it('is not fresh once it was cut off', async () => {
    const {items, calls} = fakeQuery({freshMs: Infinity});
    const fetched = items.fetch(1);
    calls[0].next('a');
    await fetched;
    const {seen} = show(items, 1);
    await tick();
    expect([seen(), calls.map(({open}) => open)]).toEqual([
      ['reloading', 'a'],
      [false, true],
    ]);
  });
});
