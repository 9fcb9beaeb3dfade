import {
  computed,
  DestroyRef,
  inject,
  type Resource,
  type ResourceSnapshot,
  type Signal,
  signal,
  untracked,
} from '@angular/core';
import {ɵcompleteWithContext} from 'ngx-sluice';
import {AbstractGroup, Emitter, type ReadonlyState, ɵhandleOf} from 'ngx-sluice/core';
import type {Cache} from '../cache/cache';
import type {Entry, Observer} from '../cache/entry';
import type {Failure} from '../errors';
import type {Timer} from '../host';
import {cacheOf} from '../create-query';
import type {Query} from '../types';
import {InputBinding, type Target} from './input-binding';

declare const ngDevMode: unknown;

/** How a group shows its query. */
export interface QueryGroupOptions<I, T> {
  /** What to show while there is no answer. `previous` is the last answer that the group showed. */
  placeholder?: (input: I, previous: T | undefined) => T | undefined;
  /** Reloads this long after each answer or failure, while the tab is visible. */
  pollMs?: number;
}

/** The entry of a query that belongs to the present input, as an Angular `Resource`. */
export class QueryGroup<I, T> extends AbstractGroup implements Resource<T | undefined> {
  /** The answer with its pending edits, or the placeholder. A failed reload keeps it. */
  readonly value: Signal<T | undefined> & ReadonlyState<T | undefined>;
  /** `idle` without an input, and `loading` without an answer. */
  readonly status: Signal<'idle' | 'loading' | 'reloading' | 'resolved' | 'error'> = computed(
    () => {
      if (this.#failure()) return 'error';
      if (this.#binding.target().key === undefined) return 'idle';
      const entry = this.#entry();
      if (!entry?.layers.answered) return 'loading';
      return this.#loads(entry) ? 'reloading' : 'resolved';
    },
  );
  /** Why the last load failed, until the next one starts. */
  readonly error = computed(() => this.#failure()?.error);
  /** Whether the status is `loading` or `reloading`. */
  readonly isLoading = computed(() => this.status().endsWith('loading'));
  /** Whether `value` is a placeholder. */
  readonly isPlaceholder = computed(() => this.#placeholder?.() !== undefined);
  /** The status with the value or the error. */
  readonly snapshot = computed((): ResourceSnapshot<T | undefined> => {
    const status = this.status();
    return status === 'error'
      ? {status, error: this.error() as Error}
      : {status, value: this.value()};
  });
  /** Emits each failure of the shown entry. */
  readonly fail = new Emitter<Error>();

  readonly #cache: Cache<I, T>;
  readonly #binding: InputBinding<I, T | undefined>;
  readonly #pollMs: number | undefined;
  readonly #placeholder: Signal<T | undefined> | undefined;
  readonly #previous = signal<T | undefined>(undefined);
  readonly #hasValue = computed(() => this.status() !== 'error' && this.value() !== undefined);
  /** The entry that the group observes. It lags behind the input until that has settled. */
  readonly #observed = signal<Entry<I, T> | undefined>(undefined);
  readonly #observer: Observer = {
    wants: () => this.#observesTarget(),
    changed: failure => this.#entryChanged(failure),
  };
  #pollTimer: Timer;

  constructor(
    query: Query<I, T>,
    input: (() => I | undefined) | undefined,
    {placeholder, pollMs}: QueryGroupOptions<I, T> = {},
  ) {
    // Before collection starts, so that a missing injection context leaves nothing open.
    const destroyRef = inject(DestroyRef);
    super();
    const {host} = (this.#cache = cacheOf(query));
    const value = (): T | undefined =>
      placeholder && this.isPlaceholder() ? this.#placeholder?.() : this.#entry()?.current();
    this.#pollMs = pollMs;
    this.#placeholder =
      placeholder &&
      computed(() =>
        this.status() === 'loading'
          ? host.guard(() => placeholder(binding.target().input as I, this.#previous()))
          : undefined,
      );
    const binding: InputBinding<I, T | undefined> = (this.#binding = new InputBinding(
      this,
      host,
      input,
      value,
      target => this.#follow(target),
      this.#placeholder,
    ));
    this.value = binding.output;

    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      binding.devtools?.add({status: this.status, error: this.error});
      // Only for the diagram: no load starts during a flush, so `fail` needs no place in its order.
      ɵhandleOf(this.fail).dependOn(ɵhandleOf(binding.state));
    }
    this.markAsReady();

    ɵcompleteWithContext(this, destroyRef);
    ɵhandleOf(this).hold({
      unsubscribe: () => {
        this.#observe(undefined);
        this.#forgetPrevious();
      },
    });
    if (placeholder) ɵhandleOf(this).hold(host.cleared.subscribe(() => this.#forgetPrevious()));
  }

  /** Whether there is a value and no error, as in Angular. */
  hasValue(): this is Resource<Exclude<T, undefined>> & this;
  /** The same, where the type cannot be narrowed. */
  hasValue(): boolean;
  hasValue(): boolean {
    return this.#hasValue();
  }

  /** Loads again, fresh or not. Returns whether there is an input to load. */
  reload(): boolean {
    return untracked(() => {
      const hasInput = !this.isCompleted() && this.#binding.target().key !== undefined;
      if (hasInput) this.#entry()?.invalidate();
      return hasInput;
    });
  }

  /** The entry of the present input, if there is one yet. */
  #entry(): Entry<I, T> | undefined {
    if (this.#observesTarget()) return this.#observed();
    const {key, input} = this.#binding.target();
    return key === undefined ? undefined : this.#cache.find(key, input);
  }

  #observesTarget(): boolean {
    return this.#observed()?.key === this.#binding.target().key;
  }

  #failure(): Failure | undefined {
    const entry = this.#entry();
    return entry && !this.#loads(entry) ? entry.failure : this.#binding.target().failure;
  }

  /** An entry that the group is coming to counts as it will be once the group observes it. */
  #loads(entry: Entry<I, T>): boolean {
    entry.current();
    return entry.loading || (entry !== this.#observed() && entry.needsLoad);
  }

  #follow({key, input}: Target<I>): void {
    const entry = key === undefined ? undefined : this.#cache.obtain(key, input);
    this.#observe(entry);
    entry?.loadIfOwed();
    this.#entryChanged();
  }

  #observe(entry: Entry<I, T> | undefined): void {
    const left = this.#observed();
    if (entry === left) return;
    // The new one first, or leaving the old one could evict it.
    entry?.observe(this.#observer);
    this.#observed.set(entry);
    left?.unobserve(this.#observer);
  }

  #entryChanged(failure?: Failure): void {
    const entry = this.#observed();
    if (this.#placeholder && entry?.layers.answered) this.#previous.set(entry.layers.top);
    this.#schedulePoll(entry);
    this.#binding.publish();
    if (failure && this.#observesTarget()) this.fail.emit(failure.error);
  }

  #schedulePoll(entry: Entry<I, T> | undefined): void {
    if (!this.#pollMs) return;
    const {host} = this.#cache;
    clearTimeout(this.#pollTimer);
    // Whatever ends these, and the tab's return, is a change that comes here again.
    if (!entry || entry.loading || entry.layers.edited) return;
    this.#pollTimer = host.setTimer(
      () => host.isVisible && entry.invalidate(),
      entry.settledAt + this.#pollMs - Date.now(),
    );
  }

  #forgetPrevious(): void {
    this.#previous.set(undefined);
    this.#entryChanged();
  }
}

/**
 * Creates a group that shows a query's entry for an input, and loads it when need be. `input` is a
 * signal or a function of signals, and `undefined` means wait. It needs an injection context.
 *
 * @example
 * readonly list = queryGroup(this.#orders.list, this.search.filters);
 * // {{ store.list.value()?.length }}
 */
export function queryGroup<I, T>(
  query: Query<I, T>,
  ...rest: NoInfer<
    undefined extends I
      ? [input?: () => I | undefined, options?: QueryGroupOptions<I, T>]
      : [input: () => I | undefined, options?: QueryGroupOptions<I, T>]
  >
): QueryGroup<I, T>;
export function queryGroup<I, T>(
  query: Query<I, T>,
  input?: () => I | undefined,
  options?: QueryGroupOptions<I, T>,
): QueryGroup<I, T> {
  return new QueryGroup(query, input, options);
}
