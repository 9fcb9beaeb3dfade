import {throwError} from 'rxjs';
import type {Scoped} from '../host/scope';
import {untrack} from '../host/untrack';

/** Hands an error to the handler of the node's store, or else to RxJS's unhandled-error path. */
export function report(error: unknown, node?: Scoped): void {
  const scope = node?.scope;
  if (!scope) return reportAsUnhandled(error);
  try {
    // Signal Forms validate inside a `computed`, where an error handler could write no signal.
    untrack(() => scope.report(error));
  } catch (unhandled) {
    // A handler that rethrows must not abort the flush that called it.
    reportAsUnhandled(unhandled);
  }
}

function reportAsUnhandled(error: unknown): void {
  throwError(() => error).subscribe();
}
