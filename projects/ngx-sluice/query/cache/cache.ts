import {DestroyRef, inject, signal, untracked} from '@angular/core';
import {type TaskFn, ɵrunTask} from 'ngx-sluice/core';
import {type Observable, throwIfEmpty} from 'rxjs';
import {HOST, type Timer} from '../host';
import type {QueryOptions} from '../types';
import {Entry, type EntryOwner} from './entry';
import type {Edit} from './layers';
import {createShare, type Share} from './share';
import {transfer, type Transferred} from './transfer';

/** A query's entries by key: it creates them, hands them their edits and lets unused ones go. */
export class Cache<I, T> implements EntryOwner<I, T> {
  readonly host = inject(HOST);
  readonly freshMs: number;
  readonly load: (input: I) => Observable<T>;
  readonly share: Share;
  destroyed = false;
  readonly #options: QueryOptions<T>;
  readonly #entries = new Map<string, Entry<I, T>>();
  /** The entries that nobody observes, with the time that each expires. The oldest is first. */
  readonly #unused = new Map<Entry<I, T>, number>();
  /** The pending edits, oldest first. An entry that is created later gets them too. */
  readonly #edits = new Set<Edit<I, T>>();
  /** Counts the entries that were created, for readers that found no value. */
  readonly #creations = signal(0);
  /** The server's answers that nobody has read. They become entries once their input is known. */
  readonly #transferred: Map<string, Transferred<T>>;
  #expiryTimer: Timer;

  constructor(task: TaskFn<I, T>, options: QueryOptions<T>) {
    const {transferAs} = options;
    this.#options = options;
    this.freshMs = options.freshMs ?? 10_000;
    this.load = input => (ɵrunTask(task, input, options) as Observable<T>).pipe(throwIfEmpty());
    this.share = createShare(options.rowKey);
    this.#transferred = new Map(transferAs ? transfer(transferAs, this.host, this.#entries) : []);

    const subscriptions = [
      this.host.cleared.subscribe(() => this.#clear()),
      this.host.invalidated.subscribe(() => this.invalidateAll()),
      this.host.resumed.subscribe(() => this.#resume()),
    ];
    inject(DestroyRef).onDestroy(() => {
      this.destroyed = true;
      for (const subscription of subscriptions) subscription.unsubscribe();
      clearTimeout(this.#expiryTimer);
      untracked(() => this.#clear());
    });
  }

  /** The entry of an input, if there is one. A reader that finds no value hears when one comes. */
  find(key: string, input: I): Entry<I, T> | undefined {
    const entry = this.#transferred.has(key)
      ? untracked(() => this.obtain(key, input))
      : this.#entries.get(key);
    // An entry without a value can be removed, and another created, with no change of its signal.
    if (entry?.value() === undefined) this.#creations();
    return entry;
  }

  /** The entry of an input, for a caller that goes on to observe or set it. */
  obtain(key: string, input: I): Entry<I, T> {
    let entry = this.#entries.get(key);
    if (!entry) {
      entry = new Entry(this, key, input);
      this.#entries.set(key, entry);
      this.#creations.update(count => count + 1);
      const transferred = this.#transferred.get(key);
      this.#transferred.delete(key);
      // It is not listed as unused, so it cannot be evicted before its page has hydrated.
      if (transferred) entry.hydrate(...transferred);
      for (const edit of this.#edits) entry.offerEdit(edit);
    }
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
    for (const entry of this.#snapshot()) entry.offerEdit(edit);

    return succeeded => {
      this.#edits.delete(edit);
      this.#transferred.clear();
      for (const entry of this.#snapshot()) entry.endEdit(edit, succeeded);
    };
  }

  touch(entry: Entry<I, T>): void {
    this.#unused.delete(entry);
    if (entry.observers.size) return;
    if (this.destroyed || !entry.layers.answered) return this.#remove(entry);
    this.#unused.set(entry, Date.now() + (this.#options.keepMs ?? 300_000));
    this.#evict();
  }

  #clear(): void {
    this.#transferred.clear();
    for (const entry of this.#snapshot()) {
      entry.clear();
      this.touch(entry);
    }
  }

  #resume(): void {
    for (const entry of this.#snapshot()) {
      if (this.#options.refresh !== false && entry.needsLoad) entry.invalidate();
      // Polling has paused while the tab was hidden.
      else entry.publish();
    }
  }

  /** A change of one entry may add or remove others, as when pages follow their cursors. */
  #snapshot(): Entry<I, T>[] {
    return [...this.#entries.values()];
  }

  #evict(): void {
    const maxEntries = this.#options.maxEntries ?? 100;
    // Until the timer fires, only their number can make entries leave.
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
