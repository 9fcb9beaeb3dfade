import {type DataSource, type ɵBindableSource, ɵguard} from 'ngx-sluice/core';
import {unreadable} from '../errors';
import type {Fields} from '../values/fields';
import type {Sheet, Work} from '../values/sheet';
import {decode, encode} from './format';

type Slot = DataSource<string | undefined>;

/** A draft's unsaved work in a data source. It never listens, so no other tab reaches the form. */
export class KeptCopy {
  readonly #slot: Slot;
  readonly #blank: Fields;
  readonly #report: (error: unknown) => void;
  /** What this draft last read or wrote. Any other text is another tab's. */
  #ownText: string | undefined;
  /** A full store fails at every keystroke, and is reported once until it works again. */
  #isFailing = false;

  constructor(
    source: ɵBindableSource<string | undefined>,
    blank: Fields,
    report: (error: unknown) => void,
  ) {
    this.#blank = blank;
    this.#report = error => {
      if (!this.#isFailing) report(error);
      this.#isFailing = true;
    };
    this.#slot =
      source.ɵbind?.({initial: undefined, report: this.#report, scope: undefined}) ?? source;
  }

  read(): Work | undefined {
    const text = this.#use(slot => slot.get());
    if (text === undefined) return undefined;
    try {
      const work = decode(text, this.#blank);
      this.#ownText = text;
      return work;
    } catch (cause) {
      this.#report(unreadable(cause));
      this.#isFailing = false;
      return undefined;
    }
  }

  /** Stores a sheet's work, or removes our text if there is none. Returns whether all of it is held. */
  write(sheet: Sheet): boolean {
    const isHeld = this.#use(slot => {
      const {text, isWhole} = encode(sheet.work, this.#blank, sheet.lineage.keyOf);
      if (text === undefined) {
        this.removeOwn();
        return isWhole;
      }
      slot.set(text);
      if (slot.get() !== text) return false;
      this.#ownText = text;
      this.#isFailing = false;
      return isWhole;
    });
    return isHeld ?? false;
  }

  removeOwn(): void {
    if (this.#ownText === undefined) return;
    if (this.#use(slot => slot.get()) === this.#ownText) this.remove();
    this.#ownText = undefined;
  }

  remove(): void {
    this.#ownText = undefined;
    this.#use(slot => slot.remove());
  }

  #use<T>(action: (slot: Slot) => T): T | undefined {
    return ɵguard(() => action(this.#slot), {report: this.#report});
  }
}
