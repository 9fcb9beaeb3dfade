import {pagesGroup} from 'ngx-sluice/query';
import {DOWN, fakeQuery, onPage, tick, useApplication} from '../test-support/app';
import {fakeMutation, idsOf, type Order, orders} from '../test-support/orders';

useApplication();

/** Two pages of a list that the server cuts up by number. */
async function openTwoPages() {
  const server = {rows: orders(1, 2, 3, 4, 5, 6)};
  const api = fakeQuery<number, {rows: Order[]}>();
  const open = () => onPage(() => pagesGroup(api.items, () => 0, {next: (_, page) => page + 1}));
  const [list, leave] = open();
  /** Answers until no request is left, and gives the pages that were asked for. */
  const serve = async () => {
    await tick();
    const asked = [];
    for (const call of api.calls) {
      if (!call.open) continue;
      asked.push(call.input);
      call.answer({rows: server.rows.slice(call.input * 2, call.input * 2 + 2)});
      await tick();
    }
    return asked;
  };
  await serve();
  list.loadMore();
  await serve();
  const ids = (group = list) => idsOf(group.pages().flatMap(({rows}) => rows));
  return {...api, server, list, leave, open, serve, ids};
}

describe('the later pages', () => {
  it('reload when a write has added a row to the first', async () => {
    const {items, server, serve, ids} = await openTwoPages();
    const optimistic = () => items.edit(0, ({rows}) => ({rows: [{id: 0}, rows[0]]}));
    const {save, writes} = fakeMutation({optimistic});
    void save.run();
    server.rows.unshift({id: 0});
    writes[0].answer(null);
    expect([await serve(), ids()]).toEqual([
      [0, 1],
      [0, 1, 2, 3],
    ]);
  });

  it.each([false, true])('reload on return, if a prefetch came first: %p', async isPrefetched => {
    const {items, server, serve, ids, leave, open} = await openTwoPages();
    leave();
    server.rows.unshift({id: 0});
    items.invalidate(0);
    if (isPrefetched) void items.fetch(0);
    await serve();
    const [back] = open();
    await serve();
    expect(ids(back)).toEqual([0, 1, 2, 3]);
  });

  it('stay when only a field has changed, and after an update', async () => {
    const {items, server, serve} = await openTwoPages();
    server.rows[0] = {id: 1, status: 'liked'};
    items.invalidate(0);
    expect(await serve()).toEqual([0]);
    items.update(0, ({rows}) => ({rows: rows.slice(1)}));
    expect(await serve()).toEqual([]);
  });
});

describe('a pages group', () => {
  it('goes on to the next page after a failed background reload', async () => {
    const {list, calls, serve, ids} = await openTwoPages();
    list.reload();
    await tick();
    calls.at(-1)?.fail();
    expect(list.error()).toBe(DOWN);
    list.loadMore();
    expect([await serve(), ids()]).toEqual([
      [0, 1, 2],
      [1, 2, 3, 4, 5, 6],
    ]);
  });

  it('tells loading more from reloading', async () => {
    const {list, calls, serve, ids} = await openTwoPages();
    const seen = () => [list.isLoading(), list.isLoadingMore(), ids()?.length];
    list.reload();
    expect(seen()).toEqual([true, false, 4]);
    list.loadMore();
    expect(seen()).toEqual([true, true, 4]);
    expect([await serve(), seen()]).toEqual([
      [0, 1, 2],
      [false, false, 6],
    ]);
    list.loadMore();
    calls.at(-1)?.fail();
    expect(seen()).toEqual([false, false, 6]);
  });

  it('goes back to one page on reset, and shows no old page later', async () => {
    const {list, serve, ids} = await openTwoPages();
    list.reset();
    expect([ids(), list.isLoading()]).toEqual([[1, 2], true]);
    expect([await serve(), ids()]).toEqual([[0], [1, 2]]);
    list.loadMore();
    expect(await serve()).toEqual([1]);
  });

  it('ends before a page that was removed, until it is asked for more', async () => {
    const {list, items, serve, ids} = await openTwoPages();
    items.remove(0);
    expect([await serve(), ids(), list.isLoading()]).toEqual([[], [], false]);
    list.loadMore();
    expect([await serve(), ids()]).toEqual([[0], [1, 2]]);
  });
});

it('skips no row on loading more after an update has removed one', async () => {
  const {list, items, server, serve, ids} = await openTwoPages();
  server.rows.shift();
  items.update(0, ({rows}) => ({rows: rows.slice(1)}));
  list.loadMore();
  expect([await serve(), ids()]).toEqual([
    [0, 1, 2],
    [2, 3, 4, 5, 6],
  ]);
});
