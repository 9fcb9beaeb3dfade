import type {TaskOptions} from 'ngx-sluice/core';

/** The application's memory of one kind of request: an answer of type `T` for each input `I`. */
export interface Query<in out I, in out T> {
  /** The entry's value with its pending edits, or `undefined`. It is tracked, and loads nothing. */
  get(input: I): T | undefined;
  /** A fresh value, loaded if need be. The promise may be ignored, as for a prefetch. */
  fetch(input: I): Promise<T>;
  /** Stores a fresh answer. It beats a load that is on its way. */
  set(input: I, value: T): void;
  /** Marks an entry as stale. If it is shown it reloads, and keeps its value meanwhile. */
  invalidate(input: I): void;
  /** Invalidates every entry, or those whose input passes `where`. */
  invalidateAll(where?: (input: I) => boolean): void;
  /** Describes an optimistic edit of one entry, for `mutationGroup`. `change` must not mutate. */
  edit(input: I, change: (value: T, input: I) => T): QueryEdit;
  /** Describes an optimistic edit of every entry, or of those whose input passes `where`. */
  editAll(change: (value: T, input: I) => T, where?: (input: I) => boolean): QueryEdit;
}

/** An optimistic edit. It does nothing until a mutation's `optimistic` returns it. */
export interface QueryEdit {
  /** Not public API. Shows the edit, and returns the function that ends it. */
  readonly ɵapply: () => (succeeded: boolean) => void;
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

/** How a mutation group runs its writes. */
export interface MutationOptions<I, R> extends Pick<TaskOptions, 'timeoutMs'> {
  /** The edits to show from the launch until the write ends. */
  optimistic?: (input: I) => QueryEdit | readonly QueryEdit[];
  /** The place for `set` and `invalidate`. It runs even if the group has completed. */
  onSuccess?: (result: R, input: I) => void;
  /**
   * What a write does while another runs: wait for it (`'concat'`, the default), run beside it
   * (`'merge'`), or nothing (`'exhaust'`).
   */
  concurrency?: 'concat' | 'merge' | 'exhaust';
  /** Applies `concurrency` to each key apart, so that rows do not wait for each other. */
  keyOf?: (input: I) => unknown;
}
