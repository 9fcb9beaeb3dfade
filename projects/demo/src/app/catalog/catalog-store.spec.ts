import {TestBed} from '@angular/core/testing';
import {Queries} from 'ngx-sluice/query';
import {mountStore, record, settle} from 'ngx-sluice/testing';
import {firstValueFrom, skip} from 'rxjs';
import {FakeBackend} from '../../../test-support/fake-backend';
import {CatalogStore} from './catalog-store';

async function open(url: string) {
  const backend = new FakeBackend();
  const page = await mountStore(CatalogStore, {url, providers: backend.providers});
  await settle();
  const {query, products} = page.store;
  return {...page, query, products, backend};
}

it('loads a deep link with one request', async () => {
  const {query, products, backend} = await open('/products?search=0042&since=2024-01-01');

  expect(query.form.value).toMatchObject({search: '0042', since: new Date(2024, 0, 1)});
  expect(products.value()?.items.map(item => item.id)).toEqual([42]);
  expect(backend.requests).toEqual([expect.stringContaining('since=2024-01-01')]);
});

it('returns to the first page when a filter changes', async () => {
  const {query, backend, url} = await open('/products?page=3');

  query.form.controls.category.setValue('decor');
  await settle();

  expect(url()).toBe('/products?category=decor');
  expect(backend.requests.slice(1)).toEqual([expect.stringMatching(/page=1.*category=decor/)]);
});

it('searches once the typing pauses', async () => {
  const {query, backend, url} = await open('/products');

  for (const text of ['m', 'mu', 'mug']) query.form.controls.search.setValue(text);
  await firstValueFrom(query.filters.$.pipe(skip(1)));
  await settle();

  expect(backend.requests.slice(1)).toEqual([expect.stringContaining('search=mug&')]);
  expect(url()).toBe('/products?search=mug');
});

it.each([
  ['page', '0'],
  ['category', 'boats'],
  ['minPrice', '-1'],
  ['maxPrice', '9.5'],
  ['since', '2025-02-30'],
  ['sort', 'random'],
  ['search', 'x'.repeat(101)],
])('keeps an unreadable %s from the API', async (key, text) => {
  const {query, products} = await open(`/products?${key}=${text}`);

  expect(query.route.invalidParams()).toEqual([{key, text}]);
  expect(products.value()).toMatchObject({total: 10_000, page: 1});
});

it('keeps a page while the next loads, and goes back to it without a request', async () => {
  const {products, backend, navigate, back} = await open('/products');
  const shown = record(products.value);

  await navigate('/products?page=2');
  await settle();
  await back();
  await settle();

  expect(shown.values.map(result => result?.page)).toEqual([1, 2, 1]);
  expect(backend.requests).toHaveLength(2);
});

it('recovers from a failure on reload', async () => {
  const {query, products, backend} = await open('/products');
  backend.failing = true;
  query.filters.patch({page: 2});
  await settle();
  expect(products.error()).toMatchObject({status: 503});

  backend.failing = false;
  products.reload();
  await settle();
  expect(products.error()).toBeUndefined();
  expect(products.value()?.page).toBe(2);
});

it('reloads every cached page after a write elsewhere', async () => {
  const {products, backend, navigate, back} = await open('/products');
  await navigate('/products?category=lighting');
  await settle();

  backend.inventory.update(1, {name: 'Renamed'});
  TestBed.inject(Queries).invalidate();
  await settle();
  expect(products.value()?.items[0].name).toBe('Renamed');

  await back();
  await settle();
  expect(products.value()).toMatchObject({total: 10_000});
  expect(products.value()?.items[0].name).toBe('Renamed');
});
