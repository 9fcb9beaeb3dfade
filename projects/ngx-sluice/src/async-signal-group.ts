import {type Signal, untracked} from '@angular/core';
import {
  AbstractAsyncGroup,
  type AsyncData,
  type ReadonlyState,
  ɵresultHandlesOf,
  ɵsetUntrack,
  ɵwithOnInit,
} from 'ngx-sluice/core';
import {readonlySignal} from './readonly-signal';
import {signalState, type SignalStateType} from './signal-state';

/** An async group whose `state`, `value` and `error` are signals. */
export class AsyncSignalGroup<L, S, F = unknown> extends AbstractAsyncGroup<L, S, F> {
  #value: (ReadonlyState<S | undefined> & Signal<S | undefined>) | undefined;
  #error: (ReadonlyState<F | undefined> & Signal<F | undefined>) | undefined;

  constructor(fallbackValue?: S) {
    super(signalState, fallbackValue);
    ɵsetUntrack(untracked);
    this.markAsReady();
  }

  /** Where the group's requests stand. */
  override get state(): SignalStateType<AsyncData> {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- by signalState
    return super.state as SignalStateType<AsyncData>;
  }

  /** What `success` last emitted. It stays while the next request loads, unless `keepValue` is off. */
  override get value(): ReadonlyState<S | undefined> & Signal<S | undefined> {
    return (this.#value ??= readonlySignal(ɵresultHandlesOf(this).lastValue));
  }

  /** The last failure, until the next launch or success. */
  override get error(): ReadonlyState<F | undefined> & Signal<F | undefined> {
    return (this.#error ??= readonlySignal(ɵresultHandlesOf(this).lastError));
  }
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
