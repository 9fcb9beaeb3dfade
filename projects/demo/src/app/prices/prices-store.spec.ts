import {TestBed} from '@angular/core/testing';
import {mountStore, settle} from 'ngx-sluice/testing';
import {Subject} from 'rxjs';
import {FakeBackend} from '../../../test-support/fake-backend';
import type {Price} from '../../model/price';
import type {Product} from '../../model/product';
import {InventoryApi} from '../api/inventory-api';
import {PricesStore} from './prices-store';

async function open() {
  const backend = new FakeBackend();
  const {store} = await mountStore(PricesStore, {providers: backend.providers});
  await settle();
  const {inventory} = backend;
  const [{id, name, price}] = inventory.prices();
  return {
    store,
    backend,
    inventory,
    id,
    original: price,
    api: TestBed.inject(InventoryApi),
    enter: (value: number) => store.edit({id, name, field: 'price', value}),
    shownAndSaved: () => [store.prices.get(id)?.price, inventory.find(id)?.price],
  };
}

it('sends an undo that comes before the answer to its edit', async () => {
  const {store, enter, original, shownAndSaved} = await open();
  enter(1);
  store.travel('undo');
  await settle();
  expect(shownAndSaved()).toEqual([original, original]);

  store.travel('redo');
  await settle();
  expect(shownAndSaved()).toEqual([1, 1]);
});

it('keeps a value that is being saved through a push', async () => {
  const {store, enter, inventory, id, shownAndSaved} = await open();
  enter(1);
  inventory.update(id, {price: 2, stock: 777});
  expect(store.prices.get(id)).toMatchObject({price: 1, stock: 777});
  await settle();
  expect(shownAndSaved()).toEqual([1, 1]);
});

it('ends with a push that has overtaken the answer to an edit', async () => {
  const {enter, api, inventory, id, shownAndSaved} = await open();
  const answer = new Subject<Product>();
  jest.spyOn(api, 'setCell').mockReturnValue(answer);
  enter(1);
  inventory.update(id, {price: 1});
  const saved = inventory.find(id);
  inventory.update(id, {price: 2});

  answer.next(saved as Product);
  expect(shownAndSaved()).toEqual([2, 2]);
});

it('does not undo a refused value over what someone else has saved since', async () => {
  const {store, enter, backend, inventory, id, shownAndSaved} = await open();
  backend.failing = true;
  enter(1);
  await settle();
  backend.failing = false;
  inventory.update(id, {price: 2});

  store.travel('undo');
  await settle();
  expect(shownAndSaved()).toEqual([2, 2]);
  expect(store.save.failures()).toMatchObject([{input: {value: 1}}]);
});

it('keeps a push that has overtaken a load', async () => {
  const {store, api, inventory, id, shownAndSaved} = await open();
  const answer = new Subject<Price[]>();
  const old = inventory.prices();
  jest.spyOn(api, 'prices').mockReturnValue(answer);
  store.load.reload();
  inventory.update(id, {price: 2});

  answer.next(old);
  answer.complete();
  await settle();
  expect([shownAndSaved(), store.history.canUndo()]).toEqual([[2, 2], false]);
});

it('does not bring back a product that is deleted during a load', async () => {
  const {store, api, inventory, id} = await open();
  const answer = new Subject<Price[]>();
  const old = inventory.prices();
  jest.spyOn(api, 'prices').mockReturnValueOnce(answer);
  store.load.reload();
  inventory.delete(id);

  answer.next(old);
  answer.complete();
  await settle();
  expect([store.prices.get(id), store.prices.size()]).toEqual([undefined, 9999]);
});
