import {describe} from '../errors/names';
import type {Node} from '../nodes/node';
import type {Request} from './request';

/** The groups whose cache has been of use, or that have been warned about. */
const judged = /* @__PURE__ */ new WeakSet<Node>();

/** An answer that `invalidate` keeps out of the cache says nothing against the cache. */
function showsUse({key, invalidated}: Request): boolean {
  return key !== undefined || !!invalidated;
}

/**
 * Warns if the answer to a launch cannot be cached, and no other could so far. Only development
 * builds call this.
 */
export function warnIfCacheIsUseless(
  group: Node,
  answered: Request,
  running: () => Request[],
): void {
  if (showsUse(answered)) judged.add(group);
  if (judged.has(group)) return;

  // It may be a placeholder, emitted just before the real request starts.
  void Promise.resolve().then(() => {
    if (judged.has(group) || running().some(showsUse)) return;
    judged.add(group);
    console.warn(
      `${describe(group)} has a cache that stores nothing. An answer is cached only if its input can be compared ` +
        'by content, and its request starts during the launch. Use useTask(), or put transmit() inside ' +
        'the flattening operator, and move debounceTime() to launch.manage().',
    );
  });
}
