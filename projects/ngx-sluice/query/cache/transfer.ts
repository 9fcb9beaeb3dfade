import {DestroyRef, inject, makeStateKey, TransferState} from '@angular/core';
import {ɵequals} from 'ngx-sluice/core';
import type {Host} from '../host';
import type {Entry} from './entry';

declare const ngDevMode: unknown;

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
  if (typeof ngDevMode === 'undefined' || ngDevMode) claimName(name, host);
  const state = inject(TransferState);
  const stateKey = makeStateKey<[string, Transferred<T>][]>(name);
  if (host.isServer) {
    state.onSerialize(stateKey, () =>
      [...entries.values()]
        .filter(({key, layers}) => !INSTANCE_KEY.test(key) && survivesJson(layers.stored))
        .map(({key, layers, phase}) => [key, [layers.stored, phase === 'resolved']]),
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

/** The names of each application's live queries. Only development builds fill it. */
const namesInUse = /* @__PURE__ */ new WeakMap<Host, string[]>();

function claimName(name: string, host: Host): void {
  const names = namesInUse.get(host) ?? [];
  if (names.includes(name)) {
    console.warn(
      `Two queries have transferAs: '${name}', so they lose or mix up the server's answers. ` +
        'Give each its own name, or define the query once, in a service.',
    );
  }
  names.push(name);
  namesInUse.set(host, names);
  inject(DestroyRef).onDestroy(() => names.splice(names.indexOf(name), 1));
}
