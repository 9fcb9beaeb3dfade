import {
  computed,
  DestroyRef,
  type Resource,
  type ResourceSnapshot,
  type Signal,
  signal,
  untracked,
} from '@angular/core';
import {ɵcompleteWithContext} from 'ngx-sluice';
import {AbstractGroup, Emitter, type ReadonlyState, ɵhandleOf} from 'ngx-sluice/core';
import type {Cache} from '../cache/cache';
import {GONE} from '../cache/change';
import type {Entry} from '../cache/entry';
import type {Observer} from '../cache/entry-types';
import {cacheOf} from '../create-query';
import type {Failure} from '../errors';
import {injectFor} from '../host';
import type {Query} from '../types';
import {InputBinding, type Target} from './input-binding';
import {Placeholder} from './placeholder';
import {Poller, type PollMs} from './poller';
import {SHOWN, type Shown} from './shown';

declare const ngDevMode: unknown;

/** How a group shows its query. `Poll` is the type of `pollMs`, which may also be a function. */
export interface QueryGroupOptions<I, T, Poll extends PollMs<T> = number> {
  /** While it is false, the group is as without an input. It may read signals. */
  enabled?: () => boolean;
  /** What to show while there is no answer. `previous` is the last answer that the group showed. */
  placeholder?: (input: I, previous: T | undefined) => T | undefined;
  /**
   * Reloads this long after each answer or failure, while the tab is visible. A function gets the
   * confirmed value and the last load's failure, and stops the polling with `undefined`.
   */
  pollMs?: Poll;
}

type Status = 'idle' | 'loading' | 'reloading' | 'resolved' | 'error';

/** The entry of a query that belongs to the present input, as an Angular `Resource`. */
export class QueryGroup<I, T> extends AbstractGroup implements Resource<T | undefined> {
  /** The answer with its pending edits, or the placeholder. A failed reload keeps it. */
  readonly value: Signal<T | undefined> & ReadonlyState<T | undefined>;
  /** The answer without pending edits, and never a placeholder. */
  readonly confirmed: Signal<T | undefined> = computed(() => {
    const value = this.#entry()?.track().layers.confirmed;
    return value === GONE ? undefined : value;
  });
  /** `idle` without an input or after `remove`, and `loading` without an answer. */
  readonly status: Signal<'idle' | 'loading' | 'reloading' | 'resolved' | 'error'> = computed(() =>
    this.#readStatus(),
  );
  /** Why the last load failed, until the next one starts. */
  readonly error = computed(() => this.#failure()?.error);
  /** Whether the status is `loading` or `reloading`. */
  readonly isLoading = computed(() => this.status().endsWith('loading'));
  /** Whether `value` is a placeholder. */
  readonly isPlaceholder = computed(() => this.#placeholder?.value() !== undefined);
  /** The status with the value or the error. */
  readonly snapshot = computed((): ResourceSnapshot<T | undefined> => {
    const status = this.status();
    return status === 'error'
      ? {status, error: this.error() as Error}
      : {status, value: this.value()};
  });
  /** Emits each failure of the shown entry. */
  readonly fail = new Emitter<Error>();

  readonly #query: Query<I, T>;
  readonly #cache: Cache<I, T>;
  readonly #binding: InputBinding<I, T | undefined>;
  readonly #poller: Poller<I, T> | undefined;
  readonly #placeholder: Placeholder<I, T> | undefined;
  #hasValue: Signal<boolean> | undefined;
  /** The entry that the group observes. It lags behind the input until that has settled. */
  readonly #observed = signal<Entry<I, T> | undefined>(undefined);
  readonly #observer: Observer = {
    wants: () => this.#observesTarget(),
    changed: end => this.#entryChanged(end?.failure),
  };

  constructor(
    query: Query<I, T>,
    input: (() => I | undefined) | undefined,
    {enabled, placeholder, pollMs}: QueryGroupOptions<I, T, PollMs<T>> = {},
  ) {
    const destroyRef = injectFor(queryGroup, DestroyRef);
    super();
    this.#query = query;
    this.#cache = cacheOf(query);
    const {host} = this.#cache;
    if (pollMs) this.#poller = new Poller(host, pollMs, this.#observed);
    if (placeholder) this.#placeholder = new Placeholder(host, placeholder, () => this.#awaited());
    this.#binding = new InputBinding(this, host, {
      input,
      enabled,
      readOutput: () => this.#readValue(),
      follow: target => this.#follow(target),
      track: () => [this.#placeholder?.value(), this.#poller?.delay()],
    });
    this.value = this.#binding.output;

    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      this.#binding.devtools?.add({status: this.status, error: this.error});
      // Only for the diagram: no load starts during a flush, so `fail` needs no place in its order.
      ɵhandleOf(this.fail).dependOn(ɵhandleOf(this.#binding.state));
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
    this.#hasValue ??= computed(() => this.status() !== 'error' && this.value() !== undefined);
    return this.#hasValue();
  }

  /** Loads again, fresh or not. Returns whether there is an input to load. */
  reload(): boolean {
    return untracked(() => {
      const hasInput = !this.isCompleted() && this.#binding.target().key !== undefined;
      if (hasInput) this.#entry()?.reload();
      return hasInput;
    });
  }

  /** Not public API. */
  [SHOWN](): Shown<I, T> {
    return {query: this.#query, target: this.#binding.target};
  }

  #readValue(): T | undefined {
    if (this.#placeholder && this.isPlaceholder()) return this.#placeholder.value();
    return this.#entry()?.track().shown;
  }

  #awaited(): {input: I} | undefined {
    const target = this.#binding.target();
    return target.key !== undefined && this.status() === 'loading' ? target : undefined;
  }

  #readStatus(): Status {
    if (this.#failure()) return 'error';
    if (this.#binding.target().key === undefined) return 'idle';
    const entry = this.#entry();
    if (!entry) return 'loading';
    if (this.#loads(entry)) return entry.layers.answered ? 'reloading' : 'loading';
    if (entry.phase === 'removed' || entry.layers.top === GONE) return 'idle';
    return entry.layers.answered ? 'resolved' : 'loading';
  }

  /** The entry of the present input, if there is one yet. */
  #entry(): Entry<I, T> | undefined {
    if (this.#observesTarget()) return this.#observed();
    const target = this.#binding.target();
    return target.key === undefined ? undefined : this.#cache.find(target);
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
    return entry.track().isLoading || (entry !== this.#observed() && entry.loadsOnArrival);
  }

  #follow(target: Target<I>): void {
    const entry = target.key === undefined ? undefined : this.#cache.obtain(target);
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
    this.#placeholder?.note(this.#observed());
    this.#poller?.schedule();
    this.#binding.publish();
    if (failure && this.#observesTarget()) this.fail.emit(failure.error);
  }

  #forgetPrevious(): void {
    this.#placeholder?.forget();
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
      ? [input?: () => I | undefined, options?: QueryGroupOptions<I, T, PollMs<T>>]
      : [input: () => I | undefined, options?: QueryGroupOptions<I, T, PollMs<T>>]
  >
): QueryGroup<I, T>;
export function queryGroup<I, T>(
  query: Query<I, T>,
  input?: () => I | undefined,
  options?: QueryGroupOptions<I, T, PollMs<T>>,
): QueryGroup<I, T> {
  return new QueryGroup(query, input, options);
}
