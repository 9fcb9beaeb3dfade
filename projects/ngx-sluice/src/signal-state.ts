import {type Signal, signal, untracked, type WritableSignal} from '@angular/core';
import {
  AbstractState,
  type ReadonlyState,
  ɵreadonlyView,
  ɵsetUntrack,
  type ɵStateHandle,
  ɵwithOnInit,
} from 'ngx-sluice/core';

/** A state that is a real Angular signal. */
export class SignalState<T> extends AbstractState<T> {
  /** A read-only signal of the state, which is also a source. */
  declare asReadonly: () => Signal<T> & ReadonlyState<T>;

  constructor(initial: T) {
    super(initial, createSignal);
    ɵsetUntrack(untracked);
  }
}

/** The signal becomes the state, so its own methods give way to ours. They stay bound. */
function createSignal(node: object): () => unknown {
  const handle = node as ɵStateHandle<unknown>;
  const cell = signal(handle.latest);
  const state = cell as unknown as SignalState<unknown>;
  // eslint-disable-next-line @typescript-eslint/unbound-method -- a signal's methods are bound
  const {set, asReadonly} = cell;

  handle.updateSignal = set;
  state.set = value => {
    // The usual write is spelled out, so that V8 inlines it down to the signal's own setter.
    if (handle.isPlainChange(value)) {
      set(value);
      handle.commit(value);
    } else {
      handle.write(value);
    }
    return state;
  };
  state.update = AbstractState.prototype.update.bind(state) as typeof state.update;
  state.asReadonly = () => ɵreadonlyView(handle, asReadonly());
  return cell;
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
