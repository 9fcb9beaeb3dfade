import {
  type EnvironmentInjector,
  Injector,
  runInInjectionContext,
  type Signal,
  signal,
} from '@angular/core';
import {
  injectQuery,
  notifyManager,
  provideTanStackQuery,
  QueryClient,
} from '@tanstack/angular-query-experimental';
import {query, type Query, queryGroup, records} from 'ngx-sluice/query';
import {createScope} from './application';

export interface Row {
  id: number;
  stock: number;
}

/** A cache of values by id, whose answers stay fresh. */
export interface Cache<T> {
  /** The parent of the pages that show it. */
  readonly injector: EnvironmentInjector;
  set(id: number, value: T): void;
  /** Takes rows that the server has pushed into every entry, which has to be a list. */
  push(rows: Row[]): void;
  /** Call it in a page's injection context. */
  show(id: number): Signal<T | undefined>;
  destroy(): void;
}

export type CreateCache = <T>() => Cache<T>;

export function within<T>(injector: EnvironmentInjector, create: () => T): T {
  return runInInjectionContext(injector.get(Injector), create);
}

function load(): never {
  throw new Error('Every entry of a benchmark is cached.');
}

export function sluiceCache<T>(): Cache<T> {
  const injector = createScope([]);
  const items = within(injector, () =>
    query<number, T>(load, {freshMs: Infinity, maxEntries: Infinity}),
  );
  const row = within(injector, () => records({in: [items as unknown as Query<number, Row[]>]}));
  return {
    injector,
    set: (id, value) => items.set(id, value),
    push: rows => row.put(rows),
    show: id => queryGroup(items, signal(id)).value,
    destroy: () => injector.destroy(),
  };
}

export function tanstackCache<T>(): Cache<T> {
  // It notifies in a timer by default, and waiting for that would count as its time.
  notifyManager.setScheduler(queueMicrotask);
  const injector = createScope(provideTanStackQuery(new QueryClient()));
  const client = injector.get(QueryClient);
  return {
    injector,
    set: (id, value) => client.setQueryData(['items', id], value),
    push: rows => {
      const byId = new Map(rows.map(row => [row.id, row]));
      // Returning nothing spares an entry without these rows its update.
      client.setQueriesData<Row[]>({queryKey: ['items']}, old =>
        old?.some(({id}) => byId.has(id))
          ? old.map(row => (byId.has(row.id) ? {...row, ...byId.get(row.id)} : row))
          : undefined,
      );
    },
    show: first => {
      const id = signal(first);
      return injectQuery(() => ({
        queryKey: ['items', id()],
        queryFn: load,
        staleTime: Infinity,
      })).data;
    },
    destroy: () => {
      client.clear();
      injector.destroy();
    },
  };
}
