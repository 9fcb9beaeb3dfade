import {deepStrictEqual} from 'node:assert';
import {application, createScope, flush} from './application';
import {type Contestant, LOADED} from './catalog';
import {times} from './measure';

/** Creates and loads stores, and checks that each has its data. Returns what destroys them. */
export async function openStores({type, provider}: Contestant, count: number): Promise<() => void> {
  const scopes = times(count, () => createScope(provider));
  const stores = scopes.map(scope => scope.get(type));
  // One change detection for all stores, which spares NgRx's effects the cost of one each.
  application.tick();
  await flush();
  deepStrictEqual(
    stores.filter(store => !store.loading?.() && store.summary() === LOADED).length,
    count,
  );
  return () => scopes.forEach(scope => scope.destroy());
}
