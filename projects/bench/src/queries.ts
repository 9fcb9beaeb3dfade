import {deepStrictEqual} from 'node:assert';
import {createEnvironmentInjector, type Signal} from '@angular/core';
import {query, queryGroup} from 'ngx-sluice/query';
import {of} from 'rxjs';
import {application, createScope, flush} from './application';
import {comparison, nextTask, race, type Round, type Table, times, usedHeap} from './measure';
import {
  type Cache,
  type CreateCache,
  type Row,
  sluiceCache,
  tanstackCache,
  within,
} from './query-caches';

/** Prepares a round of `size` parts in a cache. The round returns how many showed the right value. */
type Workload = (cache: Cache<unknown>, size: number) => Round;

function openPage(cache: Cache<unknown>, id: number): [value: Signal<unknown>, leave: () => void] {
  const page = createEnvironmentInjector([], cache.injector);
  return [within(page, () => cache.show(id)), () => page.destroy()];
}

/** Lets notifications arrive and effects run, as before a render. */
async function render(): Promise<void> {
  await flush();
  application.tick();
}

const visitCachedPages: Workload = (cache, size) => {
  for (let id = 0; id < size; id++) cache.set(id, id);
  return () => {
    let right = 0;
    for (let id = 0; id < size; id++) {
      const [value, leave] = openPage(cache, id);
      application.tick();
      if (value() === id) right++;
      leave();
    }
    return right;
  };
};

const setShownEntries: Workload = (cache, size) => {
  const values = times(size, id => {
    cache.set(id, 0);
    return within(cache.injector, () => cache.show(id));
  });
  application.tick();
  let version = 0;
  return async () => {
    version++;
    for (let id = 0; id < size; id++) cache.set(id, version);
    await render();
    return values.filter(value => value() === version).length;
  };
};

const changeOneRow: Workload = (cache, size) => {
  const answer = (stock: number): object[] =>
    times(size, id => ({
      id,
      name: `Row ${id}`,
      price: id % 500,
      stock: id === 7 ? stock : 0,
      tags: ['new'],
    }));
  // As from the network, no answer has a row in common with what is stored.
  const [first, ...later] = times(3, answer);
  cache.set(0, first);
  const value = within(cache.injector, () => cache.show(0));
  application.tick();
  let turn = 0;
  return async () => {
    const next = later[turn++ % 2];
    cache.set(0, next);
    await render();
    const rows = value() as object[];
    deepStrictEqual(rows[7], next[7]);
    return rows.filter((row, id) => row === first[id] || id === 7).length;
  };
};

/** Shows lists of 100 rows. `firstId` says where each of them starts. */
function showLists(
  cache: Cache<unknown>,
  count: number,
  firstId: (list: number) => number,
): Signal<Row[]>[] {
  const lists = times(count, list => {
    cache.set(
      list,
      times(100, index => ({id: firstId(list) + index, name: `Row ${index}`, stock: 0})),
    );
    return within(cache.injector, () => cache.show(list)) as Signal<Row[]>;
  });
  application.tick();
  return lists;
}

const pushOneRow: Workload = (cache, size) => {
  const lists = showLists(cache, size, () => 0);
  let stock = 0;
  return async () => {
    stock++;
    cache.push([{id: 50, stock}]);
    await render();
    return lists.filter(rows => rows()[50].stock === stock).length;
  };
};

const pushManyRows: Workload = (cache, size) => {
  const lists = showLists(cache, size / 100, list => list * 100);
  let stock = 0;
  return async () => {
    stock++;
    cache.push(times(size, id => ({id, stock})));
    await render();
    return lists.flatMap(rows => rows()).filter(row => row.stock === stock).length;
  };
};

const WORKLOADS: [name: string, Workload, size: number, target?: number][] = [
  ['open and leave 500 cached pages', visitCachedPages, 500, 0.4],
  ['set 1,000 shown entries, and read them', setShownEntries, 1000, 0.3],
  ['a new answer of 10,000 rows, one changed', changeOneRow, 10_000, 1],
  ['one push into 100 entries of 100 rows', pushOneRow, 100, 0.5],
  ['1,000 rows in one push', pushManyRows, 1000],
];

async function medians(
  workload: Workload,
  size: number,
  creators: CreateCache[],
): Promise<number[]> {
  const caches = creators.map(create => create());
  const result = await race(
    caches.map(cache => workload(cache, size)),
    size,
  );
  for (const cache of caches) cache.destroy();
  return result;
}

export async function queries(): Promise<Table> {
  const table: Table = {};
  for (const [name, workload, size, target] of WORKLOADS) {
    const [ours, theirs] = await medians(workload, size, [sluiceCache, tanstackCache]);
    table[`${name}, against TanStack Query`] = comparison(ours, theirs, 'ms', target);
  }
  return table;
}

/** Ten caches at one size against one at ten times it, so that both touch as much memory. */
export async function queryGrowth(): Promise<Table> {
  const table: Table = {};
  for (const [name, workload, size] of WORKLOADS) {
    const caches = times(11, () => sluiceCache());
    const [large, ...small] = caches.map((cache, index) =>
      workload(cache, index ? size : size * 10),
    );
    const allSmall = async (): Promise<number> => {
      let right = 0;
      for (const round of small) right += (await round()) as number;
      return right;
    };
    const [smallMs, largeMs] = await race([allSmall, large], size * 10);
    for (const cache of caches) cache.destroy();
    table[name] = {
      'ten times over': `${smallMs.toPrecision(3)} ms`,
      'once, at ten times the size': `${largeMs.toPrecision(3)} ms`,
      'ratio (1 is linear)': (largeMs / smallMs).toPrecision(2),
    };
  }
  return table;
}

export async function queryHeap(): Promise<Table> {
  const count = 10_000;
  const root = createScope([]);
  const items = within(root, () => query((id: number) => of(times(100, () => id))));
  let lastId = 0;
  const visit = async (): Promise<void> => {
    for (let index = 0; index < count; index++) {
      const id = ++lastId;
      const page = createScope([]);
      const {value} = within(page, () => queryGroup(items, () => id));
      application.tick();
      deepStrictEqual(value()?.[0], id);
      page.destroy();
      await (index % 100 ? flush() : nextTask());
    }
  };

  // Compiled code and the cache's 100 entries grow at first, and are no leak.
  await visit();
  const before = await usedHeap();
  await visit();
  const after = await usedHeap();
  root.destroy();
  return {
    '10,000 visits to different inputs': {
      'heap before': `${(before / 1e6).toFixed(2)} MB`,
      'heap after': `${(after / 1e6).toFixed(2)} MB`,
      'per visit': `${((after - before) / count).toFixed(1)} bytes`,
    },
  };
}
