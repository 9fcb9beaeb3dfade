import {type Signal, signal, untracked, type WritableSignal} from '@angular/core';
import {
  AbstractState,
  type ReadonlyState,
  ɵreadonlyView,
  ɵsetUntrack,
  ɵwithOnInit,
} from 'ngx-sluice/core';

/** The state has compared the values already, and its comparison is the one that counts. */
const ALWAYS_CHANGED = {equal: (): boolean => false};

/** A state that is a real Angular signal. */
export class SignalState<T> extends AbstractState<T> {
  /** A read-only signal of the state, which is also a source. */
  declare asReadonly: () => Signal<T> & ReadonlyState<T>;

  constructor(initial: T) {
    const cell = signal<unknown>(initial, ALWAYS_CHANGED);
    // eslint-disable-next-line @typescript-eslint/unbound-method -- a signal's methods are bound
    const {set, asReadonly} = cell;
    super(initial, node => {
      node.mirror = set;
      return cell;
    });
    ɵsetUntrack(untracked);

    // The signal is the state, so its own methods would hide ours. They stay bound, like Angular's.
    this.set = super.set.bind(this);
    this.update = super.update.bind(this);
    this.asReadonly = () => ɵreadonlyView<T, Signal<T>>(this, asReadonly() as Signal<T>);
  }
}

/** A `SignalState`, which is also a `WritableSignal`. */
export type SignalStateType<T> = SignalState<T> & WritableSignal<T>;

/**
 * Creates a state that works wherever a `WritableSignal` does. It needs no injection context.
 *
 * @example
 * readonly search = signalState('');
 * // <input [(ngModel)]="store.search" /> {{ store.search() }}
 */
export function signalState<T>(
  initial: T,
  onInit?: NoInfer<(state: SignalStateType<T>) => void>,
): SignalStateType<T> {
  return ɵwithOnInit(new SignalState(initial) as SignalStateType<T>, onInit);
}
