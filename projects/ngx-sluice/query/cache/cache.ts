import {DestroyRef, inject, signal, untracked} from '@angular/core';
import {type TaskFn, ɵguard} from 'ngx-sluice/core';
import type {Observable} from 'rxjs';
import {injectDefaults} from '../defaults';
import type {Host} from '../host';
import type {EditOutcome, QueryOptions} from '../types';
import {createKeyOf, type KeyOf} from '../values/rows';
import {CarriedAnswers} from './carried-answers';
import type {Address, Change} from './change';
import {Entry} from './entry';
import type {EntryOwner} from './entry-types';
import {Loader} from './loader';
import {transfer} from './transfer';
import {UnusedEntries} from './unused-entries';

/** A query's entries by key: it creates them, hands them their changes and lets unused ones go. */
export class Cache<I, T> implements EntryOwner<I, T> {
  readonly freshMs: number;
  readonly keyOf: KeyOf;
  /** Each may keep parts of the previous answer that are newer than a new one's. */
  readonly reconcilers = new Set<(previous: T, answer: T) => T>();
  destroyed = false;
  readonly #entries = new Map<string, Entry<I, T>>();
  readonly #unused: UnusedEntries<Entry<I, T>>;
  readonly #carried: CarriedAnswers<I, T> | undefined;
  readonly #loader: Loader<I, T>;
  readonly #defaults = injectDefaults();
  /** The pending edits, oldest first. An entry that is created later gets them too. */
  readonly #edits = new Set<Change<I, T>>();
  /** Counts the entries that were created, for readers that found no value. */
  readonly #creations = signal(0);
  #moment = 0;

