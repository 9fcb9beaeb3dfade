import {type DataSource, ɵafterFlush} from 'ngx-sluice/core';
import type {Fields} from '../values/fields';
import type {Sheet, Work} from '../values/sheet';
import {KeptCopy} from './kept-copy';

/** Has a kept copy follow a sheet, with one write a tick. Without a slot it does nothing. */
export class Keeper {
  readonly #sheet: Sheet;
  readonly #report: (error: unknown) => void;
  #copy: KeptCopy | undefined;
  /** Whether the copy is behind the sheet, and will be written at the end of this tick. */
  #isBehind = false;

  constructor(sheet: Sheet, report: (error: unknown) => void) {
    this.#sheet = sheet;
    this.#report = report;
  }

  get isOpen(): boolean {
    return !!this.#copy;
  }

  open(slot: DataSource<string | undefined> | undefined, blank: Fields): void {
    this.#copy = slot && new KeptCopy(slot, blank, this.#report);
  }

  /** Lets go of the slot, and leaves its text. */
  close(): void {
    this.#copy = undefined;
  }

  /** Lets go of the slot, and takes this draft's text out of it. */
  moveOut(): void {
    this.#copy?.removeOwn();
    this.close();
  }

  read(): Work | undefined {
    return this.#copy?.read();
  }

  remove(): void {
    this.#copy?.remove();
  }

  noteChange(): void {
    if (!this.#copy || this.#isBehind) return;
    this.#isBehind = true;
    ɵafterFlush(() => this.catchUp());
  }

  catchUp(): void {
    if (this.#isBehind) this.write();
  }

  /** Returns whether all unsaved work is kept. */
  write(): boolean {
    this.#isBehind = false;
    return this.#copy?.write(this.#sheet) ?? false;
  }
}
