import type {DataSource} from 'ngx-sluice/core';
import type {QueryEdit} from 'ngx-sluice/query';
import type {ObservableInput, ObservedValueOf} from 'rxjs';

/** A part of the value that this user and another have both changed, differently. */
export interface DraftConflict {
  /** Dotted, as in `lines.1.qty`. For a row that the user removed, it is the list's. */
  readonly path: string;
  /** What the draft holds, or `undefined` if the user removed it. */
  readonly mine: unknown;
  /** What the record holds, or `undefined` if the other user removed it. */
  readonly theirs: unknown;
}

/** Lists of messages by dotted path. */
export type DraftFieldErrors = Readonly<Partial<Record<string, readonly string[]>>>;

/** What a draft's `save` gets beside the value. */
export interface DraftSaveContext<R, V> {
  /** The record that the value is built on, or `undefined` for a new one. */
  readonly base: R | undefined;
  /** The top-level fields that differ from it. */
  readonly changes: Partial<V>;
  /** Fires on a timeout and on `Queries.clear()`. Leaving the page does not fire it. */
  readonly abortSignal: AbortSignal;
}

type RowsIn<T> = T extends readonly (infer Row)[] ? Extract<Row, object> : never;

/** The rows of the lists in a value, down to four levels. */
export type DraftRow<T, Levels extends unknown[] = []> = Levels['length'] extends 4
  ? never
  : T extends readonly (infer Row)[]
    ? RowsIn<T> | DraftRow<Row, [...Levels, T]>
    : T extends Date
      ? never
      : T extends object
        ? DraftRow<T[keyof T], [...Levels, T]>
        : never;

/** How a draft edits a record `R` as a value `V`. `I` names the record, and `save` returns an `S`. */
export interface DraftOptions<I, R, V, S extends ObservableInput<unknown> = ObservableInput<R>> {
  /** The value before the record has loaded, and that of a new one. It has every field. */
  blank: V;
  /** The editable value of a record. By default, the fields that `blank` has. */
  toDraft?: (record: R) => NoInfer<V>;
  /** Sends the value, and gives the saved record or nothing. */
  save: (value: NoInfer<V>, context: DraftSaveContext<R, NoInfer<V>>) => S;
  /** The edits that queries show while a save is on its way. They never reach the draft. */
  optimistic?: (
    value: NoInfer<V>,
    context: {readonly base: R | undefined},
  ) => QueryEdit | readonly QueryEdit[];
  /** Runs after each save, once the draft has taken the answer. It runs even if the page has gone. */
  onSuccess?: (record: NoInfer<ObservedValueOf<S>>) => void;
  /** Runs once a new record is saved, unless the user has left it. Move to its URL here. */
  onCreated?: (record: R) => void;
  /** Fails a save that gives no answer in this time. */
  timeoutMs?: number;
  /** Finds messages in a failure, by paths such as `lines.1.qty`, `lines[1].qty` or `/lines/1/qty`. */
  fieldErrors?: (
    error: unknown,
  ) => Readonly<Partial<Record<string, string | readonly string[]>>> | null | undefined;
  /** Whether a failure means that the record has changed. By default, a `status` of 409 or 412. */
  isConflict?: (error: unknown) => boolean;
  /** Where a record's unsaved work is kept. A new record has no input. */
  keepIn?: (input: I | undefined) => DataSource<string | undefined>;
  /** Saves this long after the last change. A function is tracked, and `undefined` is off. */
  autosaveMs?: number | (() => number | undefined);
  /**
   * Whether the browser asks before a tab closes with unsaved work. By default it does, unless
   * `keepIn` holds all of that work and no record is being created.
   */
  warnOnClose?: boolean;
  /** What tells a row from the others of its list. By default, its `id`. */
  rowKey?: (row: DraftRow<NoInfer<V>>) => unknown;
}
