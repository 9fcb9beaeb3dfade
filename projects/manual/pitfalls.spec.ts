import type {Type} from '@angular/core';
import type {NgStore, SignalStateType} from 'ngx-sluice';
import {mountStore, record, settle} from 'ngx-sluice/testing';
import {loadExample} from './load-example';

it('a row changed in place is no change, and a replaced one is', async () => {
  const {todos, finishWrongly, finish} = loadExample('pitfalls.md', 'Changing a row in place') as {
    todos: SignalStateType<{done: boolean}[]>;
    finishWrongly: (index: number) => void;
    finish: (index: number) => void;
  };
  todos.set([{done: false}, {done: false}]);
  await settle();
  const {values} = record(todos);

  finishWrongly(0);
  await settle();
  expect(values).toHaveLength(1);
  finish(1);
  await settle();
  expect(values).toHaveLength(2);
});

it('form.reset() also clears sort and size, and clear(keys) keeps them', async () => {
  const {OrdersStore} = loadExample('pitfalls.md', 'Clearing filters with `form.reset()`') as {
    OrdersStore: Type<NgStore & {search: {form: {reset(): void}}; clearFilters(): void}>;
  };
  const {store, url} = await mountStore(OrdersStore, {url: '/?text=a&sort=sum&size=50&page=3'});

  store.clearFilters();
  await settle();
  expect(url()).toBe('/?sort=sum&size=50');
  store.search.form.reset();
  await settle();
  expect(url()).toBe('/');
});
