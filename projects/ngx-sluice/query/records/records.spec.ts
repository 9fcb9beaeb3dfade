import {computed} from '@angular/core';
import {records} from 'ngx-sluice/query';
import {misuse} from '../../test-support/misuse';
import {fakeQuery, onPage, show, tick, useApplication} from '../test-support/app';
import {fakeMutation, idsOf, type Order, orders} from '../test-support/orders';

useApplication();

interface Page {
  rows: Order[];
  pinned?: Order | null;
  users: Order[];
}

const row = (id: number, rev = 1, status = 'open'): Order => ({id, rev, status});

async function open() {
  const one = fakeQuery<number, Order & {note?: string}>();
  const recent = fakeQuery<number, Order[]>();
  const list = fakeQuery<number, Page>();
  const [order, destroy] = onPage(() =>
    records({
      in: [one.items, recent.items, [list.items, 'rows'], [list.items, 'pinned']],
      version: ({rev}) => rev,
    }),
  );
  one.items.set(1, {...row(1), note: 'long'});
  recent.items.set(0, [row(1), row(2)]);
  list.items.set(0, {rows: [row(2), row(1)], pinned: null, users: [row(1)]});
  const groups = {
    one: show(one.items, 1).group,
    recent: show(recent.items, 0).group,
    list: show(list.items, 0).group,
  };
  await tick();
  const statuses = () =>
    [groups.one.value(), groups.recent.value()?.[0], groups.list.value()?.rows[1]].map(
      each => each?.status,
    );
  const requests = () => one.calls.length + recent.calls.length + list.calls.length;
  return {one, recent, list, order, groups, statuses, requests, destroy};
}

describe('put', () => {
  it('updates a row wherever it is named, with the fields given and no request', async () => {
    const {order, groups, statuses, requests} = await open();
    order.put([{id: 1, status: 'closed'}, row(9)]);
    await tick();
    expect([statuses(), requests()]).toEqual([['closed', 'closed', 'closed'], 0]);
    expect(groups.one.value()).toEqual({...row(1, 1, 'closed'), note: 'long'});
    expect([groups.list.value()?.users, idsOf(groups.recent.value())]).toEqual([[row(1)], [1, 2]]);
  });

  it('leaves other entries and rows their identity, and notifies nobody of an echo', async () => {
    const {order, recent, groups} = await open();
    recent.items.set(5, [row(5)]);
    const read = jest.fn(() => recent.items.get(5));
    const other = computed(read);
    const before = [other(), groups.recent.value()?.[1]];
    order.put([row(1, 2), row(5)]);
    expect(other()).toBe(before[0]);
    expect(groups.recent.value()?.[1]).toBe(before[1]);
    expect(read).toHaveBeenCalledTimes(1);
  });

  it('visits each row once for a thousand', () => {
    const {items} = fakeQuery<number, Order[]>();
    const ids = Array.from({length: 1000}, (_, id) => id);
    items.set(0, orders(...ids));
    const rowKey = jest.fn(({id}: Order) => id);
    onPage(() => records({in: [items], rowKey}))[0].put(ids.map(id => row(id)));
    expect(items.get(0)).toEqual(ids.map(id => row(id)));
    expect(rowKey.mock.calls.length).toBeLessThanOrEqual(3000);
  });

  it('refuses a row without a key, and changes nothing', async () => {
    const {order, statuses} = await open();
    const rows = [row(1, 2, 'closed'), {status: 'closed'} as Order];
    expect(() => order.put(rows)).toThrow(misuse('missing-key', 'rowKey'));
    expect(statuses()).toEqual(['open', 'open', 'open']);
  });

  it('keeps a row’s class, and takes __proto__ for a field', () => {
    class Model {
      id = 1;
      name = 'a';
    }
    const {items} = fakeQuery<number, Model>();
    items.set(1, new Model());
    const text = '{"id":1,"name":"b","__proto__":{"isAdmin":true}}';
    onPage(() => records({in: [items]}))[0].put(JSON.parse(text) as Model);
    expect([items.get(1) instanceof Model, JSON.stringify(items.get(1))]).toEqual([true, text]);
  });
});

