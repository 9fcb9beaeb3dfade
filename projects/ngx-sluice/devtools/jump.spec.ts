import {ChangeDetectionStrategy, Component, Injectable} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {Router} from '@angular/router';
import {asyncSignalGroup, NgStore, signalState} from 'ngx-sluice';
import {provideSluiceDevtools} from 'ngx-sluice/devtools';
import {routeFiltersGroup} from 'ngx-sluice/router';
import {localStoragePart} from 'ngx-sluice/storage';
import {mountStore, record, settle} from 'ngx-sluice/testing';
import {tap} from 'rxjs';
import {FakeExtension} from '../test-support/redux-extension';

let extension: FakeExtension;
beforeEach(() => (extension = new FakeExtension().install()));
afterEach(() => extension.uninstall());

afterEach(() => {
  jest.restoreAllMocks();
  localStorage.clear();
});

@Injectable()
class Catalog extends NgStore {
  readonly list = jest.fn(({search}: {search: string}) => Promise.resolve([`${search}!`]));
  readonly sideEffect = jest.fn();
  readonly query = routeFiltersGroup({initialQueryParams: {search: 'all'}});
  readonly products = asyncSignalGroup<{search: string}, string[]>(group => {
    group.useTask(this.list).launch.receive(this.query.filters);
  });
  readonly theme = signalState('light').connect(localStoragePart('theme'));
  readonly seen = signalState(new Set([new Date(0)]), seen => seen.effect(tap(this.sideEffect)));
}

@Component({
  template:
    '{{ store().query.filters().search }} {{ store().products.value() }} {{ store().theme() }}',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class View {
  readonly store = () => mounted;
}

let mounted: Catalog;

/** A catalogue whose every state has changed since the entry `past`. */
async function mountWithPast(maxAge?: number) {
  const page = await mountStore(Catalog, {providers: [provideSluiceDevtools({maxAge})]});
  const store = (mounted = page.store);
  const view = TestBed.createComponent(View);
  await settle();
  const past = extension.entries.length - 1;

  store.query.filters.set({search: 'lamp'});
  store.theme.set('dark');
  store.seen.set(new Set());
  await settle();

  const text = async () => {
    await settle();
    return (view.nativeElement as HTMLElement).textContent;
  };
  return {...page, past, text};
}

it('shows the past in the view, and runs no effect, request, navigation or storage write', async () => {
  const {store, url, past, text} = await mountWithPast();
  const navigation = record(TestBed.inject(Router).events);
  const filters = record(store.query.filters);
  const setItem = jest.spyOn(Storage.prototype, 'setItem');
  store.list.mockClear();
  store.sideEffect.mockClear();
  const entries = extension.entries.length;

  extension.jump(past);
  expect(await text()).toBe('all all! light');
  extension.jump();
  expect(await text()).toBe('lamp lamp! dark');

  expect(store.list).not.toHaveBeenCalled();
  expect(store.sideEffect).not.toHaveBeenCalled();
  expect(setItem).not.toHaveBeenCalled();
  expect(navigation.values).toEqual([]);
  expect(filters.values).toEqual([{search: 'lamp'}]);
  expect(url()).toBe('/?search=lamp');
  expect(extension.entries).toHaveLength(entries);
});

it('shows the real values, not their JSON', async () => {
  const {store, past} = await mountWithPast();
  extension.jump(past);
  expect(store.seen()).toEqual(new Set([new Date(0)]));
});

it('follows the slider, back and forth', async () => {
  const {past, text} = await mountWithPast();
  extension.slide(past);
  expect(await text()).toBe('all all! light');
  extension.slide(extension.entries.findLastIndex(({type}) => type === 'Catalog.theme'));
  expect(await text()).toBe('lamp all! dark');
  extension.slide(extension.entries.length - 1);
  expect(await text()).toBe('lamp lamp! dark');
});

it('returns to the present when the application goes on, and builds on the present', async () => {
  const {store, past, text} = await mountWithPast();
  extension.jump(past);

  store.theme.update(theme => `${theme}er`);

  expect(await text()).toBe('lamp lamp! darker');
  expect(localStorage.getItem('theme')).toBe('"darker"');
});

it('returns to the present when the monitor closes', async () => {
  const {past, text} = await mountWithPast();
  extension.jump(past);
  extension.post({type: 'STOP'});
  expect(await text()).toBe('lamp lamp! dark');
});

it('starts a new list on Commit, in which jumps still work', async () => {
  const {store, past, text} = await mountWithPast();
  extension.jump(past);
  extension.dispatch({type: 'COMMIT'});
  expect(extension.entries).toEqual([{type: '@@INIT'}]);
  expect(await text()).toBe('lamp lamp! dark');

  store.theme.set('sepia');
  extension.jump(0);
  expect(await text()).toBe('lamp lamp! dark');
});

it.each([
  ['Skip', {type: 'DISPATCH', payload: {type: 'TOGGLE_ACTION', id: 2}}],
  ['Skip', {type: 'DISPATCH', payload: {type: 'SET_ACTIONS_ACTIVE', start: 1, end: 3}}],
  ['Reordering', {type: 'DISPATCH', payload: {type: 'REORDER_ACTION', actionId: 2}}],
  ['Import', {type: 'DISPATCH', payload: {type: 'IMPORT_STATE', nextLiftedState: {}}}],
  ['Dispatch', {type: 'ACTION', payload: '{type: "Catalog.theme"}'}],
])('says in the monitor that %s is not supported, and changes nothing', async (name, message) => {
  const {text} = await mountWithPast();
  const entries = [...extension.entries];

  extension.post(message);

  expect(extension.errors).toEqual([expect.stringContaining(`${name} is not supported`)]);
  expect([await text(), extension.entries]).toEqual(['lamp lamp! dark', entries]);
});

it('has no notice for what works, or what the extension does by itself', async () => {
  const {past} = await mountWithPast();
  extension.jump(past);
  for (const type of ['START', 'STOP']) extension.post({type});
  for (const type of ['PAUSE_RECORDING', 'COMMIT']) extension.dispatch({type});
  expect(extension.errors).toEqual([]);
});

it('forgets entries beyond maxAge', async () => {
  const {past, text} = await mountWithPast(2);
  extension.jump(past);
  expect(await text()).toBe('lamp lamp! dark');
});

it('does not give a store the past of an earlier one with its name', async () => {
  const page = await mountStore(Catalog, {url: '/a', providers: [provideSluiceDevtools()]});
  await settle();
  const past = extension.entries.length - 1;
  await page.navigate('/elsewhere');
  await page.navigate('/a?search=desk');
  await settle();

  extension.jump(past);

  expect(page.store.query.filters()).toEqual({search: 'desk'});
});
