import {computed, type Signal, signal} from '@angular/core';
import {ɵguard} from 'ngx-sluice/core';
import type {Entry} from '../cache/entry';
import type {Host} from '../host';

/** What a group shows while it has no answer. */
export class Placeholder<I, T> {
  readonly value: Signal<T | undefined>;
  /** The last entry that the group showed, with its value in case the entry is evicted. */
  readonly #previous = signal<{entry: Entry<I, T>; value: T | undefined} | undefined>(undefined);

  /** @param awaited Gives the input whose first answer is awaited, if there is one. */
  constructor(
    host: Host,
    create: (input: I, previous: T | undefined) => T | undefined,
    awaited: () => {input: I} | undefined,
  ) {
    this.value = computed(() => {
      const target = awaited();
      return target && ɵguard(() => create(target.input, this.#readPrevious()), host);
    });
  }

  /** Call it after each change of the group's entry. */
  note(entry: Entry<I, T> | undefined): void {
    if (entry?.layers.answered) this.#previous.set({entry, value: entry.shown});
    else if (entry?.phase === 'removed') this.forget();
  }

  forget(): void {
    this.#previous.set(undefined);
  }

  /** From the entry, so that the rows on the screen go on taking pushes and edits. */
  #readPrevious(): T | undefined {
    const previous = this.#previous();
    return previous?.entry.track().layers.answered ? previous.entry.shown : previous?.value;
  }
}
