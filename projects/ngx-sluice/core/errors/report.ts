import {throwError} from 'rxjs';
import type {Scoped} from '../host/scope';

/** Hands an error to the handler of the node's store, or else to RxJS's unhandled-error path. */
export function report(error: unknown, node?: Scoped): void {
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
export function guard(node: Scoped, action: () => unknown): void {
  try {
    action();
  } catch (error) {
    report(error, node);
  }
}

/** Runs a step, and keeps its error for `rethrow`, so that the steps after it can still run. */
export function attempt(step: () => unknown, errors: unknown[]): void {
  try {
    step();
  } catch (error) {
    errors.push(error);
  }
}

/** Throws the first error. Only one can be thrown, so the others are reported. */
export function rethrow(errors: unknown[]): void {
  if (!errors.length) return;
  for (const error of errors.slice(1)) report(error);
  throw errors[0];
}