describe('a version', () => {
  it('keeps a row from going back by a late push', async () => {
    const {order, statuses} = await open();
    order.put([row(1, 3, 'third'), row(1, 2, 'second')]);
    order.put(row(1, 2, 'second'));
    expect(statuses()).toEqual(['third', 'third', 'third']);
  });

  it.each([
    [1, 'pushed'],
    [3, 'answered'],
  ])('decides between a push and a first answer of version %d on its way', async (rev, status) => {
    const {order, recent} = await open();
    const {group} = show(recent.items, 7);
    await tick();
    order.put(row(1, 2, 'pushed'));
    recent.calls[0].answer([row(1, rev, 'answered')]);
    expect(group.value()?.[0].status).toBe(status);
  });

  it('holds against set and a lagging server, as long as its injector lives', async () => {
    const {order, one, recent, groups, statuses, destroy} = await open();
    order.put(row(1, 3, 'third'));
    one.items.set(1, row(1, 2, 'second'));
    groups.recent.reload();
    await tick();
    recent.calls[0].answer([row(1, 2, 'second'), row(4)]);
    expect([statuses(), idsOf(groups.recent.value())]).toEqual([
      ['third', 'third', 'third'],
      [1, 4],
    ]);
    destroy();
    one.items.set(1, row(1, 2, 'second'));
    expect(statuses()[0]).toBe('second');
  });
});

describe('remove', () => {
  it('takes rows out of lists and removes their entries, also from answers on their way', async () => {
    const {order, one, recent, groups, requests} = await open();
    const late = [show(one.items, 3), show(recent.items, 7)];
    await tick();
    order.remove([1, 3]);
    one.calls[0].answer(row(3));
    recent.calls[0].answer([row(3), row(4)]);
    await tick();
    expect([groups.one.status(), ...late.map(({seen}) => seen())]).toEqual([
      'idle',
      ['idle', undefined],
      ['resolved', [row(4)]],
    ]);
    expect([groups.list.value(), requests()]).toEqual([
      {rows: [row(2)], pinned: null, users: [row(1)]},
      2,
    ]);
  });

  it('asks the server about an answer whose field was that record', async () => {
    const {order, list, groups} = await open();
    list.items.set(0, {rows: [], pinned: row(2), users: []});
    order.remove(2);
    expect(groups.list.status()).toBe('reloading');
  });
});

describe('the optimistic forms', () => {
  it('edit by fields or by a function, above pushes, until the write fails', async () => {
    const {order, statuses, groups} = await open();
    const {save, writes} = fakeMutation({
      optimistic: () => [
        order.edit(1, {status: 'closing'}),
        order.edit([1, 2], ({status}) => ({status: `${String(status)}!`})),
      ],
    });
    void save.run();
    order.put(row(1, 2, 'pushed'));
    expect(statuses()).toEqual(['closing!', 'closing!', 'closing!']);
    expect(groups.recent.value()).toEqual([row(1, 2, 'closing!'), row(2, 1, 'open!')]);
    writes[0].fail();
    expect(statuses()).toEqual(['pushed', 'pushed', 'pushed']);
  });

  it('hide a row and its entry, and bring them back with what was pushed meanwhile', async () => {
    const {order, statuses, groups} = await open();
    const {save, writes} = fakeMutation({optimistic: () => order.editRemove(1)});
    void save.run();
    order.put(row(1, 2, 'pushed'));
    expect([groups.one.status(), groups.one.value(), idsOf(groups.recent.value())]).toEqual([
      'idle',
      undefined,
      [2],
    ]);
    expect(groups.one.confirmed()?.status).toBe('pushed');
    writes[0].end();
    expect(statuses()).toEqual(['pushed', 'pushed', 'pushed']);
  });

  it('do not reload a record whose removal has succeeded', async () => {
    const {order, one, groups} = await open();
    const {save, writes} = fakeMutation({optimistic: () => order.editRemove(1)});
    void save.run();
    writes[0].answer(null);
    await tick();
    expect([groups.one.status(), groups.one.confirmed(), one.calls]).toEqual([
      'idle',
      undefined,
      [],
    ]);
  });

  it.each([
    ['its own echo', row(1, 2, 'closed'), row(1, 2, 'closed'), 'closed', 0],
    ['a change of another field', row(1, 2), row(1, 3, 'closed'), 'closed', 0],
    ['an earlier change', row(1, 2, 'other'), row(1, 3, 'closed'), 'closed', 3],
    ['a later change', row(1, 3, 'other'), row(1, 2, 'closed'), 'closed', 3],
  ])('with reloadEdited off, reload only in doubt: %s', async (_, push, saved, status, count) => {
    const {order, statuses, requests} = await open();
    const {save, writes} = fakeMutation<void, Order>({
      optimistic: () => order.edit(1, {status: 'closed'}),
      onSuccess: answer => order.put(answer),
      reloadEdited: false,
    });
    void save.run();
    order.put(push);
    writes[0].answer(saved);
    await tick();
    expect([statuses()[0], requests()]).toEqual([status, count]);
  });
});

