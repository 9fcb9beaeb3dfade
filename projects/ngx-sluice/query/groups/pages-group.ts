import {computed, DestroyRef, type Signal, signal, untracked} from '@angular/core';
import {ɵcompleteWithContext} from 'ngx-sluice';
import {AbstractGroup, type ReadonlyState, ɵguard, ɵhandleOf} from 'ngx-sluice/core';
import {tap} from 'rxjs';
import type {Address} from '../cache/change';
import type {Entry} from '../cache/entry';
import {requireKey} from '../errors';
import {cacheOf} from '../create-query';
import {injectFor} from '../host';
import type {Query} from '../types';
import {InputBinding, type Target} from './input-binding';
import {cachedList, type ChainOwner, PageChain, type PageList} from './page-chain';

/** How the pages of a list follow each other. */
export interface PagesOptions<I, T> {
  /** The input of the page that follows `page`, or `undefined` at the end. */
  next: (page: T, input: I) => I | undefined;
}

/** A list that grows by pages. Each page is an ordinary entry of the query. */
export class PagesGroup<I, T> extends AbstractGroup {
  /** The pages that have loaded, in order, with their pending edits. */
  readonly pages: Signal<readonly T[]> & ReadonlyState<readonly T[]>;
  /** Whether a page follows the last one. */
  readonly hasMore: Signal<boolean>;
  /** Whether a page is loading or reloading. */
  readonly isLoading: Signal<boolean>;
  /** Whether the page that `loadMore` asked for is on its way. */
  readonly isLoadingMore: Signal<boolean>;
  /** Why a page failed, until it is tried again. */
  readonly error: Signal<Error | undefined>;

  readonly #binding: InputBinding<I, readonly T[]>;
  readonly #chainOwner: ChainOwner<I, T>;
  /** It lags behind the first input until that has settled. */
  readonly #chain = signal<PageChain<I, T> | undefined>(undefined);
  /**
   * `loadMore` has added a page at once, as from the cache, and no link or effect has seen it yet.
   * Until one has, or the tick ends, another call is a repeat of that one.
   */
  #hasUnseenPage = false;

  constructor(query: Query<I, T>, firstInput: () => I | undefined, {next}: PagesOptions<I, T>) {
    const destroyRef = injectFor(pagesGroup, DestroyRef);
    super();
    const cache = cacheOf(query);
    const {host} = cache;
    const pages = computed(() => list().entries.map(entry => entry.value() as T), {
      equal: (a, b) => a.length === b.length && a.every((page, index) => page === b[index]),
    });
    const binding = new InputBinding<I, readonly T[]>(this, host, {
      input: firstInput,
      readOutput: pages,
      follow: target => this.#follow(target),
      track: pages,
    });
    const owner: ChainOwner<I, T> = {
      cache,
      cursorAfter: entries => ɵguard(() => cursorAfter(entries, next), host),
      isPresent: ({key}) => key === binding.target().key,
      changed: () => binding.publish(),
    };
    this.#binding = binding;
    this.#chainOwner = owner;

    const list = computed((): PageList<I, T> => {
      const target = binding.target();
      if (target.key === undefined) return {entries: [], isLoading: false, failure: target.failure};
      const chain = this.#chain();
      return chain?.first.key === target.key ? chain.list() : cachedList(owner, target);
    });
    this.pages = binding.output;
    this.hasMore = computed(() => !!owner.cursorAfter(list().entries));
    this.isLoading = computed(() => list().isLoading);
    this.isLoadingMore = computed(() => !!list().isLoadingMore);
    this.error = computed(() => list().failure?.error);
    binding.devtools?.add({hasMore: this.hasMore, isLoading: this.isLoading, error: this.error});
    // An operator, because those run before every link.
    binding.state.manage(tap(() => (this.#hasUnseenPage = false)));
    this.markAsReady();

    ɵcompleteWithContext(this, destroyRef);
    const handle = ɵhandleOf(this);
    handle.hold({unsubscribe: () => this.#chain()?.close()});
    handle.hold(host.cleared.subscribe(() => this.#chain()?.restart()));
  }

  /** Loads the page after those that are shown, and tries a failed page again on the way. */
  loadMore(): void {
    if (this.#hasUnseenPage) return;
    untracked(() => {
      const chain = this.#presentChain();
      const count = this.pages().length;
      chain?.loadMore();
      this.#hasUnseenPage = this.pages().length > count;
    });
    void Promise.resolve().then(() => (this.#hasUnseenPage = false));
  }

  /** Loads all shown pages again, in order. They stay on the screen meanwhile. */
  reload(): void {
    untracked(() => this.#presentChain()?.reload());
  }

  /** Goes back to one page, and reloads it. */
  reset(): void {
    untracked(() => {
      const chain = this.#presentChain();
      chain?.reload();
      chain?.restart();
    });
  }

  /** The chain of the input as it is now, which may have changed in this tick. */
  #presentChain(): PageChain<I, T> | undefined {
    if (this.isCompleted()) return undefined;
    this.#binding.sync();
    return this.#chain();
  }

  #follow(target: Target<I>): void {
    this.#hasUnseenPage = false;
    const left = this.#chain();
    if (left?.first.key !== target.key) {
      // The new one first, or leaving the old one could evict its pages.
      this.#chain.set(
        target.key === undefined ? undefined : new PageChain(this.#chainOwner, target),
      );
      left?.close();
    }
    this.#chain()?.changed();
    this.#binding.publish();
  }
}

/** It reads the stored page, since the server knows nothing of a cursor that an edit has made. */
function cursorAfter<I, T>(
  entries: readonly Entry<I, T>[],
  next: PagesOptions<I, T>['next'],
): Address<I> | undefined {
  const last = entries.at(-1);
  const input = last?.layers.answered ? next(last.layers.stored, last.input) : undefined;
  if (input === undefined) return undefined;
  const key = requireKey(input);
  // A cursor that leads back into the list ends it.
  return entries.some(entry => entry.key === key) ? undefined : {key, input};
}

/**
 * Creates a group for "load more". A new `firstInput` starts over, and `undefined` means wait. It
 * needs an injection context.
 *
 * @example
 * readonly reviews = pagesGroup(this.#catalog.reviews, () => ({id: this.id(), page: 1}), {
 *   next: (page, input) => (page.isLast ? undefined : {...input, page: input.page + 1}),
 * });
 */
export function pagesGroup<I, T>(
  query: Query<I, T>,
  firstInput: NoInfer<() => I | undefined>,
  options: NoInfer<PagesOptions<I, T>>,
): PagesGroup<I, T> {
  return new PagesGroup(query, firstInput, options);
}
