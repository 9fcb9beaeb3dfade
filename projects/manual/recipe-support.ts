import type {Type} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {provideRouter} from '@angular/router';
import {type NgStore, provideNgStore} from 'ngx-sluice';
import {type Query, query} from 'ngx-sluice/query';
import {loadExample, supply} from './load-example';

/** The export `name` of a recipe. `check:docs` checks the recipes' types. */
export const recipe = (heading: string, name: string): unknown =>
  (loadExample('recipes.md', heading) as Record<string, unknown>)[name];

/** A query on a server that takes 100 ms, with the inputs that it was asked for. */
export function slowQuery<I, T>(answer: (input: I) => T): Query<I, T> & {asked: I[]} {
  const asked: I[] = [];
  const load = (input: I): Promise<T> => {
    asked.push(input);
    return new Promise<T>(resolve => setTimeout(() => resolve(answer(input)), 100));
  };
  const made = TestBed.runInInjectionContext(() => query(load));
  return Object.assign(made, {asked});
}

/** Starts a recipe's store in the root, after `prepare` has supplied what it declares. */
export function start(heading: string, name: string, prepare: () => object): NgStore {
  const type = recipe(heading, name) as Type<NgStore>;
  TestBed.configureTestingModule({
    providers: [provideNgStore(type), provideRouter([{path: '**', children: []}])],
  });
  supply(prepare());
  return TestBed.inject(type);
}
