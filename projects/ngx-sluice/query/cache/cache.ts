import {DestroyRef, inject, signal, untracked} from '@angular/core';
import {type TaskFn, ɵrunTask} from 'ngx-sluice/core';
import {type Observable, throwIfEmpty} from 'rxjs';
import {HOST, type HostListener} from '../host';
import type {QueryOptions} from '../types';
import {Entry, type EntryOwner} from './entry';
import type {Edit} from './layers';
import {share} from './share';
import {transfer, type Transferred} from './transfer';

/** A query's entries by key: it creates them, hands them their edits and lets unused ones go. */
export class Cache<I, T> implements EntryOwner<I, T>, HostListener {
  readonly host = inject(HOST);
  readonly freshMs: number;
  destroyed = false;
  readonly #task: TaskFn<I, T>;
  readonly #options: QueryOptions<T>;
  readonly #entries = new Map<string, Entry<I, T>>();
  /** The entries that nobody observes, with the time that each expires. The oldest is first. */
  readonly #unused = new Map<Entry<I, T>, number>();
  /** The pending edits, oldest first. An entry that is created later gets them too. */
  readonly #edits = new Set<Edit<I, T>>();
  /** Counts first answers, for readers that found none. */
  readonly #arrivals = signal(0);
  /** The server's answers that nobody has read. They become entries once their input is known. */
  readonly #transferred: Map<string, Transferred<T>>;
  #expiryTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(task: TaskFn<I, T>, options: QueryOptions<T>) {
    const {freshMs = 10_000, transferAs} = options;
    this.#task = task;
    this.#options = options;
    this.freshMs = freshMs;
    this.#transferred = new Map(transferAs ? transfer(transferAs, this.host, this.#entries) : []);

    const listening = this.host.listen(this);
    inject(DestroyRef).onDestroy(() => {
      this.destroyed = true;
      listening.unsubscribe();
      clearTimeout(this.#expiryTimer);
      untracked(() => this.clear());
    });
  }

  /** The entry of an input, if there is one. A reader that finds no answer hears when one comes. */
  find(key: string, input: I): Entry<I, T> | undefined {
    const entry = this.#transferred.has(key)
      ? untracked(() => this.obtain(key, input))
      : this.#entries.get(key);
    if (!entry?.layers.answered) this.#arrivals();
    return entry;
  }

  /** The entry of an input, for a caller that goes on to observe or set it. */
  obtain(key: string, input: I): Entry<I, T> {
    const entry = this.#entries.get(key) ?? this.#create(key, input);
    // An earlier caller may have changed its object since.
    if (!entry.observers.size) entry.input = input;
    return entry;
  }

  invalidateAll(where?: (input: I) => boolean): void {
    this.#transferred.clear();
    for (const entry of this.#snapshot()) {
      if (!where || where(entry.input)) entry.invalidate();
    }
  }

  /** Shows an edit, and returns the function that ends it. */
  applyEdit(edit: Edit<I, T>): (succeeded: boolean) => void {
    // An edit may stop a load and so start the next page's, whose new entry must find it listed.
    this.#edits.add(edit);
    for (const entry of this.#snapshot()) this.#offerEdit(edit, entry);

    return succeeded => {
      this.#edits.delete(edit);
      this.#transferred.clear();
      for (const entry of this.#snapshot()) entry.endEdit(edit, succeeded);
    };
  }

  clear(): void {
    this.#transferred.clear();
    for (const entry of this.#snapshot()) {
      entry.clear();
      this.touch(entry);
    }
  }

  resume(): void {
    const {refresh = true} = this.#options;
    for (const entry of this.#snapshot()) {
      if (refresh && entry.needsLoad) entry.invalidate();
      // Polling has paused while the tab was hidden.
      else entry.publish();
    }
  }

  load(input: I): Observable<T> {
    return (ɵrunTask(this.#task, input, this.#options) as Observable<T>).pipe(throwIfEmpty());
  }

  share<V>(previous: unknown, next: V): V {
    return share(previous, next, this.#options.rowKey);
  }

  announce(): void {
    this.#arrivals.update(count => count + 1);
  }

  touch(entry: Entry<I, T>): void {
    this.#unused.delete(entry);
    if (entry.observers.size) return;
    if (!entry.layers.answered) return this.#remove(entry);
    const {keepMs = 300_000} = this.#options;
    this.#unused.set(entry, Date.now() + keepMs);
    this.#evict();
  }

  /** A change of one entry may add or remove others, as when pages follow their cursors. */
  #snapshot(): Entry<I, T>[] {
    return [...this.#entries.values()];
  }

  #create(key: string, input: I): Entry<I, T> {
    const entry = new Entry(this, key, input);
    this.#entries.set(key, entry);
    const transferred = this.#transferred.get(key);
    this.#transferred.delete(key);
    // It is not listed as unused, so it cannot be evicted before its page has hydrated.
    if (transferred) entry.hydrate(transferred.value, transferred.final);
    for (const edit of this.#edits) this.#offerEdit(edit, entry);
    return entry;
  }

  #offerEdit(edit: Edit<I, T>, entry: Entry<I, T>): void {
    if (this.host.guard(() => edit.matches(entry))) entry.addEdit(edit);
  }

  #evict(): void {
    const {maxEntries = 100} = this.#options;
    if (this.#expiryTimer && this.#unused.size <= maxEntries) return;
    for (const [entry, expiresAt] of this.#unused) {
      const remainingMs = expiresAt - Date.now();
      if (remainingMs > 0 && this.#unused.size <= maxEntries) {
        this.#expiryTimer ??= this.host.setTimer(() => {
          this.#expiryTimer = undefined;
          this.#evict();
        }, remainingMs);
        return;
      }
      this.#remove(entry);
    }
  }

  #remove(entry: Entry<I, T>): void {
    this.#entries.delete(entry.key);
    this.#unused.delete(entry);
    entry.clear();
  }
}
