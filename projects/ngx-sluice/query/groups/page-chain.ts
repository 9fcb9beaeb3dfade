import {signal} from '@angular/core';
import type {Cache} from '../cache/cache';
import type {Address} from '../cache/change';
import type {Entry} from '../cache/entry';
import type {LoadEnd, Observer} from '../cache/entry-types';
import type {Failure} from '../errors';
import {PagePass} from './page-pass';
import {hasOtherRows, lastShiftOf, missesShift} from './page-shifts';

/** Where a list of pages stands. */
export interface PageList<I, T> {
  /** During a reload, the pages behind the one that is loading are still the old ones. */
  readonly entries: readonly Entry<I, T>[];
  readonly isLoading: boolean;
  readonly isLoadingMore?: boolean;
  readonly failure?: Failure;
}

/** What a chain needs from its group. */
export interface ChainOwner<I, T> {
  readonly cache: Cache<I, T>;
  /** The cursor that follows these pages, unless they are the whole list. */
  cursorAfter(entries: readonly Entry<I, T>[]): Address<I> | undefined;
  /** Whether a first input is still the group's. It may have moved on within this tick. */
  isPresent(first: Address<I>): boolean;
  changed(): void;
}

/** How many pages were shown from a first page. It is forgotten with that entry. */
const pageCounts = /* @__PURE__ */ new WeakMap<object, number>();

/** The pages that were shown from a first input, as far as they are still cached. */
export function cachedList<I, T>(owner: ChainOwner<I, T>, first: Address<I>): PageList<I, T> {
  const entries: Entry<I, T>[] = [];
  for (let cursor: Address<I> | undefined = first; cursor; cursor = owner.cursorAfter(entries)) {
    const entry = owner.cache.find(cursor)?.track();
    if (!entry?.layers.answered) break;
    entries.push(entry);
    if (entries.length >= (pageCounts.get(entries[0]) ?? 1)) break;
  }
  return {
    entries,
    isLoading: !entries.length || entries.some(each => each.isLoading || each.loadsOnArrival),
  };
}

/** The pages that follow from one first input. It loads them one at a time, in order. */
export class PageChain<I, T> implements Observer {
  readonly list = signal<PageList<I, T>>({entries: [], isLoading: true});
  readonly #owner: ChainOwner<I, T>;
  readonly #pass = new PagePass();
  #observed = new Set<Entry<I, T>>();
  /** The first page that is loading or has failed. The pages behind it wait for it. */
  #current: Entry<I, T> | undefined;
  /** How many pages it is to show, and 0 once it is closed. */
  #wantedCount: number;
  /** Whether `loadMore` has asked for a page that is not there yet. */
  #awaitsMore = false;
  #isAdvancing = false;
  /** Whether a change has come since the last round began. */
  #isDirty = false;

  constructor(
    owner: ChainOwner<I, T>,
    readonly first: Address<I>,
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
  changed(end?: LoadEnd): void {
    const current = this.#current;
    if (end && end.entry === current && !end.failure)
      this.#pass.moveOn(current.phase !== 'streaming');

    this.#isDirty = true;
    if (this.#isAdvancing) return;
    this.#isAdvancing = true;
    while (this.#isDirty) {
      this.#isDirty = false;
      this.#advance();
    }
    this.#isAdvancing = false;
    this.#owner.changed();
  }

  /** Asks for one page beyond those that are shown, and tries a failed page again on the way. */
  loadMore(): void {
    const {entries} = this.list();
    const hasMore = entries.length > 0 && !!this.#owner.cursorAfter(entries);
    // The next page would start at the wrong row. Once this one has reloaded, those behind it do too.
    const shifted = entries.find(entry => hasMore && hasOtherRows(entry, this.#owner.cache.keyOf));
    if (shifted?.phase === 'resolved') shifted.invalidate();
    this.#wantedCount = entries.length + 1;
    this.#awaitsMore = hasMore;
    if (this.#current && !this.#current.isLoading) this.#current.reload();
    else this.changed();
  }

  reload(): void {
    for (const entry of [...this.#observed]) entry.reload();
  }

  /** Goes back to one page. */
  restart(): void {
    const list = this.list();
    this.list.set({...list, entries: list.entries.slice(0, 1)});
    this.#wantedCount = 1;
    this.#awaitsMore = false;
    this.#pass.end();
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
    const reached = this.#loadInOrder();
    const current = this.#current;
    const entries = this.#pagesToShow(reached);
    if (!current) this.#wantedCount = reached.length;
    if (!current?.isLoading || entries.length >= this.#wantedCount) this.#awaitsMore = false;
    pageCounts.set(reached[0], entries.length || 1);
    this.list.set({
      entries,
      isLoading: !!current?.isLoading,
      isLoadingMore: this.#awaitsMore,
      failure: current?.isLoading ? undefined : current?.failure,
    });

    const observed = this.#observed;
    this.#observed = new Set([...entries, ...reached]);
    for (const entry of observed) if (!this.#observed.has(entry)) entry.unobserve(this);
    // The pages that this pass has gone by are loaded by the next one, which starts now.
    if (!current?.isLoading && this.#pass.end()) this.changed();
  }

  /** Follows the cursors from the first page, up to one that is loading or has failed. */
  #loadInOrder(): Entry<I, T>[] {
    const {cache} = this.#owner;
    const reached: Entry<I, T>[] = [];
    let shiftedAt = 0;
    let cursor: Address<I> | undefined = this.first;
    while (cursor) {
      const entry = cache.obtain(cursor);
      const index = reached.length;
      reached.push(entry);
      this.#observe(entry);
      if (missesShift(entry, shiftedAt)) entry.invalidate();
      if (!this.#pass.hasPassed(index) || !entry.layers.answered) {
        if (!this.#load(entry, index)) return reached;
      }
      shiftedAt = Math.max(shiftedAt, lastShiftOf(entry, cache.keyOf));
      cursor = reached.length < this.#wantedCount ? this.#owner.cursorAfter(reached) : undefined;
    }
    this.#current = undefined;
    return reached;
  }

  /** Returns whether the next page may have its turn. */
  #load(entry: Entry<I, T>, index: number): boolean {
    this.#current = entry;
    if (entry.isLoading || (entry.phase === 'stale' && entry.needsLoad)) this.#pass.waitAt(index);
    entry.loadIfOwed();
    return !entry.isLoading && !entry.failure && entry.layers.answered;
  }

  #pagesToShow(reached: Entry<I, T>[]): Entry<I, T>[] {
    const shown = reached.filter(({layers}) => layers.answered);
    if (!this.#current || this.#current.phase === 'removed') return shown;
    // The old pages stand in for those that the reload has yet to reach.
    const old = this.list().entries.slice(shown.length);
    return [...new Set([...shown, ...old.filter(({layers}) => layers.answered)])];
  }

  #observe(entry: Entry<I, T>): void {
    if (this.#observed.has(entry)) return;
    this.#observed.add(entry);
    entry.observe(this);
  }
}
