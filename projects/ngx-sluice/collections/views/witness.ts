import {computed, type Signal} from '@angular/core';

/**
 * Does some work now, and returns a signal of whether all the signals that it read are unchanged.
 * The caller tracks those signals too, even if the work throws.
 *
 * A `computed` forgets what it read each time that it runs. Work that builds on earlier work must
 * not, so each piece of it gets a `computed` of its own.
 */
export function witness(work: () => void): Signal<boolean> {
  let pending: (() => void) | undefined = work;
  const isUnchanged = computed(() => {
    const first = pending;
    pending = undefined;
    first?.();
    return !!first;
  });
  isUnchanged();
  return isUnchanged;
}
