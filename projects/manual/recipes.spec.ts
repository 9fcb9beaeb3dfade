import {HttpClient} from '@angular/common/http';
import type {Signal, Type} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {provideRouter, type ResolveFn, Router, type Routes} from '@angular/router';
import {RouterTestingHarness} from '@angular/router/testing';
import {provideTanStackQuery, QueryClient} from '@tanstack/angular-query-experimental';
import {type NgStore, type SignalStateType} from 'ngx-sluice';
import {settle} from 'ngx-sluice/testing';
import {of} from 'rxjs';
import {supply} from './load-example';
import {recipe, slowQuery, start} from './recipe-support';

async function open(routes: Routes, url: string, providers: unknown[] = []) {
  TestBed.configureTestingModule({providers: [provideRouter(routes), providers]});
  const harness = await RouterTestingHarness.create(url);
  await settle();
  return harness.routeNativeElement as HTMLElement;
}

const currentUrl = () => TestBed.inject(Router).url;

beforeEach(() => jest.useFakeTimers({doNotFake: ['queueMicrotask']}));
afterEach(() => jest.useRealTimers());

it('a Material table pages and sorts through the URL', async () => {
  const component = recipe('A Material table', 'UsersTable') as Type<unknown>;
  const get = (_: string, {params}: {params: object}) =>
    of({rows: [{name: Object.values(params).join()}], total: 95});
  const page = await open([{path: '', component}], '/?page=2', [
    {provide: HttpClient, useValue: {get}},
  ]);
  const click = async (selector: string) => {
    page.querySelector<HTMLElement>(selector)?.click();
    await settle();
    return [currentUrl(), page.querySelector('td')?.textContent];
  };

  expect(page.textContent).toContain('11 – 20 of 95');
  expect(await click('[aria-label="Next page"]')).toEqual(['/?page=3', 'name,false,3,10']);
  expect(await click('th')).toEqual(['/?desc=true', 'name,true,1,10']);
  expect(page.textContent).toContain('1 – 10 of 95');
});

it('a store follows an input, and never shows the earlier user', async () => {
  const users = slowQuery((id: number) => ({name: `User ${id}`}));
  supply({users});
  const card = TestBed.createComponent(
    recipe('A store that follows an input', 'UserCard') as Type<unknown>,
  );
  const text = () => (card.nativeElement as HTMLElement).textContent;

  for (const id of [1, 2]) {
    card.componentRef.setInput('id', id);
    card.detectChanges();
    expect(text()).toBe('');
    await settle();
    expect(text()).toBe(`User ${id}`);
  }
  expect(users.asked).toEqual([1, 2]);
});

it('a dependent request waits for the first', async () => {
  const store = start('Dependent requests', 'ProfileStore', () => ({
    users: slowQuery((id: number) => ({teamId: id * 10})),
    teams: slowQuery((id: number) => ({name: `Team ${id}`})),
  })) as NgStore & {id: SignalStateType<number>; team: {value: Signal<unknown>}};
  await settle();
  expect(store.team.value()).toEqual({name: 'Team 10'});

  store.id.set(2);
  expect(store.team.value()).toBeUndefined();
  await settle();
  expect(store.team.value()).toEqual({name: 'Team 20'});
});

it('polling reloads until the store ends', async () => {
  let count = 0;
  const store = start('Polling', 'InboxStore', () => ({
    unreadCount: slowQuery(() => ++count),
  })) as NgStore & {unread: {value: Signal<number>}};
  await jest.advanceTimersByTimeAsync(61_000);
  expect(store.unread.value()).toBe(3);

  store.complete();
  await jest.advanceTimersByTimeAsync(61_000);
  expect(count).toBe(3);
});

it('undo brings one row back, and the other is deleted after the page has gone', async () => {
  const ids = new Set([1, 2, 3]);
  const store = start('Undo', 'NotesStore', () => ({
    notes: slowQuery(() => [...ids].map(id => ({id}))),
    deleteNote: (id: number) => of(ids.delete(id)),
  })) as NgStore & {
    list: {value: Signal<unknown>};
    remove: {run(id: number): void};
    undo(id: number): void;
  };
  await settle();

  store.remove.run(1);
  store.remove.run(2);
  expect(store.list.value()).toEqual([{id: 3}]);
  await jest.advanceTimersByTimeAsync(4000);
  store.undo(1);
  expect(store.list.value()).toEqual([{id: 1}, {id: 3}]);
  store.complete();
  await settle();
  expect([...ids]).toEqual([1, 3]);
});

it('a resolver prefetches without holding up the navigation', async () => {
  const order = recipe('Prefetching in a resolver', 'prefetchOrder') as ResolveFn<void>;
  TestBed.configureTestingModule({
    providers: [provideRouter([{path: 'orders/:id', resolve: {order}, children: []}])],
  });
  const orders = slowQuery((id: number) => ({total: id}));
  supply({orders});

  await TestBed.inject(Router).navigateByUrl('/orders/7');
  expect([orders.asked, orders.get(7)]).toEqual([[7], undefined]);
  await settle();
  expect(orders.get(7)).toEqual({total: 7});
});

it('signing out leaves the page, and forgets the token and the answers', async () => {
  const store = start('Signing out', 'SessionStore', () => ({})) as NgStore & {
    token: SignalStateType<string | null>;
    signOut(): Promise<void>;
  };
  const orders = slowQuery((id: number) => id);
  orders.set(1, 1);
  store.token.set('secret');

  await store.signOut();
  expect([currentUrl(), store.token(), orders.get(1)]).toEqual(['/sign-in', null, undefined]);
});

it('the items of a base class and its subclass work as one store', async () => {
  const store = start('A base class for stores', 'OrdersStore', () => ({
    orders: slowQuery(({text}: {text: string}) => (text ? [] : [{id: 1}])),
  })) as NgStore & {
    search: {filters: SignalStateType<{text: string}>};
    selected: SignalStateType<number[]>;
    isEmpty: Signal<boolean>;
  };
  await settle();
  store.selected.set([1]);
  expect(store.isEmpty()).toBe(false);

  store.search.filters.set({text: 'x'});
  await settle();
  expect([store.isEmpty(), store.selected()]).toEqual([true, []]);
});

it('TanStack Query follows the filters', async () => {
  const findBooks = jest.fn((text: string) => Promise.resolve([`About ${text}`]));
  supply({findBooks});
  const component = recipe('TanStack Query with our filters', 'BooksPage') as Type<unknown>;
  const page = await open([{path: '', component}], '/?text=owls', [
    provideTanStackQuery(new QueryClient()),
  ]);
  expect(page.textContent).toBe('About owls');

  const input = page.querySelector('input') as HTMLInputElement;
  input.value = 'bats';
  input.dispatchEvent(new Event('input'));
  // TanStack Query notifies in a timer of its own, which settle() knows nothing of.
  await jest.advanceTimersByTimeAsync(100);
  await settle();
  expect([currentUrl(), page.textContent]).toEqual(['/?text=bats', 'About bats']);
  expect(findBooks).toHaveBeenCalledTimes(2);
});
