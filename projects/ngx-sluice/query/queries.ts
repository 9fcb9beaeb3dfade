import {inject, Injectable} from '@angular/core';
import {HOST} from './host';

/** Acts on all of the application's queries at once. */
@Injectable({providedIn: 'root'})
export class Queries {
  readonly #host = inject(HOST);

  /** Marks every entry as stale. Those that are shown reload, and keep their value meanwhile. */
  invalidate(): void {
    this.#host.broadcast('invalidateAll');
  }

  /**
   * Forgets everything, for a change of user: values, edits, placeholders, loads and writes.
   * Entries that are shown load again.
   */
  clear(): void {
    this.#host.broadcast('clear');
  }
}
