import {withOnInit} from '../items/abstract-item';
import {state} from '../items/state';
import {AbstractAsyncGroup} from './abstract-async-group';

/** An async group that needs no framework. */
export class AsyncGroup<L, S, F = unknown> extends AbstractAsyncGroup<L, S, F> {
  constructor(fallbackValue?: S) {
    super(state, fallbackValue);
    this.markAsReady();
  }
}

/**
 * Creates a group for a request that takes an `L`, and succeeds with an `S` or fails with an `F`.
 * `fallbackValue` is emitted on `success` after each failure.
 *
 * @example
 * readonly user = asyncGroup<number, User>(group => {
 *   group.useTask(id => this.#api.user(id)).useCache(60);
 *   group.launch.receive(this.userId);
 * });
 */
export function asyncGroup<L, S, F = unknown>(
  onInit?: (group: AsyncGroup<L, S, F>, sameGroup: AsyncGroup<L, S, F>) => void,
  fallbackValue?: S,
): AsyncGroup<L, S, F> {
  return withOnInit(new AsyncGroup<L, S, F>(fallbackValue), onInit);
}
