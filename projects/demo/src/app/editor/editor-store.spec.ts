import {TestBed} from '@angular/core/testing';
import {Queries} from 'ngx-sluice/query';
import {mountStore, record, settle} from 'ngx-sluice/testing';
import {FakeBackend} from '../../../test-support/fake-backend';
import {EditorStore} from './editor-store';

let backend: FakeBackend;

beforeEach(() => {
  sessionStorage.clear();
  backend = new FakeBackend();
});

async function edit(id: number) {
  const {providers} = backend;
  const page = await mountStore(EditorStore, {url: `/edit/${id}`, path: 'edit/:id', providers});
  await settle();
  return page;
}

it('fills the form, and keeps the disabled SKU in the draft', async () => {
  const {store} = await edit(1);
  expect(store.form.value.name).toBe(backend.inventory.find(1)?.name);
  expect(store.edited()).toBe(false);

  store.form.controls.name.setValue('Lantern');
  expect(store.form.controls.sku.disabled).toBe(true);
  expect(store.draft()).toMatchObject({sku: 'LIG-0001', name: 'Lantern'});
  expect(store.edited()).toBe(true);
});

it('restores a draft, even an invalid one, until it is discarded', async () => {
  const first = await edit(1);
  first.store.form.patchValue({name: 'Lantern', price: null});
  first.destroy();

  const {store} = await edit(1);
  expect(store.form.value).toMatchObject({name: 'Lantern', price: null});

  store.discard();
  await settle();
  expect(store.form.value.price).toBe(backend.inventory.find(1)?.price);
});

it('leaves no draft behind when nothing was edited', async () => {
  (await edit(1)).destroy();

  expect(sessionStorage.getItem('draft:1')).toBeNull();
});

it('saves once for a double submit', async () => {
  const {store} = await edit(1);
  const saved = record(store.saving.success);
  store.form.controls.name.setValue('Lantern');

  expect(await Promise.all([store.save(), store.save()])).toEqual([true, false]);
  expect(saved.values).toMatchObject([{result: {id: 1, name: 'Lantern'}}]);
  expect(backend.requests).toEqual(['GET /api/products/1', 'PUT /api/products/1']);
  expect(store.edited()).toBe(false);
});

it.each([{name: ' '}, {price: 0}, {price: 1.5}, {stock: -1}, {stock: null}])(
  'does not send %p',
  async fault => {
    const {store} = await edit(1);
    store.form.patchValue(fault);

    expect(await store.save()).toBe(false);
    expect(backend.requests).toEqual(['GET /api/products/1']);
  },
);

it('follows a product that changes on the server, until the form is edited', async () => {
  const {store} = await edit(1);
  const changeOnServer = async (stock: number) => {
    backend.inventory.update(1, {stock});
    TestBed.inject(Queries).invalidate();
    await settle();
  };
  await changeOnServer(777);
  expect([store.form.value.stock, store.edited()]).toEqual([777, false]);

  store.form.controls.name.setValue('Lantern');
  await changeOnServer(888);
  expect(store.form.value).toMatchObject({name: 'Lantern', stock: 777});
});

it('keeps the draft if the editor closes before the save has ended', async () => {
  const {store, destroy} = await edit(1);
  store.form.controls.name.setValue('Lantern');
  const saved = store.save();
  await Promise.resolve();
  destroy();

  expect(sessionStorage.getItem('draft:1')).toContain('Lantern');
  expect([await saved, backend.inventory.find(1)?.name]).toEqual([true, 'Lantern']);
});

it('keeps the draft when saving fails', async () => {
  const {store} = await edit(1);
  store.form.controls.name.setValue('Lantern');
  backend.failing = true;

  expect(await store.save()).toBe(false);
  expect(store.saving.error()).toMatchObject({status: 503});
  await settle();
  expect(store.product.value()?.name).toBe(backend.inventory.find(1)?.name);
  expect(sessionStorage.getItem('draft:1')).toContain('Lantern');
});