async function showList(rows: Order[]) {
  const api = fakeQuery<number, Order[]>();
  api.items.set(1, rows);
  const page = show(api.items, 1);
  await tick();
  const [order] = onPage(() => records({in: [api.items], version: row => row.rev}));
  return {...api, ...page, order};
}

describe('pushes that cross writes', () => {
  it('a row does not go back to a lower version through a query edit', async () => {
    const {items, order, group, calls} = await showList([{id: 1, rev: 1, status: 'open'}]);
    const {save, writes} = fakeMutation<Order, Order>({
      optimistic: mine => items.editAll(rows => rows.map(r => (r.id === mine.id ? mine : r))),
      onSuccess: saved => order.put(saved),
      reloadEdited: false,
    });
    void save.run({id: 1, rev: 1, status: 'closed'});
    await tick();
    order.put({id: 1, rev: 3, status: 'reopened'});
    writes[0].answer({id: 1, rev: 2, status: 'closed'});
    await tick();
    calls[0]?.answer([{id: 1, rev: 3, status: 'reopened'}]);
    expect(group.value()).toEqual([{id: 1, rev: 3, status: 'reopened'}]);
  });

  it('a like whose echo comes by update is not counted twice for good', async () => {
    const {items, calls} = fakeQuery<number, {likes: number}>();
    items.set(1, {likes: 5});
    const {group} = show(items, 1);
    await tick();
    const {save, writes} = fakeMutation({
      optimistic: () => items.edit(1, ({likes}) => ({likes: likes + 1})),
      reloadEdited: false,
    });
    void save.run();
    await tick();
    items.update(1, () => ({likes: 6}));
    writes[0].answer(null);
    await tick();
    calls[0]?.answer({likes: 6});
    expect(group.value()).toEqual({likes: 6});
  });

  it('a clash is reloaded if onSuccess puts only other fields', async () => {
    type Row = {id: number; likes: number; title: string};
    const {items, calls} = fakeQuery<number, Row[]>();
    items.set(1, [{id: 1, likes: 5, title: 'a'}]);
    const {group} = show(items, 1);
    await tick();
    const [post] = onPage(() => records({in: [items]}));
    const {save, writes} = fakeMutation({
      optimistic: () => post.edit(1, ({likes}) => ({likes: likes + 1})),
      onSuccess: () => post.put({id: 1, title: 'b'}),
      reloadEdited: false,
    });
    void save.run();
    await tick();
    post.put({id: 1, likes: 6});
    writes[0].answer(null);
    await tick();
    calls[0]?.answer([{id: 1, likes: 6, title: 'b'}]);
    expect(group.value()?.[0].likes).toBe(6);
  });

  it('a push of another row does not undo a write that has succeeded', async () => {
    const {order, group} = await showList([{id: 1, status: 'open'}, {id: 2}]);
    const {save, writes} = fakeMutation<string>({optimistic: status => order.edit(1, {status})});
    void save.run('first');
    void save.run('second');
    await tick();
    writes[1].answer(null);
    expect(group.value()?.[0].status).toBe('second');
    order.put({id: 2, status: 'pushed'});
    expect(group.value()?.[0].status).toBe('second');
  });

  it('a pending edit of another row does not hold back the reload after a write', async () => {
    const {order, calls} = await showList([{id: 1, status: 'open'}]);
    const {save, writes} = fakeMutation<number>({
      optimistic: id => order.edit(id, {status: 'closed'}),
    });
    void save.run(99);
    void save.run(1);
    await tick();
    writes[1].answer(null);
    await tick();
    expect(calls.length).toBe(1);
  });
});
