import {signal} from '@angular/core';
import type {Cache} from '../cache/cache';
import type {Entry, Observer} from '../cache/entry';
import type {Failure} from '../errors';

/** A page's input, with its key. */
export interface Cursor<I> {
  readonly key: string;
  readonly input: I;
}

/** Where a list of pages stands. */
export interface PageList<I, T> {
  /** During a reload, the pages behind the one that is loading are still the old ones. */
  readonly entries: readonly Entry<I, T>[];
  readonly isLoading: boolean;
  readonly failure?: Failure;
}

/** What a chain needs from its group. */
export interface ChainOwner<I, T> {
  readonly cache: Cache<I, T>;
  /** The cursor that follows these pages, unless they are the whole list. */
  cursorAfter(entries: readonly Entry<I, T>[]): Cursor<I> | undefined;
  /** Whether a first input is still the group's. It may have moved on within this tick. */
  isPresent(first: Cursor<I>): boolean;
  changed(): void;
}

/** How many pages were shown from a first page. It is forgotten with that entry. */
const pageCounts = /* @__PURE__ */ new WeakMap<object, number>();

/** The pages that were shown from a first input, as far as they are still cached. */
export function cachedList<I, T>(owner: ChainOwner<I, T>, first: Cursor<I>): PageList<I, T> {
  const entries: Entry<I, T>[] = [];
  for (let cursor: Cursor<I> | undefined = first; cursor; cursor = owner.cursorAfter(entries)) {
    const entry = owner.cache.find(cursor.key, cursor.input);
    entry?.current();
    if (!entry?.layers.answered) break;
    if (entries.push(entry) >= (pageCounts.get(entries[0]) ?? 1)) break;
  }
  return {
    entries,
    isLoading: !entries.length || entries.some(each => each.loading || each.needsLoad),
  };
}

/** The pages that follow from one first input. It loads them one at a time, in order. */
export class PageChain<I, T> implements Observer {
  readonly list = signal<PageList<I, T>>({entries: [], isLoading: true});
  readonly #owner: ChainOwner<I, T>;
  #observed = new Set<Entry<I, T>>();
  /** The first page that is loading or has failed. The pages behind it wait for it. */
  #current: Entry<I, T> | undefined;
  #wantedCount: number;
  #advancing = false;
  #dirty = false;

  constructor(
    owner: ChainOwner<I, T>,
    readonly first: Cursor<I>,
  ) {
    this.#owner = owner;
    const cached = cachedList(owner, first);
    this.list.set(cached);
    this.#wantedCount = cached.entries.length || 1;
    for (const entry of cached.entries) this.#observe(entry);
  }

  wants(entry: object): boolean {
    return entry === this.#current && this.#owner.isPresent(this.first);
  }

  /** Loading a page changes its entry, which comes here again. That waits for this round to end. */
  changed(): void {
    this.#dirty = true;
    if (this.#advancing) return;
    this.#advancing = true;
    while (this.#dirty) {
      this.#dirty = false;
      this.#advance();
    }
    this.#advancing = false;
    this.#owner.changed();
  }

  /** Tries a failed page again, or asks for one page beyond those that are shown. */
  loadMore(): void {
    const {entries, failure} = this.list();
    if (failure) return this.#current?.invalidate();
    this.#wantedCount = entries.length + 1;
    this.changed();
  }

  /** Goes back to one page, after the cache was cleared. */
  restart(): void {
    this.#wantedCount = 1;
    this.changed();
  }

  close(): void {
    // Last page first, so that the first is the last to be evicted.
    for (const entry of [...this.#observed].reverse()) entry.unobserve(this);
    this.#observed.clear();
    this.#wantedCount = 0;
  }

  #advance(): void {
    if (!this.#wantedCount) return;
    const {reached, current} = this.#loadInOrder();
    const shown = reached.filter(({layers}) => layers.answered);
    // The old pages stand in for those that the reload has yet to reach.
    const old = current ? this.list().entries.slice(shown.length) : [];
    const entries = [...new Set([...shown, ...old.filter(({layers}) => layers.answered)])];
    if (!current) this.#wantedCount = reached.length;
    pageCounts.set(reached[0], entries.length || 1);
    this.list.set({
      entries,
      isLoading: !!current?.loading,
      failure: current?.loading ? undefined : current?.failure,
    });

    const observed = this.#observed;
    this.#observed = new Set([...entries, ...reached]);
    for (const entry of observed) if (!this.#observed.has(entry)) entry.unobserve(this);
  }

  /** Follows the cursors from the first page, up to one that is loading or has failed. */
  #loadInOrder(): {reached: Entry<I, T>[]; current?: Entry<I, T>} {
    const reached: Entry<I, T>[] = [];
    let cursor: Cursor<I> | undefined = this.first;
    while (cursor) {
      const entry = (this.#current = this.#owner.cache.obtain(cursor.key, cursor.input));
      reached.push(entry);
      this.#observe(entry);
      entry.loadIfOwed();
      if (entry.loading || entry.failure || !entry.layers.answered)
        return {reached, current: entry};
      cursor = reached.length < this.#wantedCount ? this.#owner.cursorAfter(reached) : undefined;
    }
    this.#current = undefined;
    return {reached};
  }

  #observe(entry: Entry<I, T>): void {
    if (this.#observed.has(entry)) return;
    this.#observed.add(entry);
    entry.observe(this);
  }
}
