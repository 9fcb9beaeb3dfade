import {inject, makeStateKey, TransferState} from '@angular/core';
import {ɵequals} from 'ngx-sluice/core';
import type {Host} from '../host';
import type {Entry} from './entry';

/** An answer of the server. One that is not `final` is shown, and loaded again. */
export type Transferred<T> = [answer: T, final: boolean];

/** An instance is keyed by a serial number, which means another instance in the browser. */
const INSTANCE_KEY = /#\d+\{/;

/** On the server, has the entries written into the page. In the browser, takes them out, by key. */
export function transfer<I, T>(
  name: string,
  host: Host,
  entries: ReadonlyMap<string, Entry<I, T>>,
): [string, Transferred<T>][] {
  const state = inject(TransferState);
  const stateKey = makeStateKey<[string, Transferred<T>][]>(name);
  if (host.isServer) {
    state.onSerialize(stateKey, () =>
      [...entries.values()]
        .filter(({key, layers}) => !INSTANCE_KEY.test(key) && survivesJson(layers.stored))
        .map(({key, layers, isFinal}) => [key, [layers.stored as T, isFinal]]),
    );
    return [];
  }
  const answers = state.get(stateKey, []);
  state.remove(stateKey);
  return host.acceptsTransfers ? answers : [];
}

function survivesJson(value: unknown): boolean {
  try {
    return ɵequals(JSON.parse(JSON.stringify(value)), value);
  } catch {
    return false;
  }
}
