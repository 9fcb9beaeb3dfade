import type {TaskOptions} from 'ngx-sluice/core';

/** The application's memory of one kind of request: an answer of type `T` for each input `I`. */
export interface Query<in out I, in out T> {
  /** The entry's value with its pending edits, or `undefined`. It is tracked, and loads nothing. */
  get(input: I): T | undefined;
  /** A fresh value, loaded if need be. The promise may be ignored, as for a prefetch. */
  fetch(input: I): Promise<T>;
  /** Stores a fresh answer. It beats a load that is on its way. */
  set(input: I, value: T): void;
  /**
   * Changes the stored answer beneath its pending edits, with no request. `change` must not mutate,
   * and must be safe to repeat: it is also applied to an answer that is on its way.
   */
  update(input: I, change: (value: T, input: I) => T): void;
  /** Updates every entry, or those whose input passes `where`. */
  updateAll(change: (value: T, input: I) => T, where?: (input: I) => boolean): void;
  /** Forgets an entry. A group that shows it is `idle`, until it reloads or comes to it again. */
  remove(input: I): void;
  /** Marks an entry as stale. If it is shown it reloads, and keeps its value meanwhile. */
  invalidate(input: I): void;
  /** Invalidates every entry, or those whose input passes `where`. */
  invalidateAll(where?: (input: I) => boolean): void;
  /** Describes an optimistic edit of one entry, for `mutationGroup`. `change` must not mutate. */
  edit(input: I, change: (value: T, input: I) => T): QueryEdit;
  /** Describes an optimistic edit of every entry, or of those whose input passes `where`. */
  editAll(change: (value: T, input: I) => T, where?: (input: I) => boolean): QueryEdit;
}

/** How the write behind an edit has ended. Its entries go stale, unless it is `'kept-fresh'`. */
export type EditOutcome = 'kept' | 'kept-fresh' | 'withdrawn';

/** An optimistic edit. It does nothing until a mutation's `optimistic` returns it. */
export interface QueryEdit {
  /** Not public API. Shows the edit, and returns the function that ends it. */
  readonly ɵapply: () => (outcome: EditOutcome) => void;
}

type ItemOf<T> = T extends readonly (infer Item)[] ? Extract<Item, object> : never;

/** The rows of an answer that is a list, or that has lists as fields. */
export type RowOf<T> = T extends readonly unknown[] ? ItemOf<T> : ItemOf<T[keyof T]>;

/** How a query loads and keeps its entries. */
export interface QueryOptions<T> extends Pick<TaskOptions, 'retry' | 'timeoutMs'> {
  /** How long an answer is used without asking again. By default 10 seconds. */
  freshMs?: number;
  /** How long an entry that no group shows is kept. By default 5 minutes. */
  keepMs?: number;
  /** How many entries that no group shows are kept. By default 100. */
  maxEntries?: number;
  /** Whether stale and failed entries reload when the tab or the network returns. By default they do. */
  refresh?: boolean;
  /** A string or number that matches a new row with the old one. By default, a row's `id`. */
  rowKey?: (row: RowOf<T>) => unknown;
  /** Carries the server's answers to the browser, under this name in `TransferState`. */
  transferAs?: string;
}

/** The defaults of all queries. A query's own options win. */
export interface QueryDefaults extends Omit<QueryOptions<unknown>, 'rowKey' | 'transferAs'> {
  /** Hears of each failed load and write once, after its retries. It runs in an injection context. */
  onError?: (error: unknown) => void;
}

/** How a mutation group runs its writes. */
export interface MutationOptions<I, R> extends Pick<TaskOptions, 'timeoutMs'> {
  /** The edits to show from the launch until the write ends. */
  optimistic?: (input: I) => QueryEdit | readonly QueryEdit[];
  /** The place for `set`, `update` and `invalidate`. It runs even if the group has completed. */
  onSuccess?: (result: R, input: I) => void;
  /** Hears of each failure. Once the group has completed, it takes the place of the `ErrorHandler`. */
  onError?: (error: unknown, input: I) => void;
  /** With `false`, success leaves the edited entries as fresh as they were. */
  reloadEdited?: boolean;
  /**
   * What a write does while another runs: wait for it (`'concat'`, the default), run beside it
   * (`'merge'`), or nothing (`'exhaust'`).
   */
  concurrency?: 'concat' | 'merge' | 'exhaust';
  /** Applies `concurrency` to each key apart, so that rows do not wait for each other. */
  keyOf?: (input: I) => unknown;
}
