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
  /** The entries that nobody observes, with the timer that removes each. The oldest is first. */
  readonly #unused = new Map<Entry<I, T>, Timer>();
  /** The pending edits, oldest first. An entry that is created later gets them too. */
  readonly #edits = new Set<Edit<I, T>>();
  /** Counts first answers, for readers that found no value. */
  readonly #arrivals = signal(0);
  /** The server's answers that nobody has read. They become entries once their input is known. */
  readonly #transferred: Map<string, Transferred<T>>;

  constructor(task: TaskFn<I, T>, options: QueryOptions<T>) {
    const {freshMs = 10_000, transferAs} = options;
    this.#options = options;
    this.freshMs = freshMs;
    this.load = input => (ɵrunTask(task, input, options) as Observable<T>).pipe(throwIfEmpty());
    this.share = createShare(options.rowKey);
    this.#transferred = new Map(transferAs ? transfer(transferAs, this.host, this.#entries) : []);

    const listening = this.host.cleared.subscribe(() => this.#clear());
    listening.add(this.host.invalidated.subscribe(() => this.invalidateAll()));
    listening.add(this.host.resumed.subscribe(() => this.#resume()));
    inject(DestroyRef).onDestroy(() => {
      this.destroyed = true;
      listening.unsubscribe();
      untracked(() => this.#clear());
    });
  }

  /** The entry of an input, if there is one. A reader that finds no value hears when one comes. */
  find(key: string, input: I): Entry<I, T> | undefined {
    const entry = this.#transferred.has(key)
      ? untracked(() => this.obtain(key, input))
      : this.#entries.get(key);
    if (entry?.value() === undefined) this.#arrivals();
    return entry;
  }

  /** The entry of an input, for a caller that goes on to observe or set it. */
  obtain(key: string, input: I): Entry<I, T> {
    let entry = this.#entries.get(key);
    if (!entry) {
      entry = new Entry(this, key, input);
      this.#entries.set(key, entry);
      const transferred = this.#transferred.get(key);
      this.#transferred.delete(key);
      // It is not listed as unused, so it cannot be evicted before its page has hydrated.
      if (transferred) entry.hydrate(...transferred);
      for (const edit of this.#edits) this.#offerEdit(edit, entry);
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
    for (const entry of this.#snapshot()) this.#offerEdit(edit, entry);

    return succeeded => {
      this.#edits.delete(edit);
      this.#transferred.clear();
      for (const entry of this.#snapshot()) entry.endEdit(edit, succeeded);
    };
  }

  announce(): void {
    this.#arrivals.update(count => count + 1);
  }

  touch(entry: Entry<I, T>): void {
    const {keepMs = 300_000, maxEntries = 100} = this.#options;
    this.#unlist(entry);
    if (entry.observers.size) return;
    if (this.destroyed || !entry.layers.answered) return this.#remove(entry);
    this.#keepUntil(entry, Date.now() + keepMs);
    if (this.#unused.size <= maxEntries) return;
    const [oldest] = this.#unused.keys();
    this.#remove(oldest);
  }

  #clear(): void {
    this.#transferred.clear();
    for (const entry of this.#snapshot()) {
      entry.clear();
      this.touch(entry);
    }
  }

  #resume(): void {
    const {refresh = true} = this.#options;
    for (const entry of this.#snapshot()) {
      if (refresh && entry.needsLoad) entry.invalidate();
      // Polling has paused while the tab was hidden.
      else entry.publish();
    }
  }

  /** A change of one entry may add or remove others, as when pages follow their cursors. */
  #snapshot(): Entry<I, T>[] {
    return [...this.#entries.values()];
  }

  #offerEdit(edit: Edit<I, T>, entry: Entry<I, T>): void {
    if (this.host.guard(() => edit.matches(entry))) entry.addEdit(edit);
  }

  #keepUntil(entry: Entry<I, T>, time: number): void {
    // The timer fires early if the time is further away than a timer can wait.
    const expire = (): void =>
      Date.now() < time ? this.#keepUntil(entry, time) : this.#remove(entry);
    this.#unused.set(entry, this.host.setTimer(expire, time - Date.now()));
  }

  #unlist(entry: Entry<I, T>): void {
    clearTimeout(this.#unused.get(entry));
    this.#unused.delete(entry);
  }

  #remove(entry: Entry<I, T>): void {
    this.#entries.delete(entry.key);
    this.#unlist(entry);
    entry.clear();
  }
}
