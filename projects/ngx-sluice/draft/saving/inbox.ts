import {ɵequals} from 'ngx-sluice/core';
import type {Unsubscribable} from 'rxjs';
import type {Fields} from '../values/fields';
import type {SaverOwner} from './owner';

/** Decides which versions of a record reach the sheet, and gives answers to the query. */
export class Inbox {
  /** Whether a save has succeeded. */
  hasSaved = false;
  /** Whether a save has given no answer, and its entry has not been loaded since. */
  isStale = false;
  readonly #owner: SaverOwner;
  /** The source's record when it was last looked at. */
  #seen: Fields | undefined;
  /** Whether a record came during the save that is ending, or was about to. */
  #hadArrival = false;

  constructor(owner: SaverOwner) {
    this.#owner = owner;
  }

  /** Merges the source's record, if that is another than last time. */
  pull(): void {
    const {sheet, subject, forms} = this.#owner;
    const record = subject.record();
    if (!record || record === this.#seen) return;
    // A signal may never hear of our save, so a copy of its old record takes nothing back.
    const isCopy = !subject.entry && ɵequals(record, this.#seen);
    const isNews = this.isStale || !(isCopy || ɵequals(record, sheet.now.record));
    if (isNews) forms.takeInput();
    // Taking input can run a blur handler that saves, and so merges the record itself.
    if (record === this.#seen) return;
    this.#seen = record;
    this.isStale = false;
    if (isNews) sheet.receive(record);
  }

  noteArrivals(): void {
    const {subject} = this.#owner;
    this.#hadArrival = subject.record() !== this.#seen || !!subject.entry?.awaitsLoad();
  }

  takeAnswer(answer: Fields | undefined): void {
    const {sheet, subject} = this.#owner;
    const {entry} = subject;
    this.hasSaved = true;
    if (!entry) {
      // Nothing can be reloaded, so a record that came meanwhile is judged by its content.
      const record = subject.record();
      if (record && sheet.predatesSave(record)) this.#seen = record;
    }
    sheet.saveSucceeded(answer);

    if (entry && !answer) {
      this.isStale = true;
      return;
    }
    if (entry && answer) {
      entry.store(answer);
      // The query may have kept a higher version in its place.
      this.#seen = undefined;
      if (this.#hadArrival) entry.invalidate();
    }
    this.pull();
  }

  /** Only a subject with an entry can be reloaded. */
  reload(done: (failure?: {error: unknown}) => void): Unsubscribable | undefined {
    return this.#owner.subject.entry?.reload().subscribe({
      complete: done,
      error: (error: unknown) => done({error}),
    });
  }

  takeReloaded(hasLoaded: boolean): void {
    if (hasLoaded) {
      this.#seen = undefined;
      this.pull();
      this.isStale = false;
    } else if (this.isStale) {
      // The entry is from before our save, or holds its optimistic edit.
      this.#seen = this.#owner.subject.record();
    }
  }
}
