import type {StateNode} from '../nodes/state-node';
import {withOnInit} from './abstract-item';
import {AbstractState, type StateGetter} from './abstract-state';

/** A state that needs no framework. */
export class State<T> extends AbstractState<T> {
  constructor(initial: T) {
    super(initial, node => () => (node as StateNode).latest);
  }
}

/** A `State`, which is also its own getter. */
export type StateType<T> = State<T> & StateGetter<T>;

/**
 * Creates a state.
 *
 * @example
 * readonly total = state(0, total => total.select(this.price, this.count, (p, n) => p * n));
 */
export function state<T>(
  initial: T,
  onInit?: NoInfer<(state: StateType<T>) => void>,
): StateType<T> {
  return withOnInit(new State(initial) as StateType<T>, onInit);
}
