import {throwError} from 'rxjs';
import type {Node} from '../engine/node';

/** Hands an error to the handler of the node's store, or else to RxJS's unhandled-error path. */
export function report(error: unknown, node?: Node): void {
  const scope = node?.scope;
  try {
    if (!scope) throw error;
    scope.report(error);
  } catch (unhandled) {
    // A handler that rethrows must not abort the flush that called it.
    throwError(() => unhandled).subscribe();
  }
}

/** Runs user code whose failure must not stop the work around it. */
export function guard(node: Node, action: () => unknown): void {
  try {
    action();
  } catch (error) {
    report(error, node);
  }
}
