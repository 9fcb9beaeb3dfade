import {inject} from '@angular/core';
import {Cause} from './navigation-tracker';
import {URL_WRITER} from './url-writer';

/**
 * Whether the navigation under way is a route group's write. It needs an injection context.
 *
 * @example
 * withViewTransitions({
 *   onViewTransitionCreated: ({transition}) => isUrlWrite() && transition.skipTransition(),
 * });
 */
export function isUrlWrite(): boolean {
  return inject(URL_WRITER).tracker.startedBy === Cause.OURS;
}
