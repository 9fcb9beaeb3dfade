import {deepStrictEqual} from 'node:assert';
import {Injector, runInInjectionContext} from '@angular/core';
import {collection, undoHistory} from 'ngx-sluice/collections';
import {application} from './application';
import {
  createProducts,
  type Id,
  ngrxList,
  type PriceList,
  type Product,
  sluiceList,
} from './collection-stores';
import {comparison, median, race, type Round, type Table, timed, times, usedHeap} from './measure';

/** The targets for 10,000 rows, as ratios to NgRx's entities. */
interface Targets {
  readonly load: number;
  readonly change: number;
  readonly move: number;
}

type Row = Table[string];

const TARGET_ROWS = 10_000;
const ROUND_MS = 10;
const CONTESTANTS = [
  sluiceList,
  () => runInInjectionContext(application.injector.get(Injector), ngrxList),
];

function loaded(create: () => PriceList, products: Product[]): PriceList {
  const list = create();
  list.load(products);
  return list;
}

function compare([ours, theirs]: number[], unit: string, target?: number): Row {
  return comparison(ours, theirs, unit, target);
}

/** The milliseconds of each contestant, and of filling a `Map`, which is the least that ours can take. */
function load(products: Product[]): Promise<number[]> {
  const fillMap = (): number => {
    const map = new Map<Id, Product>();
    for (const product of products) map.set(product.id, product);
    return map.size;
  };
  const rounds = CONTESTANTS.map(create => () => loaded(create, products).size());
  return race([...rounds, fillMap], products.length);
}

/** The microseconds for one write and the read after it, which must show that write. */
async function writeAndRead(
  products: Product[],
  createReader: (list: PriceList) => () => number,
): Promise<number[]> {
  const inStock = products.filter(product => product.stock);
  const rounds: Round[] = [];
  const counts: number[] = [];
  for (const create of CONTESTANTS) {
    const list = loaded(create, products);
    const read = createReader(list);
    let turn = 0;
    let count = 1;
    const round = (): boolean => {
      for (let write = 0; write < count; write++) {
        turn++;
        list.setPrice(pick(inStock, turn).id, -turn);
        if (read() !== -turn) return false;
      }
      return true;
    };
    // They differ a thousandfold, so each does as many writes as fill a round.
    round();
    while ((await timed(round))[0] < ROUND_MS) count *= 2;
    rounds.push(round);
    counts.push(count);
  }
  const medians = await race(rounds, true);
  return medians.map((milliseconds, index) => (milliseconds * 1e3) / counts[index]);
}

/** One of 50 products from all over the list. */
function pick(products: Product[], turn: number): Product {
  return products[Math.floor(((turn % 50) * products.length) / 50)];
}

async function megabytes(create: () => PriceList, products: Product[]): Promise<number> {
  const before = await usedHeap();
  const lists = times(5, () => loaded(create, products));
  for (const list of lists) list.cheapest();
  const used = (await usedHeap()) - before;
  return used / lists.length / 1e6;
}

async function against(idOf: (index: number) => Id, targets: Targets): Promise<Table> {
  const table: Table = {};
  for (const count of [TARGET_ROWS, 100_000]) {
    const products = createProducts(count, idOf);
    const inStock = products.filter(product => product.stock);
    const goals: Partial<Targets> = count === TARGET_ROWS ? targets : {};
    const label = `${count.toLocaleString('en')} rows`;

    const watchRows = (list: PriceList): (() => number) => {
      const watched = times(50, turn => list.watch(pick(inStock, turn).id));
      return () => watched.reduce((least, row) => Math.min(least, row()?.price ?? 0), 0);
    };
    const watchView = (list: PriceList) => (): number => list.cheapest()[0].price;

    const [ours, theirs, bare] = await load(products);
    table[`${label}: load all`] = compare([ours, theirs], 'ms', goals.load);
    table[`${label}: the same, against a Map`] = compare([ours, bare], 'ms');
    const changed = await writeAndRead(products, watchRows);
    table[`${label}: change one, read 50`] = compare(changed, 'µs', goals.change);
    const moved = await writeAndRead(products, watchView);
    table[`${label}: move one in a view`] = compare(moved, 'µs', goals.move);

    const heaps: number[] = [];
    for (const create of CONTESTANTS) heaps.push(await megabytes(create, products));
    table[`${label}: heap, with a view`] = compare(heaps, 'MB');
  }
  return table;
}

export function collectionsByNumber(): Promise<Table> {
  return against(index => index + 1, {load: 4, change: 0.4, move: 0.02});
}

export function collectionsByString(): Promise<Table> {
  return against(index => `product-${index}`, {load: 1, change: 0.01, move: 0.01});
}

/** The nanoseconds for each row of each kind of bulk write, with a history and a view that is read. */
async function bulkWrites(count: number): Promise<Map<string, number>> {
  const rows = createProducts(count, index => index + 1);
  const ids = rows.map(row => row.id);
  const reloaded = rows.map(row => ({...row, stock: 9}));
  const samples = new Map<string, number[]>();

  for (let round = 0; round < 7; round++) {
    const products = collection<Product>();
    const history = undoHistory([products]);
    const view = products.view({where: product => product.stock >= 0});
    const writes: [string, () => unknown, size: number][] = [
      ['put', () => products.put(rows), count],
      ['patch', () => products.patch(ids, {price: -1}), count],
      ['setAll', () => products.setAll(reloaded), count],
      ['remove', () => products.remove(ids), 0],
      ['undo of that', () => history.undo(), count],
    ];
    for (const [name, write, expected] of writes) {
      const [milliseconds, size] = await timed(() => {
        history.step(write);
        return view.size();
      });
      deepStrictEqual(size, expected);
      samples.set(name, [...(samples.get(name) ?? []), (milliseconds * 1e6) / count]);
    }
  }
  return new Map([...samples].map(([name, values]) => [name, median(values)]));
}

export async function collectionGrowth(): Promise<Table> {
  const table: Table = {};
  await bulkWrites(1000);
  for (const count of [1000, 10_000, 100_000]) {
    for (const [name, nanoseconds] of await bulkWrites(count)) {
      table[name] ??= {};
      table[name][`${count.toLocaleString('en')} rows`] = `${nanoseconds.toFixed(0)} ns a row`;
    }
  }
  return table;
}

/** What 100 steps of one row each hold, with the earlier versions of those rows. */
async function kilobytesOfSteps(): Promise<number> {
  const boards = times(20, () => {
    const products = collection<Product>().setAll(createProducts(TARGET_ROWS, index => index));
    const history = undoHistory([products]);
    for (let id = 0; id < 100; id++) history.step(() => products.patch(id, {price: -1}));
    return {products, history};
  });
  const withSteps = await usedHeap();
  for (const {history} of boards) history.clear();
  const held = withSteps - (await usedHeap());
  return held / boards.length / 1000;
}

export async function undoHeap(): Promise<Table> {
  const samples: number[] = [];
  for (let round = 0; round < 3; round++) samples.push(await kilobytesOfSteps());
  const held = median(samples);
  const target = `100 kB${held > 100 ? ' (missed)' : ''}`;
  return {'100 undo steps on 10,000 rows': {heap: `${held.toPrecision(3)} kB`, target}};
}
