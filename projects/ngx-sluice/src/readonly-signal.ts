import {type Signal, signal} from '@angular/core';
import {type ReadonlyState, ɵreadonlyView, type ɵStateHandle} from 'ngx-sluice/core';

/** Not deleted, which would make V8 keep the signal's properties in a much larger dictionary. */
const NO_WRITERS = {set: undefined, update: undefined, asReadonly: undefined};

/**
 * A signal of a state that only its group writes. It is one signal with its writers taken off,
 * which weighs less than a `signalState` with a read-only view.
 */
export function readonlySignal<T>(node: object): Signal<T> & ReadonlyState<T> {
  const handle = node as ɵStateHandle<unknown>;
  const cell = signal(handle.latest as T);
  // eslint-disable-next-line @typescript-eslint/unbound-method -- a signal's methods are bound
  handle.updateSignal = cell.set as (value: unknown) => void;
  Object.assign(cell, NO_WRITERS);
  return ɵreadonlyView(handle, cell);
}