  constructor(
    readonly host: Host,
    task: TaskFn<I, T>,
    options: QueryOptions<T>,
  ) {
    const defaults = this.#defaults;
    const {
      freshMs = defaults.freshMs ?? 10_000,
      keepMs = defaults.keepMs ?? 300_000,
      maxEntries = defaults.maxEntries ?? 100,
      refresh = defaults.refresh ?? true,
      retry = defaults.retry,
      timeoutMs = defaults.timeoutMs,
      transferAs,
    } = options;
    this.freshMs = freshMs;
    this.keyOf = createKeyOf(options.rowKey);
    this.#loader = new Loader(host, task, {retry, timeoutMs});
    this.#unused = new UnusedEntries(host, {keepMs, maxEntries}, entry => this.#forget(entry));
    const answers = transferAs ? transfer(transferAs, host, this.#entries) : [];
    if (answers.length) this.#carried = new CarriedAnswers(host, answers);

    const listening = host.resumed.subscribe(() => this.#resume(refresh));
    listening.add(
      host.cleared.subscribe(() => {
        for (const entry of this.#entries.values()) this.#loader.noteClear(entry);
        this.#clear();
      }),
    );
    listening.add(
      host.invalidated.subscribe(() => {
        this.#carried?.clear();
        this.invalidateAll();
      }),
    );
    inject(DestroyRef).onDestroy(() => {
      this.destroyed = true;
      listening.unsubscribe();
      this.#unused.stop();
      untracked(() => this.#clear());
    });
  }

  /** The entry of an input, if there is one. A reader that finds no value hears when one comes. */
  find(address: Address<I>): Entry<I, T> | undefined {
    const entry = this.#carried?.has(address.key)
      ? untracked(() => this.obtain(address))
      : this.#entries.get(address.key);
    // An entry without a value can be removed, and another created, with no change of its signal.
    if (entry?.value() === undefined) this.#creations();
    return entry;
  }

  /** The entry of an input, for a caller that goes on to observe or set it. */
  obtain({key, input}: Address<I>): Entry<I, T> {
    let entry = this.#entries.get(key);
    if (!entry) {
      entry = new Entry(this, key, input);
      // It is not listed as unused, so it cannot be evicted before its page has hydrated.
      this.#carried?.fill(entry);
      this.#entries.set(key, entry);
      this.#creations.set(this.nextMoment());
      for (const edit of this.#edits) if (this.#matches(edit, entry)) entry.addEdit(edit);
    }
    // An earlier caller may have changed its object since.
    if (!entry.observers.size) entry.input = input;
    return entry;
  }

  set(address: Address<I>, answer: T): void {
    const entry = this.obtain(address);
    entry.set(answer);
    if (!entry.observers.size) this.touch(entry);
  }

  /** Does something to each entry, also to those that the server's answers will become. */
  forEach(action: (entry: Entry<I, T>) => void): void {
    this.#carried?.catchUp(entry => ɵguard(() => action(entry), this.host));
    for (const entry of this.#snapshot()) action(entry);
  }

  invalidateAll(where?: (input: I) => boolean): void {
    this.forEach(entry => {
      if (!where || where(entry.input)) entry.invalidate();
    });
  }

  update(change: Change<I, T>): void {
    if (change.only) return this.find(change.only)?.update(change);
    this.forEach(entry => {
      if (this.#matches(change, entry)) entry.update(change);
    });
  }

  /** Shows an edit, and returns the function that ends it. */
  applyEdit(edit: Change<I, T>): (outcome: EditOutcome) => void {
    const candidates = this.#candidatesFor(edit);
    // An edit may stop a load and so start the next page's, whose new entry must find it listed.
    this.#edits.add(edit);
    for (const entry of candidates) if (this.#matches(edit, entry)) entry.addEdit(edit);

    return outcome => {
      this.#edits.delete(edit);
      if (!edit.only) this.#endCarriedEdit(edit, outcome);
      for (const entry of this.#candidatesFor(edit)) entry.endEdit(edit, outcome);
    };
  }

  // What its entries ask for.

  load(address: Address<I>, onAttempt: () => void): Observable<T> {
    return this.#loader.load(address, onAttempt);
  }

  reconcile(previous: T, answer: T): T {
    let value = answer;
    for (const reconciler of this.reconcilers) value = reconciler(previous, value);
    return value;
  }

  nextMoment(): number {
    return ++this.#moment;
  }

  touch({key}: Address<I>): void {
    const entry = this.#entries.get(key);
    if (!entry) return;
    if (entry.observers.size) this.#unused.delete(entry);
    else if (this.destroyed || !entry.layers.answered) this.#forget(entry);
    else this.#unused.add(entry);
  }

  failed(error: unknown): void {
    ɵguard(() => this.#defaults.onError?.(error), this.host);
  }

  #matches({only, where}: Change<I, T>, entry: Entry<I, T>): boolean {
    if (only) return only.key === entry.key;
    return !where || !!ɵguard(() => where(entry.input), this.host);
  }

  #candidatesFor({only}: Change<I, T>): Entry<I, T>[] {
    if (!only) return this.#snapshot();
    const entry = this.#carried?.has(only.key) ? this.obtain(only) : this.#entries.get(only.key);
    return entry ? [entry] : [];
  }

  #endCarriedEdit(edit: Change<I, T>, outcome: EditOutcome): void {
    if (!edit.where) this.#carried?.dropUnfinished();
    this.#carried?.catchUp(entry => {
      if (!this.#matches(edit, entry)) return;
      entry.addEdit(edit);
      entry.endEdit(edit, outcome);
    });
  }

  #clear(): void {
    this.#carried?.clear();
    for (const entry of this.#snapshot()) {
      entry.clear();
      this.touch(entry);
    }
  }

  #resume(refreshes: boolean): void {
    for (const entry of this.#snapshot()) {
      if (refreshes && entry.needsLoad) entry.invalidate();
      // Polling has paused while the tab was hidden.
      else entry.publish();
    }
  }

  /** A change of one entry may add or remove others, as when pages follow their cursors. */
  #snapshot(): Entry<I, T>[] {
    return [...this.#entries.values()];
  }

  #forget(entry: Entry<I, T>): void {
    this.#entries.delete(entry.key);
    this.#unused.delete(entry);
    entry.clear();
  }
}
