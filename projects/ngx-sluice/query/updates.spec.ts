import {computed, effect, signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {backoff, Queries} from 'ngx-sluice/query';
import {flush} from '../test-support/flush';
import {takeWarnings} from '../test-support/warnings';
import {
  DOWN,
  fakeQuery,
  onPage,
  setVisibility,
  show,
  tick,
  useApplication,
} from './test-support/app';
import {fakeMutation, idsOf, type Order, orders} from './test-support/orders';

const takeErrors = useApplication();

async function showText(options?: {freshMs: number}) {
  const api = fakeQuery(options);
  api.items.set(1, 's');
  const page = show(api.items, 1);
  await tick();
  return {...api, ...page};
}

describe('update', () => {
  it('changes the stored answer beneath a pending edit, which can still be withdrawn', async () => {
    const {items, group} = await showText();
    const {save, writes} = fakeMutation({optimistic: () => items.edit(1, text => `${text}e`)});
    void save.run();
    items.update(1, (text, input) => `${text}${input}`);
    expect([group.value(), group.confirmed()]).toEqual(['s1e', 's1']);
    writes[0].fail();
    expect(group.value()).toBe('s1');
  });

  it('causes no request, and leaves an entry as fresh or stale as it was', async () => {
    jest.useFakeTimers();
    const {items, calls} = await showText();
    items.set(2, 'stale');
    items.invalidate(2);
    jest.advanceTimersByTime(9000);
    items.updateAll(text => `${text}!`);
    await tick();
    expect(calls).toEqual([]);
    expect([show(items, 1).seen(), show(items, 2).seen()]).toEqual([
      ['resolved', 's!'],
      ['reloading', 'stale!'],
    ]);
    jest.advanceTimersByTime(1000);
    expect(show(items, 1).group.status()).toBe('reloading');
  });

  it('cancels no request, and is applied to its answer too, first load or not', async () => {
    const {items, calls, group, seen} = await showText();
    const first = show(items, 2);
    group.reload();
    await tick();
    items.updateAll(text => text.toUpperCase());
    expect([seen(), first.seen()]).toEqual([
      ['reloading', 'S'],
      ['loading', undefined],
    ]);
    for (const call of calls) call.answer(`new ${call.input}`);
    expect([seen(), first.seen(), calls.length]).toEqual([
      ['resolved', 'NEW 1'],
      ['resolved', 'NEW 2'],
      2,
    ]);
  });

  it('is not applied to a later load, or to a later value of a stream', async () => {
    const {items, calls, group} = await showText();
    items.update(1, text => `${text}1`);
    group.reload();
    await tick();
    items.update(1, text => `${text}2`);
    calls[0].next('a');
    expect(group.value()).toBe('a2');
    calls[0].next('b');
    expect(group.value()).toBe('b');
  });

  it('skips entries with no answer and no load, and those that fail where', async () => {
    const {items, calls} = await showText();
    items.set(2, 'two');
    show(items, 3);
    await tick();
    calls[0].fail();
    const change = jest.fn((text: string) => `${text}!`);
    items.update(4, change);
    items.updateAll(change, id => id !== 2);
    expect(change.mock.calls).toEqual([['s', 1]]);
    expect([1, 2, 3, 4].map(id => items.get(id))).toEqual(['s!', 'two', undefined, undefined]);
  });

  it('notifies nobody of a copy, and tracks nothing', async () => {
    const {items} = fakeQuery<number, Order[]>();
    items.set(1, orders(1));
    const read = jest.fn(() => items.get(1));
    const shown = computed(read);
    shown();
    const other = signal(0);
    const run = jest.fn(() => items.update(1, rows => (other() ? [] : structuredCopy(rows))));
    onPage(() => effect(run));
    await tick();
    other.set(1);
    await tick();
    shown();
    expect([read.mock.calls.length, run.mock.calls.length]).toEqual([1, 1]);
  });

  it('is reported and skipped where it throws', async () => {
    const {items} = await showText();
    items.set(2, 'two');
    items.updateAll((text, id) => {
      if (id === 1) throw DOWN;
      return `${text}!`;
    });
    expect([items.get(1), items.get(2), takeErrors()]).toEqual(['s', 'two!', [DOWN]]);
  });
});

const structuredCopy = <T>(value: T) => JSON.parse(JSON.stringify(value)) as T;

describe('a create with a temporary id', () => {
  async function openList() {
    const api = fakeQuery<number, Order[]>();
    api.items.set(1, orders(1));
    const {group} = show(api.items, 1);
    await tick();
    const mutation = fakeMutation<number, Order>({
      optimistic: id => api.items.editAll(rows => [...rows, {id}]),
      onSuccess: (saved, id) =>
        api.items.updateAll(rows => rows.map(row => (row.id === id ? saved : row))),
    });
    for (const id of [-2, -3]) void mutation.save.run(id);
    return {...api, ...mutation, group};
  }

  it.each([
    [
      [2, 3],
      [1, 2, -3],
    ],
    [
      [3, 2],
      [1, 3, -2],
    ],
  ])('gets its real one when the writes end as %p', async (order, between) => {
    const {writes, group} = await openList();
    writes[order[0] - 2].answer({id: order[0]});
    expect([idsOf(group.value()), idsOf(group.confirmed())]).toEqual([between, [1, order[0]]]);
    writes[order[1] - 2].answer({id: order[1]});
    expect(idsOf(group.value())).toEqual([1, ...order]);
  });

  it('is listed once if its push came first', async () => {
    const {items, writes, group} = await openList();
    items.update(1, rows => [...rows, {id: 2, status: 'pushed'}]);
    writes[0].answer({id: 2});
    writes[1].fail();
    expect(group.value()).toEqual([{id: 1}, {id: 2, status: 'pushed'}]);
  });
});

describe('a row that a list has already', () => {
  it('is not added again, at any depth, and the one that was there stays', () => {
    const {items} = fakeQuery<number, {data: {rows: (Order & {lines: Order[]})[]}}>();
    const rows = [1, 2].map(id => ({id, lines: orders(7)}));
    items.set(1, {data: {rows}});
    const before = items.get(1);
    items.update(1, ({data}) => ({data: {rows: [{id: 2, lines: []}, ...data.rows]}}));
    items.update(1, ({data}) => ({
      data: {rows: data.rows.map(row => ({...row, lines: [...row.lines, {id: 7}]}))},
    }));
    expect(items.get(1)).toBe(before);
  });

  it('is not added by an edit to an answer that holds its write, by rowKey', async () => {
    const {items, calls} = fakeQuery<number, {sku: string}[]>({rowKey: ({sku}) => sku});
    const {group} = show(items, 1);
    await tick();
    void fakeMutation({optimistic: () => items.editAll(rows => [...rows, {sku: 'b'}])}).save.run();
    calls[0].answer([{sku: 'a'}, {sku: 'b'}]);
    expect(group.value()).toEqual([{sku: 'a'}, {sku: 'b'}]);
  });

  it('may repeat if it has no key, or if the server has repeated it', () => {
    const {items} = fakeQuery<number, unknown[]>();
    items.set(1, [1, {id: null}, {id: 5}, {id: 5}]);
    items.update(1, rows => [1, {id: null}, ...rows]);
    expect(items.get(1)).toEqual([1, {id: null}, 1, {id: null}, {id: 5}, {id: 5}]);
  });
});

describe('remove', () => {
  it('leaves a group idle and without a value or placeholder, and aborts the load', async () => {
    const {items, calls} = fakeQuery();
    items.set(1, 'one');
    const {group, seen} = show(items, 1, {placeholder: () => 'soon', pollMs: 1});
    group.reload();
    await tick();
    const fetched = items.fetch(1);
    items.remove(1);
    expect([seen(), group.confirmed(), calls[0].open]).toEqual([
      ['idle', undefined],
      undefined,
      false,
    ]);
    await expect(fetched).rejects.toMatchObject({name: 'AbortError'});

    items.invalidateAll();
    TestBed.inject(Queries).invalidate();
    setVisibility('visible');
    await tick();
    expect([seen(), calls.length]).toEqual([['idle', undefined], 1]);
  });

  it.each<[string, (page: Awaited<ReturnType<typeof showText>>) => unknown]>([
    ['reloads', ({group}) => group.reload()],
    ['is invalidated by name', ({items}) => items.invalidate(1)],
    ['gets company', ({items}) => show(items, 1)],
    [
      'comes to it again',
      async ({input}) => {
        input.set(undefined);
        await tick();
        input.set(1);
      },
    ],
  ])('lasts until the group %s', async (_, act) => {
    const page = await showText();
    page.items.remove(1);
    await act(page);
    await tick();
    expect(page.seen()).toEqual(['loading', undefined]);
    page.calls[0].answer('back');
    expect(page.seen()).toEqual(['resolved', 'back']);
  });

  it('forgets an entry that nobody shows, and spares a deleted record its reload', async () => {
    const {items, calls, seen} = await showText();
    items.set(2, 'two');
    const {save, writes} = fakeMutation({
      optimistic: () => items.editAll(() => 'deleting'),
      onSuccess: () => [1, 2, 3].forEach(id => items.remove(id)),
    });
    void save.run();
    writes[0].answer(null);
    await tick();
    expect([seen(), items.get(2), calls]).toEqual([['idle', undefined], undefined, []]);
  });
});

describe('an edit', () => {
  it('lets an entry in which it changes nothing load, applies on top, and makes it stale', async () => {
    const {items, calls, group, seen} = await showText();
    const optimistic = () => items.editAll(text => text.replace('x', 'y'));
    const {save, writes} = fakeMutation({optimistic});
    void save.run();
    group.reload();
    await tick();
    calls[0].answer('sx');
    expect(seen()).toEqual(['resolved', 'sy']);
    writes[0].answer(null);
    expect(seen()).toEqual(['reloading', 'sy']);
  });

  it('is confirmed once its write has succeeded, though an earlier one is pending', async () => {
    const {items, group} = await showText();
    const {save, writes} = fakeMutation<string>({
      optimistic: add => items.edit(1, text => text + add),
    });
    for (const add of ['a', 'b']) void save.run(add);
    expect(group.confirmed()).toBe('s');
    writes[1].answer(null);
    expect([group.value(), group.confirmed()]).toEqual(['sab', 'sb']);
  });

  it('is warned about if no write takes it up', async () => {
    const {items} = await showText();
    items.edit(1, String);
    items.editAll(String);
    await flush();
    expect(takeWarnings()).toEqual([
      expect.stringContaining('edit() was not used'),
      expect.stringContaining('editAll() was not used'),
    ]);
  });
});

describe('reloadEdited: false', () => {
  async function like() {
    const page = await showText();
    const optimistic = () => page.items.editAll(text => `${text}+`);
    return {...page, ...fakeMutation({optimistic, reloadEdited: false})};
  }

  it('leaves an entry fresh after a success, but not after a failure', async () => {
    const {save, writes, seen} = await like();
    void save.run();
    writes[0].answer(null);
    expect(seen()).toEqual(['resolved', 's+']);
    void save.run();
    writes[1].fail();
    expect(seen()).toEqual(['reloading', 's+']);
  });

  it('goes on with a reload that the edit had stopped', async () => {
    const {save, writes, group, calls} = await like();
    group.reload();
    await tick();
    void save.run();
    writes[0].answer(null);
    await tick();
    expect(calls.map(({open}) => open)).toEqual([false, true]);
  });

  it('reloads an entry whose answer came meanwhile, and may count the write twice', async () => {
    const {save, writes, items, calls, seen} = await like();
    void save.run();
    const late = show(items, 2);
    await tick();
    calls[0].answer('t+');
    writes[0].answer(null);
    expect([seen()[0], late.seen()[0]]).toEqual(['resolved', 'reloading']);
  });
});

describe('what an update or an edit must not cost', () => {
  it('an edit adds to a nested list that rowKey was not written for', async () => {
    type Line = {shop: string; sku: string; tags: string[]};
    const {items} = fakeQuery<number, Line[]>({rowKey: row => `${row.shop}/${row.sku}`});
    items.set(1, [{shop: 's', sku: 'k', tags: ['red']}]);
    const {save} = fakeMutation({
      optimistic: () => items.edit(1, rows => rows.map(r => ({...r, tags: [...r.tags, 'new']}))),
    });
    void save.run();
    await tick();
    expect(items.get(1)?.[0].tags).toEqual(['red', 'new']);
  });

  it('a push does not overwrite the answer of a retry that left after it', async () => {
    jest.useFakeTimers();
    const {items, calls} = fakeQuery<number, Order>({retry: backoff()});
    const {group} = show(items, 1);
    await tick();
    calls[0].fail();
    items.update(1, row => ({...row, status: 'packed'}));
    await jest.advanceTimersByTimeAsync(1100);
    calls[1].answer({id: 1, status: 'shipped'});
    expect(group.value()?.status).toBe('shipped');
  });

  it('a stream that fails while an edit is pending is heard of', async () => {
    const {items, calls} = fakeQuery();
    const {group} = show(items, 1);
    const failures: unknown[] = [];
    await tick();
    group.fail.tap(error => failures.push(error));
    calls[0].next('a');
    const {save, writes} = fakeMutation({
      optimistic: () => items.edit(1, () => 'mine'),
      onSuccess: () => items.set(1, 'saved'),
    });
    void save.run();
    await tick();
    calls[0].next('b');
    calls[0].fail();
    writes[0].answer(null);
    await tick();
    // Either it is reported, or it is opened again.
    expect(failures.length + calls.filter(({open}) => open).length).toBeGreaterThan(0);
  });
});
