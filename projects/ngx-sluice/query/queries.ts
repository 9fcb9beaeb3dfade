import {inject, InjectionToken, type Signal, untracked} from '@angular/core';
import type {Subject} from 'rxjs';
import {HOST} from './host';

/** Acts on all of the application's queries at once. */
export interface Queries {
  /** How many loads are pending, reloads and prefetches included. */
  readonly loading: Signal<number>;
  /** How many writes are running or queued. */
  readonly writing: Signal<number>;
  /** Marks every entry as stale. Those that are shown reload, and keep their value meanwhile. */
  invalidate(): void;
  /**
   * Forgets everything, for a change of user: values, edits, placeholders, loads and writes.
   * Entries that are shown load again.
   */
  clear(): void;
}

/** Gives the application's `Queries`, as in `inject(Queries).clear()`. It needs no provider. */
export const Queries = /* @__PURE__ */ new InjectionToken<Queries>('Queries', {
  factory: () => {
    const host = inject(HOST);
    const announce = (event: Subject<void>): void => {
      host.acceptsTransfers = false;
      untracked(() => event.next());
    };
    return {
      loading: host.loads.count,
      writing: host.writes.count,
      invalidate: () => announce(host.invalidated),
      clear: () => {
        host.clearLoop.noteClear();
        announce(host.cleared);
      },
    };
  },
});
