import {guard, report} from '../errors/report';
import type {BindableSource, BoundSource} from '../items/data-source';
import {equals} from '../values/equals';
import {Link} from './link';
import type {StateNode} from './state-node';

/** Keeps a state and a data source in step, until the state completes. */
export function connect(state: StateNode, dataSource: BindableSource<unknown>): void {
  state.assertAlive();
  const source: BoundSource<unknown> =
    dataSource.ɵbind?.({
      initial: state.initial,
      report: error => report(error, state),
      requestCookies: () => state.scope?.requestCookies(),
    }) ?? dataSource;
  let writing = false;

  /** What the source emits while we are writing to it is an echo. */
  const write = (action: () => void): void => {
    writing = true;
    guard(state, action);
    writing = false;
  };
  const save = (value: unknown): void =>
    write(() => (value === undefined ? source.remove() : source.set(value)));

  const link = new Link(state, undefined, save);
  // Being connected is not the subscription that `useLazyEmissionOnce` means.
  state.lazyOnce = link.lazy;
  link.raw = link.lazy = true;

  write(() => {
    const stored = source.get();
    if (stored !== undefined) state.push(stored);
    else if (state.value !== undefined) (source.seed ?? source.set).call(source, state.value);
  });
  link.open();

  write(() => {
    const subscription = source.$.subscribe({
      next: value =>
        guard(state, () => {
          // An echo that comes late must not undo a newer write.
          if (writing || equals(value, link.seen)) return;
          state.push(value === undefined ? state.initial : value);
          link.seen = state.value;
          link.version = state.version;
        }),
      error: (error: unknown) => {
        link.unsubscribe();
        report(error, state);
      },
    });
    state.hold(subscription);
  });
}
