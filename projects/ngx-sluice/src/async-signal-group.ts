import {type Signal, untracked} from '@angular/core';
import {
  AbstractAsyncGroup,
  type AsyncData,
  type ReadonlyState,
  ɵsetUntrack,
  ɵwithOnInit,
} from 'ngx-sluice/core';
import {readonlySignal} from './readonly-signal';
import {signalState, type SignalStateType} from './signal-state';

/** An async group whose `state`, `value` and `error` are signals. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the base has them
export class AsyncSignalGroup<L, S, F = unknown> extends AbstractAsyncGroup<L, S, F> {
  constructor(fallbackValue?: S) {
    super(signalState, fallbackValue, readonlySignal);
    ɵsetUntrack(untracked);
    this.markAsReady();
  }
}

/** The base class's getters, with the types of what they give here. */
export interface AsyncSignalGroup<L, S, F = unknown> extends AbstractAsyncGroup<L, S, F> {
  /** Where the group's requests stand. */
  get state(): SignalStateType<AsyncData>;
  /** What `success` last emitted. It stays while the next request loads, unless `keepValue` is off. */
  get value(): ReadonlyState<S | undefined> & Signal<S | undefined>;
  /** The last failure, until the next launch or success. */
  get error(): ReadonlyState<F | undefined> & Signal<F | undefined>;
}

/**
 * Creates a group for a request that takes an `L`, and succeeds with an `S` or fails with an `F`.
 * `fallbackValue` is emitted on `success` after each failure.
 *
 * @example
 * readonly products = asyncSignalGroup<Filters, Product[]>(group => {
 *   group.useTask(filters => this.#api.list(filters)).useCache(60);
 *   group.launch.receive(this.filters);
 * });
 */
export function asyncSignalGroup<L, S, F = unknown>(
  onInit?: (group: AsyncSignalGroup<L, S, F>, sameGroup: AsyncSignalGroup<L, S, F>) => void,
  fallbackValue?: S,
): AsyncSignalGroup<L, S, F> {
  return ɵwithOnInit(new AsyncSignalGroup<L, S, F>(fallbackValue), onInit);
}
