/** @jest-environment node */
import {once} from 'node:events';
import type {Server} from 'node:http';
import type {AddressInfo} from 'node:net';
import express from 'express';
import type {ServerEvent} from '../model/events';
import type {CategorySummary, Product, ProductPage} from '../model/product';
import {createApi} from './api';
import {generateProducts} from './generate';
import {Inventory} from './inventory';

const PRODUCTS = generateProducts();
const NAMES = PRODUCTS.map(({name}) => name).sort();
const FIELDS = {
  name: 'New',
  kind: 'lamp',
  description: '',
  price: 10,
  stock: 0,
  size: {width: 1, depth: 2, height: 3},
  variants: [{id: 2, name: 'Boxed', surcharge: 4}],
};

let server: Server;

beforeEach(async () => {
  server = express().use(createApi()).listen(0, '127.0.0.1');
  await once(server, 'listening');
});

afterEach(() => server.close().closeAllConnections());

async function call(path: string, init?: RequestInit) {
  const {port} = server.address() as AddressInfo;
  const response = await fetch(`http://127.0.0.1:${port}${path}`, init);
  const {status} = response;
  return {status, body: status === 204 ? null : ((await response.json()) as unknown)};
}

const list = async (query: string) => (await call(`/products?${query}`)).body as ProductPage;
const put = (body: string) =>
  call('/products/1', {method: 'PUT', headers: {'content-type': 'application/json'}, body});
const send = (method: string, path: string, body: object) =>
  call(path, {method, headers: {'content-type': 'application/json'}, body: JSON.stringify(body)});
const save = (fields: object) => send('PUT', '/products/1', {...FIELDS, version: 1, ...fields});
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

  it('has no name twice', () => {
    expect(new Set(NAMES).size).toBe(10_000);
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
    ['name', {name: NAMES[0]}],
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

  it('refuses a cursor for its reviews that is no whole number', async () => {
    expect(await call('/products/1/reviews?before=x')).toMatchObject({status: 400});
  });

  it.each(['0', '10001', '1e1', 'x/reviews', 'x/similar', '1/x'])('is not at %s', async path => {
    expect((await call(`/products/${path}`)).status).toBe(404);
  });

  it('shows its edits in the list', async () => {
    expect(await save({})).toMatchObject({status: 200, body: FIELDS});
    expect((await list('')).items[0]).toEqual({...PRODUCTS[0], ...FIELDS, version: 2});
  });

  it.each([
    ['name', ' '],
    ['price', 0],
    ['price', '10'],
    ['stock', 1.5],
    ['description', undefined],
    ['sku', 'LIG-0002'],
    ['id', 2],
    ['version', undefined],
    ['size', {width: 1}],
    ['variants', [...FIELDS.variants, {id: 2, name: 'Twin', surcharge: 0}]],
  ])('stays as it was when given the %s %p', async (key, value) => {
    expect(await save({[key]: value})).toEqual(refusal(400, key));
    expect((await list('')).items[0]).toEqual(PRODUCTS[0]);
  });

  it('refuses fields that were made from an earlier version', async () => {
    await call('/products/1/colleague', {method: 'POST'});
    expect(await save({})).toEqual(refusal(409, 'changed'));
    expect(await save({version: 2})).toMatchObject({status: 200, body: {version: 3}});
  });

  it('may keep its name, but neither take another’s nor have a variant twice', async () => {
    const variants = [...FIELDS.variants, {name: 'boxed', surcharge: 0}];
    expect(await save({name: PRODUCTS[1].name, variants})).toMatchObject({
      status: 422,
      body: {
        fields: {
          name: 'SEA-0002 has this name already.',
          'variants.1.name': 'Another variant has this name.',
        },
      },
    });
    expect((await save({name: PRODUCTS[0].name})).status).toBe(200);
  });

  it('can be created once, with ids for itself and its variants', async () => {
    const fields = {...FIELDS, kind: 'mug', variants: [{name: 'Boxed', surcharge: 4}]};
    expect(await send('POST', '/products', fields)).toMatchObject({
      status: 201,
      body: {id: 10_001, sku: 'KIT-10001', category: 'kitchen', variants: [{id: 10_002}]},
    });
    expect((await send('POST', '/products', fields)).status).toBe(422);
    expect((await list('')).total).toBe(10_001);
  });

  it('refuses a body that is not JSON', async () => {
    expect(await put('{"name":')).toEqual(refusal(400, 'JSON'));
  });
});

