/** @jest-environment node */
import {once} from 'node:events';
import type {Server} from 'node:http';
import type {AddressInfo} from 'node:net';
import express from 'express';
import type {CategorySummary, Product, ProductPage} from '../model/product';
import {createApi} from './api';
import {generateProducts} from './generate';

const PRODUCTS = generateProducts();
const FIELDS = {sku: 'LIG-0001', name: 'New', description: '', price: 10, stock: 0};

let server: Server;

beforeEach(async () => {
  server = express().use(createApi()).listen(0, '127.0.0.1');
  await once(server, 'listening');
});

afterEach(() => server.close().closeAllConnections());

async function call(path: string, init?: RequestInit) {
  const {port} = server.address() as AddressInfo;
  const response = await fetch(`http://127.0.0.1:${port}${path}`, init);
  return {status: response.status, body: (await response.json()) as unknown};
}

const list = async (query: string) => (await call(`/products?${query}`)).body as ProductPage;
const put = (body: string) =>
  call('/products/1', {method: 'PUT', headers: {'content-type': 'application/json'}, body});
const refusal = (status: number, cause: string) => ({
  status,
  body: {message: expect.stringContaining(cause) as unknown},
});

describe('the list', () => {
  it('pages through the same 10,000 products on every start', async () => {
    expect(await list('')).toEqual({
      items: PRODUCTS.slice(0, 12),
      total: 10_000,
      page: 1,
      pages: 834,
    });
    expect((await list('page=834')).items).toEqual(PRODUCTS.slice(-4));
    expect((await list('page=835')).items).toEqual([]);
  });

  it.each<[string, (product: Product) => boolean]>([
    ['search=0042', ({id}) => id === 42],
    ['search=+LAMP++teal', ({kind, colour}) => kind === 'lamp' && colour === 'Teal'],
    ['category=decor', ({kind}) => kind === 'vase' || kind === 'clock'],
    ['minPrice=100&maxPrice=101', ({price}) => price === 100 || price === 101],
    ['inStock=true', ({stock}) => stock !== 0],
    ['since=2025-12-30', ({added}) => added === '2025-12-30'],
  ])('filters by %s', async (query, fits) => {
    const expected = PRODUCTS.filter(fits);
    expect(expected).not.toHaveLength(0);
    expect(await list(query)).toMatchObject({items: expected.slice(0, 12), total: expected.length});
  });

  it.each([
    ['cheapest', {price: Math.min(...PRODUCTS.map(product => product.price))}],
    ['dearest', {price: 500}],
    ['newest', {added: '2025-12-30'}],
    ['rating', {rating: 5}],
    ['name', {name: 'Alder classic cabinet'}],
  ])('puts the right product first when sorted by %s', async (sort, first) => {
    expect((await list(`sort=${sort}`)).items[0]).toMatchObject(first);
  });

  it.each([
    ['page', 'two'],
    ['page', '0'],
    ['page', '1&page=2'],
    ['minPrice', ''],
    ['maxPrice', '-1'],
    ['category', 'boats'],
    ['sort', 'constructor'],
    ['since', '2025-02-30'],
    ['inStock', 'maybe'],
    ['search', 'x'.repeat(101)],
    ['colour', 'teal'],
  ])('refuses a bad %s by name', async (key, text) => {
    expect(await call(`/products?${key}=${text}`)).toEqual(refusal(400, key));
  });

  it('is summed up by category', async () => {
    const summaries = (await call('/categories')).body as CategorySummary[];
    expect(summaries).toHaveLength(6);
    for (const {category, products, inStock} of summaries) {
      expect(products).toBe((await list(`category=${category}`)).total);
      expect(inStock).toBe((await list(`category=${category}&inStock=true`)).total);
    }
  });
});

describe('a product', () => {
  it('names its neighbours', async () => {
    expect((await call('/products/1')).body).toEqual({...PRODUCTS[0], previousId: null, nextId: 2});
    expect((await call('/products/10000')).body).toMatchObject({previousId: 9999, nextId: null});
  });

  it('has four others of its kind as similar', async () => {
    const similar = (await call('/products/1/similar')).body as Product[];
    expect(similar.map(({id, kind}) => id !== 1 && kind)).toEqual(Array(4).fill('lamp'));
  });

  it.each(['0', '10001', '1e1', 'x/reviews', 'x/similar', '1/x'])('is not at %s', async path => {
    expect((await call(`/products/${path}`)).status).toBe(404);
  });

  it('shows its edits in the list', async () => {
    expect(await put(JSON.stringify(FIELDS))).toMatchObject({status: 200, body: FIELDS});
    expect((await list('')).items[0]).toEqual({...PRODUCTS[0], ...FIELDS});
  });

  it.each([
    ['name', ' '],
    ['price', 0],
    ['price', '10'],
    ['stock', 1.5],
    ['description', undefined],
    ['sku', 'LIG-0002'],
    ['id', 2],
  ])('stays as it was when given the %s %p', async (key, value) => {
    expect(await put(JSON.stringify({...FIELDS, [key]: value}))).toEqual(refusal(400, key));
    expect((await list('')).items[0]).toEqual(PRODUCTS[0]);
  });

  it('refuses a body that is not JSON', async () => {
    expect(await put('{"name":')).toEqual(refusal(400, 'JSON'));
  });
});

describe('the simulated network', () => {
  it('fails only the request that asks for it', async () => {
    expect(await call('/products', {headers: {'x-fail': 'true'}})).toEqual(refusal(503, 'failed'));
    expect((await call('/products')).status).toBe(200);
  });

  it('lets a request overtake one that asked for latency', async () => {
    const slow = call('/products/1', {headers: {'x-latency': '1000'}});
    await once(server, 'request');
    expect((await Promise.race([slow, call('/products/2')])).body).toMatchObject({id: 2});
    expect((await slow).body).toMatchObject({id: 1});
  });

  it('refuses more than ten seconds of latency', async () => {
    const headers = {'x-latency': '10001'};
    expect(await call('/products', {headers})).toEqual(refusal(400, 'x-latency'));
  });
});
