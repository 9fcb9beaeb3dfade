import type {Observable} from 'rxjs';
import type {KeyOf} from './merge-rows';

/** One change of a state that others' work is merged into. */
export interface ValueChange<T> {
  /**
   * - `user`: a write, a discard or a resolved conflict.
   * - `merge`: the record has changed, or a save was answered.
   * - `record`: the state now holds another record, so earlier changes mean nothing.
   */
  readonly cause: 'user' | 'merge' | 'record';
  readonly before: T;
  readonly after: T;
}

/** What a draft's `value` has beyond a state, so that a history can follow it without importing it. */
export interface MergeTarget<T> {
  readonly ɵmerging: {
    /** Emits during each change, once the state has it. */
    readonly changes: Observable<ValueChange<T>>;
    /** For `merge`. It knows a row in all its versions, also from before the row had a key. */
    readonly keyOf: KeyOf;
  };
}
