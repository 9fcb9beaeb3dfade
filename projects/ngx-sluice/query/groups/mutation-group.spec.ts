import {effect, inject, Injectable, signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {NgStore, resetStore} from 'ngx-sluice';
import {mutationGroup, type MutationOptions, Queries} from 'ngx-sluice/query';
import {record, settle} from 'ngx-sluice/testing';
import {concat, filter, of, switchMap, timer} from 'rxjs';
import {flush} from '../../test-support/flush';
import {misuse} from '../../test-support/misuse';
import {DOWN, fakeQuery, fakeTask, onPage, show, tick, useApplication} from '../test-support/app';

const takeErrors = useApplication();
const ABORTED = {name: 'AbortError'};

function open(options?: MutationOptions<string, string>) {
  const {task, calls: writes, inputs: sent} = fakeTask<string, string>();
  const [save, leave] = onPage(() => mutationGroup(task, options));
  return {save, leave, writes, sent};
}

/** Shows the entry `'s'`, to which each write appends its input. */
async function openAppending(options?: MutationOptions<string, string>) {
  const api = fakeQuery();
  api.items.set(1, 's');
  const page = show(api.items, 1);
  await tick();
  const optimistic = (text: string) => api.items.edit(1, value => value + text);
  return {...api, ...page, ...open({concurrency: 'merge', optimistic, ...options})};
}

describe('a mutation group', () => {
  it('tells of launches, pending writes, successes and failures', async () => {
    const {save, writes} = open();
    const events = [
      record(save.launch).values,
      record(save.success).values,
      record(save.fail).values,
    ];
    const first = save.run('a');
    save.launch.emit('b');
    const third = save.run('c');
    void save.run('d');
    expect([save.pending(), writes.length]).toEqual([['a', 'b', 'c', 'd'], 1]);
    writes[0].answer('A');
    await flush();
    writes[1].answer('B');
    await flush();
    writes[2].fail();
    await flush();
    writes[3].fail('ignored');
    expect(await first).toBe('A');
    await expect(third).rejects.toBe(DOWN);
    expect(events).toEqual([
      ['a', 'b', 'c', 'd'],
      [
        {input: 'a', result: 'A'},
        {input: 'b', result: 'B'},
      ],
      [
        {input: 'c', error: DOWN},
        {input: 'd', error: 'ignored'},
      ],
    ]);
    expect([save.pending(), save.error()]).toEqual([[], 'ignored']);
    void save.run('e');
    expect(save.error()).toBeUndefined();
  });

  it.each([
    ['concat', undefined, ['a1']],
    ['merge', undefined, ['a1', 'b1', 'a2']],
    ['concat', (input: string) => ({row: input[0]}), ['a1', 'b1']],
  ] as const)('under %s, with keyOf %p, starts %p', (concurrency, keyOf, started) => {
    const {save, sent} = open({concurrency, keyOf});
    for (const input of ['a1', 'b1', 'a2']) void save.run(input);
    expect([sent(), save.pending().length]).toEqual([started, 3]);
  });

  it('under exhaust ignores a write of a busy key, which has no edit', async () => {
    const {save, group} = await openAppending({concurrency: 'exhaust', keyOf: text => text[0]});
    const runs = ['a1', 'a2', 'b1'].map(input => save.run(input));
    await expect(runs[1]).rejects.toMatchObject(ABORTED);
    expect([group.value(), save.pending()]).toEqual(['sa1b1', ['a1', 'b1']]);
  });

  it('fails a write whose key cannot be made, or that times out', async () => {
    jest.useFakeTimers();
    await expect(open({keyOf: Symbol}).save.run('a')).rejects.toEqual(misuse('unkeyable-input'));
    const slow = open({timeoutMs: 50}).save.run('a');
    jest.advanceTimersByTime(50);
    await expect(slow).rejects.toMatchObject({name: 'TimeoutError'});
  });

  it('works off a long queue of tasks that answer at once', async () => {
    const {task, calls} = fakeTask<number, number>();
    const [save] = onPage(() => mutationGroup((id: number) => (id ? of(id) : task(id))));
    const done = record(save.success).values;
    for (let id = 0; id < 3000; id++) save.launch.emit(id);
    calls[0].answer(0);
    await settle();
    expect([done.length, save.pending()]).toEqual([3000, []]);
  });

  it('takes the first value for the result, and lets the task finish', async () => {
    const {save, writes} = open();
    const result = save.run('a');
    writes[0].next('first');
    expect([await result, writes[0].open]).toEqual(['first', true]);
    writes[0].fail();
    expect(takeErrors()).toEqual([DOWN]);
  });

  it('finishes its writes after its page has gone, and reports a failure then', async () => {
    const onSuccess = jest.fn();
    const {save, leave, writes} = open({onSuccess});
    const runs = [save.run('a'), save.run('b')];
    leave();
    runs.push(save.run('on the way out'));
    writes[0].fail();
    await flush();
    writes[1].answer('B');
    await flush();
    writes[2].answer('C');
    await expect(runs[0]).rejects.toBe(DOWN);
    expect(await Promise.all(runs.slice(1))).toEqual(['B', 'C']);
    expect(onSuccess).toHaveBeenCalledWith('B', 'b');
    expect([takeErrors(), save.isCompleted(), save.pending()]).toEqual([[DOWN], true, []]);
  });

  it('sends a write whose launch closes the page', () => {
    const {task, inputs} = fakeTask<string, string>();
    class Dialog extends NgStore {
      readonly save = mutationGroup(task).onInit(({launch}) => launch.tap(() => this.complete()));
    }
    void onPage(() => new Dialog().initialize())[0].save.run('a');
    expect(inputs()).toEqual(['a']);
  });

  it('stays with its root service when a store was the first to inject that', () => {
    @Injectable({providedIn: 'root'})
    class Orders {
      readonly save = mutationGroup(fakeTask<string, string>().task);
    }
    class Page extends NgStore {
      readonly orders = inject(Orders);
    }
    const [{orders}, leave] = onPage(() => new Page().initialize());
    leave();
    void orders.save.run('a');
    expect(orders.save.pending()).toEqual(['a']);
  });

  it('tracks nothing in an effect', async () => {
    const other = signal(0);
    const {save, sent} = open({keyOf: input => [input, other()]});
    onPage(() => effect(() => [save.run('a'), save.launch.emit('b')]));
    await tick();
    other.set(1);
    await tick();
    expect(sent()).toEqual(['a', 'b']);
  });

  it('writes only what the operators of launch let through', async () => {
    const {task, inputs} = fakeTask<string, string>();
    class Page extends NgStore {
      readonly save = mutationGroup(task).onInit(({launch}) => launch.manage(filter(Boolean)));
    }
    const [store, leave] = onPage(() => new Page().initialize());
    const dropped = store.save.run('');
    void store.save.run('a');
    leave();
    await expect(dropped).rejects.toMatchObject(ABORTED);
    expect(inputs()).toEqual(['a']);
  });

  it('is an item of its store, and resetStore does not hide a write', () => {
    const {task} = fakeTask<string, string>();
    class Page extends NgStore {
      readonly save = mutationGroup(task).onInit(save => void save.run('at the start'));
    }
    const [store] = onPage(() => new Page().initialize());
    resetStore(store);
    expect(store.save.pending()).toEqual(['at the start']);
    expect(store.complete().save.isCompleted()).toBe(true);
  });
});

describe('optimistic edits', () => {
  it.each([
    [0, 1, 'sb'],
    [1, 0, 'sa'],
  ])(
    'leave nothing behind when write %d fails, and then write %d',
    async (first, second, between) => {
      const {save, writes, group, calls} = await openAppending();
      void save.run('a');
      void save.run('b');
      expect(group.value()).toBe('sab');
      writes[first].fail();
      await tick();
      expect([group.value(), calls.length]).toEqual([between, 0]);
      writes[second].fail();
      await tick();
      expect([group.value(), calls.length]).toEqual(['s', 1]);
    },
  );

  it('keep their order when a later write succeeds first', async () => {
    const {save, writes, group} = await openAppending();
    void save.run('a');
    void save.run('b');
    writes[1].answer('');
    expect(group.value()).toBe('sab');
    writes[0].fail();
    expect(group.value()).toBe('sb');
  });

  it('join the stored value before onSuccess, and the entry reloads once', async () => {
    const inOnSuccess: unknown[] = [];
    const page = await openAppending({onSuccess: () => inOnSuccess.push(page.items.get(1))});
    void page.save.run('a');
    page.writes[0].answer('');
    await tick();
    expect([inOnSuccess, page.seen(), page.calls.length]).toEqual([['sa'], ['reloading', 'sa'], 1]);
    page.calls[0].fail();
    expect(page.seen()).toEqual(['error', 'sa']);
  });

  it('need no reload after set in onSuccess, which leaves later edits on top', async () => {
    const page = await openAppending({onSuccess: result => page.items.set(1, result)});
    void page.save.run('a');
    void page.save.run('b');
    page.writes[0].answer('sA');
    expect(page.group.value()).toBe('sAb');
    page.writes[1].answer('sAB');
    await tick();
    expect([page.seen(), page.calls]).toEqual([['resolved', 'sAB'], []]);
  });

  it('neither vanish nor show twice when a reload answers meanwhile', async () => {
    const {save, writes, group, calls, items} = await openAppending();
    group.reload();
    await tick();
    void save.run('a');
    calls[0].answer('sa');
    items.invalidate(1);
    await tick();
    expect([group.value(), await items.fetch(1), calls.length]).toEqual(['sa', 'sa', 1]);
    writes[0].answer('');
    await tick();
    calls[1].answer('sa');
    expect(group.value()).toBe('sa');
  });

  it('abort a reload that is on its way', async () => {
    const {save, items, calls, seen} = await openAppending();
    items.invalidate(1);
    await tick();
    void save.run('a');
    expect([seen(), calls[0].open]).toEqual([['resolved', 'sa'], false]);
  });

  it('pause a loader that keeps emitting, without closing it', async () => {
    const page = await openAppending({onSuccess: result => page.items.set(1, result)});
    page.group.reload();
    await tick();
    page.calls[0].next('s');
    void page.save.run('a');
    page.calls[0].next('sa');
    expect(page.group.value()).toBe('sa');
    page.writes[0].answer('sa');
    await tick();
    page.calls[0].next('later');
    expect([page.group.value(), page.calls.length]).toEqual(['later', 1]);
  });

  it('reach the entries that pass where, also those that load later', async () => {
    const {items, calls} = fakeQuery();
    items.set(1, 'one');
    items.set(2, 'two');
    const edit = items.editAll(
      (value, id) => `${value} ${id}!`,
      id => id !== 2,
    );
    expect(items.get(1)).toBe('one');
    const {save, writes} = open({optimistic: () => [edit]});
    void save.run('');
    const {seen} = show(items, 3);
    await tick();
    calls[0].answer('three');
    expect([items.get(1), items.get(2), seen()]).toEqual([
      'one 1!',
      'two',
      ['resolved', 'three 3!'],
    ]);
    writes[0].answer('');
    expect([1, 2].map(id => show(items, id).group.status())).toEqual(['reloading', 'resolved']);
  });

  it('are withdrawn, with no failure, by a task that ends without a value', async () => {
    const {save, writes, group} = await openAppending();
    const failures = record(save.fail).values;
    const run = save.run('a');
    writes[0].end();
    await expect(run).rejects.toMatchObject(ABORTED);
    expect([group.value(), failures, save.error()]).toEqual(['s', [], undefined]);
  });

  it('are reported and skipped if they throw, as are optimistic, where and onSuccess', async () => {
    const fail = () => {
      throw DOWN;
    };
    const page = await openAppending({
      optimistic: text =>
        text === 'no edit'
          ? fail()
          : [
              page.items.edit(1, fail),
              page.items.editAll(String, fail),
              page.items.edit(1, value => value + text),
            ],
      onSuccess: fail,
    });
    const runs = [page.save.run('a'), page.save.run('no edit')];
    page.items.set(1, 't');
    expect([page.group.value(), takeErrors()]).toEqual(['ta', [DOWN, DOWN, DOWN]]);
    for (const write of page.writes) write.answer('done');
    expect([await Promise.all(runs), takeErrors()]).toEqual([
      ['done', 'done'],
      [DOWN, DOWN],
    ]);
  });

  it('hold polling back', async () => {
    jest.useFakeTimers();
    const {save, items, calls} = await openAppending();
    show(items, 1, {pollMs: 10});
    void save.run('a');
    await tick();
    jest.advanceTimersByTime(1000);
    await tick();
    expect([calls.length, jest.getTimerCount()]).toEqual([0, 1]);
  });
});

describe('clear', () => {
  it('shows and sends nothing of the earlier user', async () => {
    const onSuccess = jest.fn();
    const {save, writes, sent, items, calls} = await openAppending({
      concurrency: 'concat',
      onSuccess,
    });
    const table = show(items, 1, {placeholder: (_, previous) => previous});
    const linked = record(table.group.value).values;
    await tick();
    items.set(3, 'unused');
    table.input.set(2);
    const waiting = [save.run('a'), save.run('b'), items.fetch(4)];
    await tick();
    const earlierLoads = calls.splice(0);

    TestBed.inject(Queries).clear();
    writes[0].answer('saved');
    for (const load of earlierLoads) load.answer('of the first user');
    expect([1, 2, 3, 4].map(id => items.get(id)).filter(Boolean)).toEqual([]);
    expect([table.seen(), save.pending()]).toEqual([['loading', undefined], []]);
    for (const promise of waiting) await expect(promise).rejects.toMatchObject(ABORTED);
    await tick();
    expect([sent(), linked.at(-1), onSuccess.mock.calls]).toEqual([['a'], undefined, []]);
    expect(calls.map(({input}) => input)).toEqual([1, 2]);
    calls[0].answer('second');
    expect(items.get(1)).toBe('second');
  });

  it('stops a write that waits for an undo, also one whose page has gone', () => {
    jest.useFakeTimers();
    const {task, calls} = fakeTask<number, void>();
    const [remove, leave] = onPage(() =>
      mutationGroup((id: number) => timer(5000).pipe(switchMap(() => task(id)))),
    );
    void remove.run(1);
    leave();
    TestBed.inject(Queries).clear();
    jest.advanceTimersByTime(5000);
    expect(calls).toEqual([]);
  });

  it('stops a task that has given its result, and has more to send', () => {
    const {task, calls, inputs} = fakeTask<number, string>();
    const [save] = onPage(() => mutationGroup(() => concat(task(1), task(2), task(3))));
    void save.run();
    calls[0].answer('first');
    TestBed.inject(Queries).clear();
    calls[1].answer('second');
    expect(inputs()).toEqual([1, 2]);
  });

  it('may be called from onSuccess, and forgets the last failure', async () => {
    const other = open();
    void other.save.run('a');
    other.writes[0].fail();
    const {save, writes, sent} = open({onSuccess: () => TestBed.inject(Queries).clear()});
    const signedOut = save.run('sign out');
    void save.run('queued');
    writes[0].answer('bye');
    await flush();
    expect([await signedOut, sent(), other.save.error()]).toEqual(['bye', ['sign out'], undefined]);
  });
});
