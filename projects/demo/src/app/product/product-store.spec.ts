import {mountStore, record, settle} from 'ngx-sluice/testing';
import {FakeBackend} from '../../../test-support/fake-backend';
import {isNotFound} from '../api/failure';
import {ProductStore} from './product-store';

async function open(url: string) {
  const {providers} = new FakeBackend();
  const page = await mountStore(ProductStore, {url, path: 'products/:id', providers});
  await settle();
  return page;
}

it('shows another product through the path param', async () => {
  const {store, url, back} = await open('/products/7?from=mail');
  const shown = record(store.product.value);

  store.show(8);
  await settle();
  expect(url()).toBe('/products/8?from=mail');

  await back();
  await settle();
  expect(shown.values.map(product => product?.id)).toEqual([7, undefined, 8, 7]);
});

it.each(['10001', 'lamp', '1.5'])('finds no product %s', async id => {
  const {store, url} = await open(`/products/${id}`);

  expect(isNotFound(store.product.error())).toBe(true);
  expect(url()).toBe(`/products/${id}`);
});
