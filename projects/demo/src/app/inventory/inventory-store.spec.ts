import {mountStore, settle} from 'ngx-sluice/testing';
import {Subject} from 'rxjs';
import {FakeBackend} from '../../../test-support/fake-backend';
import {InventoryStore} from './inventory-store';
import {Undo} from './undo';

beforeEach(() => localStorage.clear());

async function open(url: string) {
  const backend = new FakeBackend();
  /** Emit for the end of the time to undo, or complete it to undo. */
  const offer = new Subject<void>();
  const page = await mountStore(InventoryStore, {
    url,
    providers: [...backend.providers, {provide: Undo, useValue: {offer: () => offer}}],
  });
  await settle();
  const {store} = page;
  return {
    ...page,
    backend,
    offer,
    form: store.view.form,
    items: () => store.rows.value()?.items ?? [],
    writes: () => backend.requests.filter(request => !request.startsWith('GET')),
  };
}

describe('the view', () => {
  it('loads a deep link with one request for each table', async () => {
    const {form, items, backend} = await open('/inventory?categories=decor,tables&size=5');

    expect(form.categories().value()).toEqual(['decor', 'tables']);
    expect(items().map(({category}) => /decor|tables/.test(category))).toEqual(Array(5).fill(true));
    expect(backend.requests).toEqual([
      expect.stringContaining('categories=decor&categories=tables'),
      expect.stringContaining('maxStock=5'),
    ]);
  });

  it.each([
    ['page=0', ['page']],
    ['page=9007199254740991', ['page']],
    ['size=1000', ['size']],
    ['categories=boats', ['categories']],
    [`search=${'x'.repeat(101)}`, ['search']],
    ['from=2025-03-01', ['from']],
    ['from=2025-03-02&to=2025-03-01', ['from', 'to']],
  ])('keeps a bad link from the API (%#)', async (query, keys) => {
    const usual = (await open('/inventory')).backend.requests;
    const {store, backend} = await open(`/inventory?${query}`);

    expect(store.view.route.invalidParams().map(({key}) => key)).toEqual(keys);
    expect(backend.requests).toEqual(usual);
  });

  it('lets half a range wait, while other filters work', async () => {
    const {form, url} = await open('/inventory?page=3');

    form.from().value.set(new Date(2025, 2, 1));
    form.categories().value.set(['decor']);
    await settle();
    expect(url()).toBe('/inventory?categories=decor');

    form.to().value.set(new Date(2025, 2, 31));
    await settle();
    expect(url()).toBe('/inventory?categories=decor&from=2025-03-01&to=2025-03-31');
  });

  it('pages each table by itself', async () => {
    const {store, url} = await open('/inventory?page=3&low.page=2');
    expect([store.rows.value()?.page, store.lowStockRows.value()?.page]).toEqual([3, 2]);

    store.lowStockView.form.maxStock().value.set(0);
    await settle();
    expect(url()).toBe('/inventory?page=3&low.maxStock=0');
    expect(store.lowStockRows.value()?.items.map(({stock}) => stock)).toEqual([0, 0, 0, 0, 0]);
  });

  it('is remembered for the next visit', async () => {
    const view = {sort: 'added', from: new Date(2025, 2, 1), to: new Date(2025, 2, 2)} as const;
    (await open('/inventory')).store.view.filters.patch(view);
    await settle();

    const {store, url, backend} = await open('/inventory');
    expect(store.view.filters()).toMatchObject(view);
    expect(url()).toBe('/inventory?from=2025-03-01&to=2025-03-02&sort=added');
    expect(backend.requests).toHaveLength(2);
  });
});

describe('a stock edit', () => {
  it('shows at once, and is saved', async () => {
    const {store, items, backend} = await open('/inventory');
    const [{id, name}] = items();

    void store.setStock.run({id, name, stock: 777});
    expect(items()[0].stock).toBe(777);
    await settle();
    expect([items()[0].stock, backend.inventory.find(id)?.stock]).toEqual([777, 777]);
  });

  it('is taken back in both tables if it fails', async () => {
    const {store, items, backend} = await open('/inventory?sort=rating&direction=desc&size=50');
    const [{id, name, stock}] = store.lowStockRows.value()?.items ?? [];
    const shown = () =>
      [items(), store.lowStockRows.value()?.items].map(
        rows => rows?.find(row => row.id === id)?.stock,
      );
    backend.failing = true;

    void store.setStock.run({id, name, stock: 777});
    expect(shown()).toEqual([777, 777]);
    await settle();
    expect(shown()).toEqual([stock, stock]);
    expect(store.setStock.failures()).toMatchObject([{input: {id}, error: {status: 503}}]);

    backend.failing = false;
    void store.setStock.run({id, name, stock: 2});
    await settle();
    expect([shown(), store.setStock.failures()]).toEqual([[2, 2], []]);
  });
});

describe('a deletion', () => {
  it('is sent when the time to undo is over, and the page fills up again', async () => {
    const {store, items, offer, writes} = await open('/inventory');
    const [first, ...rest] = items();

    void store.delete.run(first);
    expect(store.rows.value()).toMatchObject({items: rest, total: 9999});
    expect(writes()).toEqual([]);

    offer.next();
    offer.complete();
    await settle();
    expect(writes()).toEqual([`DELETE /api/products/${first.id}`]);
    expect(store.rows.value()).toMatchObject({items: [...rest, expect.anything()], total: 9999});
  });

  it('sends nothing if it is undone', async () => {
    const {store, items, offer, writes} = await open('/inventory');
    const before = items();

    void store.delete.run(before[0]);
    offer.complete();
    await settle();
    expect([items(), writes(), store.delete.failures()]).toEqual([before, [], []]);
  });
});

describe('the selection', () => {
  it('survives paging and sorting, and ends with a change of the filters', async () => {
    const {store, items} = await open('/inventory');
    const ids = items().map(({id}) => id);
    store.picked.toggleAll();

    for (const change of [{page: 2}, {size: 25}, {sort: 'price'}] as const) {
      store.view.filters.patch(change);
      await settle();
      expect(store.pickedIds()).toEqual(ids);
    }
    store.view.filters.patch({categories: ['decor']});
    await settle();
    expect(store.pickedIds()).toEqual([]);
  });

  it('loses a product that is deleted elsewhere', async () => {
    const {store, items, backend} = await open('/inventory');
    const [first, second] = items();
    store.picked.toggle(first.id).toggle(second.id);

    backend.inventory.delete(first.id);
    await settle();
    expect(store.pickedIds()).toEqual([second.id]);
  });

  it('leaves out a row that waits to be deleted, and has it again after an undo', async () => {
    const {store, items, offer} = await open('/inventory');
    const [first, second] = items();
    store.picked.toggle(first.id).toggle(second.id);

    void store.delete.run(first);
    expect(store.pickedIds()).toEqual([second.id]);
    offer.complete();
    expect(store.pickedIds()).toEqual([first.id, second.id]);
  });

  it('is deleted with one request, when the time to undo is over', async () => {
    const {store, items, offer, writes} = await open('/inventory');
    const [first, second, ...rest] = items();
    store.picked.toggle(first.id).toggle(second.id);

    void store.deleteAll.run(store.pickedIds());
    expect(store.rows.value()).toMatchObject({items: rest, total: 9998});
    expect(writes()).toEqual([]);

    offer.next();
    offer.complete();
    await settle();
    expect([writes(), store.picked.keys()]).toEqual([['POST /api/deletions'], []]);
    expect([items().length, store.rows.value()?.total]).toEqual([10, 9998]);
  });
});
