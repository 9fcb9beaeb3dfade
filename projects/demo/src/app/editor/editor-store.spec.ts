import {TestBed} from '@angular/core/testing';
import {provideNgStore} from 'ngx-sluice';
import {mountStore, settle} from 'ngx-sluice/testing';
import {firstValueFrom} from 'rxjs';
import {FakeBackend} from '../../../test-support/fake-backend';
import {PreferencesStore} from '../preferences/preferences-store';
import {EditorStore} from './editor-store';

let backend: FakeBackend;

beforeEach(() => {
  sessionStorage.clear();
  backend = new FakeBackend();
});

async function edit(id: number | 'new') {
  const providers = [...backend.providers, provideNgStore(PreferencesStore)];
  const page = await mountStore(EditorStore, {url: `/edit/${id}`, path: 'edit/:id', providers});
  await settle();
  return {...page, form: page.store.form, draft: page.store.draft};
}

const writes = () => backend.requests.filter(request => !request.startsWith('GET'));
const kept = () => sessionStorage.getItem('product-draft:1');

it('fills the form, and leaves no draft behind when nothing was edited', async () => {
  const {form, draft, destroy} = await edit(1);
  expect(backend.inventory.find(1)).toMatchObject(
    JSON.parse(JSON.stringify(form().value())) as object,
  );
  expect(draft.isDirty()).toBe(false);

  destroy();
  expect(kept()).toBeNull();
});

it('restores a draft, even an invalid one, until it is discarded', async () => {
  const first = await edit(1);
  first.draft.value.patch({name: 'Lantern', price: 0});
  first.destroy();

  const {form, draft} = await edit(1);
  expect(form().value()).toMatchObject({name: 'Lantern', price: 0});

  draft.discard();
  await settle();
  expect([form.price().value(), kept()]).toEqual([backend.inventory.find(1)?.price, null]);
});

it('opens a draft of an earlier release, and asks about what differs', async () => {
  const earlier = {...backend.inventory.find(1), name: 'Lantern'};
  sessionStorage.setItem('draft:1', JSON.stringify(earlier));

  const {draft} = await edit(1);
  expect(draft.changes()).toEqual({name: 'Lantern'});
  expect(draft.conflicts().map(({path}) => path)).toEqual(['name']);
  expect(sessionStorage.getItem('draft:1')).toBeNull();
});

it('saves once for a double submit', async () => {
  const {form, draft} = await edit(1);
  form.name().value.set('Lantern');

  expect(await Promise.all([draft.save(), draft.save()])).toEqual([true, true]);
  expect(writes()).toEqual(['PUT /api/products/1']);
  expect([backend.inventory.find(1)?.name, draft.isDirty()]).toEqual(['Lantern', false]);
});

it.each([
  {name: ' '},
  {price: 0},
  {price: 1.5},
  {stock: -1},
  {stock: null as never},
  {size: {width: 0, depth: 1, height: 1}},
  {variants: [{name: '', surcharge: 0}]},
])('does not send %p', async fault => {
  const {draft} = await edit(1);
  draft.value.patch(fault);

  expect(await draft.save()).toBe(false);
  expect(backend.requests).toEqual(['GET /api/products/1']);
});

it('follows a product that changes on the server, apart from what was edited', async () => {
  const {form} = await edit(1);
  form.name().value.set('Lantern');
  backend.inventory.update(1, {stock: 888});
  await settle();

  expect(form().value()).toMatchObject({name: 'Lantern', stock: 888});
});

it('keeps the draft until the end of a save that outlives the editor', async () => {
  const {form, draft, destroy} = await edit(1);
  form.name().value.set('Lantern');
  const saved = draft.save();
  destroy();

  expect(kept()).toContain('Lantern');
  expect([await saved, backend.inventory.find(1)?.name]).toEqual([true, 'Lantern']);
  expect(kept()).toBeNull();
});

it('keeps the draft when saving fails', async () => {
  const {store, form, draft} = await edit(1);
  form.name().value.set('Lantern');
  backend.failing = true;

  expect(await draft.save()).toBe(false);
  expect(draft.error()).toMatchObject({status: 503});
  await settle();
  expect(store.product.value()?.name).toBe(backend.inventory.find(1)?.name);
  expect(kept()).toContain('Lantern');
});

it('creates a product once, and moves to its URL', async () => {
  const {form, draft, url} = await edit('new');
  form.name().value.set('Lantern');
  await draft.save();
  await settle();
  form.stock().value.set(3);
  await draft.save();

  expect(url()).toBe('/edit/10001');
  expect(writes()).toEqual(['POST /api/products', 'PUT /api/products/10001']);
});

it('saves by itself once autosave is switched on', async () => {
  const {form} = await edit(1);
  TestBed.inject(PreferencesStore).form.controls.autosave.setValue(true);
  form.stock().value.set(777);

  await firstValueFrom(backend.inventory.changes);
  expect(backend.inventory.find(1)?.stock).toBe(777);
  await settle();
});