describe('the inventory', () => {
  const table = async (query: string) => (await call(`/inventory?${query}`)).body as ProductPage;
  const patch = (body: object) =>
    call('/products/1', {
      method: 'PATCH',
      headers: {'content-type': 'application/json'},
      body: JSON.stringify(body),
    });
  const remove = (id: number) => call(`/products/${id}`, {method: 'DELETE'});

  it('has pages of the size that is asked for', async () => {
    const {items, ...rest} = await table('size=25');
    expect(rest).toEqual({total: 10_000, page: 1, pages: 400});
    expect(items).toHaveLength(25);
    expect((await table('page=2')).items).toEqual(items.slice(10, 20));
  });

  it.each<[string, (product: Product) => boolean]>([
    ['search=lamp+teal', ({kind, colour}) => kind === 'lamp' && colour === 'Teal'],
    ['categories=decor', ({category}) => category === 'decor'],
    ['categories=decor&categories=tables', ({category}) => /decor|tables/.test(category)],
    ['from=2025-03-01&to=2025-03-02', ({added}) => /2025-03-0[12]/.test(added)],
    ['from=2025-12-30', ({added}) => added === '2025-12-30'],
    ['to=2024-01-01', ({added}) => added === '2024-01-01'],
    ['maxStock=1', ({stock}) => stock === 0 || stock === 1],
  ])('filters by %s', async (query, fits) => {
    const {items, total} = await table(query);
    expect(total).toBe(PRODUCTS.filter(fits).length);
    expect(items.map(fits)).toEqual(Array(Math.min(total || 1, 10)).fill(true));
  });

  it.each([
    ['sku', 'DEC-0005', 'TAB-9996'],
    ['name', NAMES[0], NAMES[9999]],
    ['category', 'decor', 'tables'],
    ['added', '2024-01-01', '2025-12-30'],
    ['price', Math.min(...PRODUCTS.map(product => product.price)), 500],
    ['rating', 3, 5],
    ['stock', 0, 60],
  ])('sorts by %s in both directions', async (sort, lowest, highest) => {
    expect((await table(`sort=${sort}`)).items[0]).toMatchObject({[sort]: lowest});
    expect((await table(`sort=${sort}&direction=desc`)).items[0]).toMatchObject({[sort]: highest});
  });

  it.each([
    ['categories', 'decor&categories=boats'],
    ['from', '2025-02-30'],
    ['to', '2025-03-01&from=2025-03-02'],
    ['maxStock', '-1'],
    ['sort', 'hue'],
    ['direction', 'up'],
    ['size', '10000'],
  ])('refuses a bad %s by name', async (key, text) => {
    expect(await call(`/inventory?${key}=${text}`)).toEqual(refusal(400, `${key}:`));
  });

  it('changes the stock alone', async () => {
    expect(await patch({stock: 999})).toMatchObject({status: 200, body: {id: 1, stock: 999}});
    expect((await list('')).items[0]).toEqual({...PRODUCTS[0], stock: 999, version: 2});
  });

  it.each([
    ['stock', -1],
    ['stock', 1000],
    ['price', 0],
    ['name', 'New'],
  ])('refuses to change the %s to %p', async (key, value) => {
    expect(await patch({stock: 1, [key]: value})).toEqual(refusal(400, key));
    expect((await list('')).items[0]).toEqual(PRODUCTS[0]);
  });

  it('changes a price, and nothing else', async () => {
    await patch({price: 7});
    expect((await list('')).items[0]).toEqual({...PRODUCTS[0], price: 7, version: 2});
  });

  it('refuses a change of nothing', async () => {
    expect(await patch({})).toEqual(refusal(400, 'a price or a stock'));
  });

  it('lists all prices by name', async () => {
    const prices = (await call('/prices')).body as Product[];
    const [{id, version, sku, name, price, stock}] = (await table('')).items;
    expect(prices).toHaveLength(10_000);
    expect(prices[0]).toEqual({id, version, sku, name, price, stock});
  });

  it('deletes several products, also if one has gone already', async () => {
    await remove(2);
    expect((await send('POST', '/deletions', {ids: [1, 2, 3]})).status).toBe(204);
    expect(await list('')).toMatchObject({items: PRODUCTS.slice(3, 15), total: 9997});
  });

  it.each([[[]], [[1, 'two']]])('refuses to delete %j', async ids => {
    expect(await send('POST', '/deletions', {ids})).toEqual(refusal(400, 'ids'));
    expect((await list('')).total).toBe(10_000);
  });

  it('deletes a product from every list, once', async () => {
    expect((await remove(2)).status).toBe(204);
    expect((await table('')).total).toBe(9999);
    expect((await list('')).items[1]).toEqual(PRODUCTS[2]);
    expect(await remove(2)).toEqual(refusal(404, 'no product 2'));
  });

  it('joins the neighbours of a deleted product', async () => {
    await remove(2);
    expect((await call('/products/1')).body).toMatchObject({nextId: 3});
    expect((await call('/products/3')).body).toMatchObject({previousId: 1});
  });

  it('no longer sums up a category without products', () => {
    const inventory = new Inventory();
    for (const {id, category} of PRODUCTS) if (category !== 'decor') inventory.delete(id);
    expect(inventory.summarize().map(({category}) => category)).toEqual(['decor']);
  });
});

describe('the event stream', () => {
  async function listen() {
    const {port} = server.address() as AddressInfo;
    const {body} = await fetch(`http://127.0.0.1:${port}/events`);
    const reader = (body as ReadableStream<BufferSource>)
      .pipeThrough(new TextDecoderStream())
      .getReader();
    let text = '';
    return async () => {
      while (!text.includes('\n\n')) text += (await reader.read()).value ?? '';
      const [event, ...rest] = text.split('\n\n');
      text = rest.join('\n\n');
      return JSON.parse(event.replace('data: ', '')) as ServerEvent;
    };
  }

  it('begins with the version, and numbers each change', async () => {
    await send('PATCH', '/products/1', {stock: 1});
    const next = await listen();
    await send('PATCH', '/products/2', {stock: 7});
    await call('/products/3', {method: 'DELETE'});

    expect([await next(), await next(), await next()]).toEqual([
      {type: 'status', version: 2, autoEdit: false},
      {type: 'changed', version: 3, product: {...PRODUCTS[1], stock: 7, version: 3}},
      {type: 'deleted', version: 4, id: 3},
    ]);
  });

  it('brings edits of what was served lately, once the colleague works', async () => {
    await call('/products/42');
    const next = await listen();
    await next();
    await send('PUT', '/colleague', {autoEdit: true});

    expect(await next()).toMatchObject({type: 'status', autoEdit: true});
    expect(await next()).toMatchObject({type: 'changed', product: {id: 42}});
    await send('PUT', '/colleague', {autoEdit: false});
  });

  it('refuses a switch that is neither on nor off', async () => {
    expect(await send('PUT', '/colleague', {autoEdit: 'yes'})).toEqual(refusal(400, 'autoEdit'));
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
