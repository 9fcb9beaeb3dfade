import {untracked} from '@angular/core';
import {
  type DataSource,
  ɵafterFlush,
  ɵcreateKeyOf,
  ɵequals,
  ɵguard,
  type ɵValueChange,
} from 'ngx-sluice/core';
import type {ɵHost} from 'ngx-sluice/query';
import {departedForms, type FormAdapter} from './attached-forms';
import {KeptCopy} from './keeping/kept-copy';
import {type Options, toDraft} from './options';
import {Failure} from './saving/failure';
import type {SaverOwner} from './saving/owner';
import {Saver} from './saving/saver';
import type {Sender} from './saving/sender';
import type {Subject} from './subject';
import type {Fields} from './values/fields';
import {Lineage} from './values/lineage';
import {Sheet} from './values/sheet';

/** What an editing needs from the draft group that shows it. */
export interface Page {
  readonly options: Options;
  readonly sender: Sender;
  readonly forms: FormAdapter;
  /** Gives nothing without `keepIn`, and on the server. */
  openSlot(input: unknown): DataSource<string | undefined> | undefined;
  changed(change: ɵValueChange<Fields>): void;
}

/** What the editings of one application share. */
export interface Desk {
  readonly host: ɵHost;
  readonly window: Window | undefined;
  /** Those whose page has gone while they were saving. */
  readonly departed: Set<Editing>;
}

/**
 * The work on one record: its values, its saves and its kept copy. It lasts while a page shows it
 * or a save is running, and a page that comes back to the record in that time takes it over.
 */
export class Editing implements SaverOwner {
  readonly host: ɵHost;
  readonly sheet: Sheet;
  readonly failure: Failure;
  readonly saver: Saver;
  subject: Subject;
  options: Options;
  sender: Sender;
  forms: FormAdapter;
  readonly #desk: Desk;
  #page: Page | undefined;
  #kept: KeptCopy | undefined;
  /** Whether the kept copy is behind the sheet, and will be written at the end of this tick. */
  #owesKeeping = false;
  #autosaveTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(desk: Desk, page: Page, subject: Subject) {
    const {blank, rowKey} = page.options;
    const lineage = new Lineage(ɵcreateKeyOf(rowKey));
    this.#desk = desk;
    this.host = desk.host;
    this.subject = subject;
    this.options = page.options;
    this.sender = page.sender;
    this.forms = page.forms;
    this.sheet = new Sheet(
      blank,
      record => toDraft(this.options, record),
      lineage,
      change => this.#changed(change),
    );
    this.failure = new Failure(lineage);
    this.saver = new Saver(this);
  }

  get isReady(): boolean {
    return this.subject.kind === 'new' || !!this.sheet.now.record;
  }

  /** Whether there are changes that are not saved, being saved or about to be. */
  get isUnsaved(): boolean {
    const {sheet, saver} = this;
    this.forms.takeInput();
    const isSent = ɵequals(saver.sending ?? sheet.now.clean, sheet.now.value);
    const isDue = saver.willSend || (this.options.autosaveMs !== undefined && !saver.isRefused);
    const canSend = this.isReady && !sheet.now.disputes.length;
    return !isSent && !(isDue && canSend && this.forms.validity() === 'valid');
  }

  /** Starts with the work that `keepIn` holds, if there is any. */
  restore(page: Page): void {
    const work = this.#openKept(page)?.read();
    if (!work) return;
    // A new record has no server's version that the work could differ from.
    this.sheet.restore(this.subject.kind === 'new' ? {...work, base: {}, conflicts: []} : work);
  }

  /** Lets a page show it. `subject` differs from the last one if a created record has got its input. */
  attach(page: Page, subject: Subject): void {
    const hasMoved = subject.kind !== this.subject.kind;
    this.#desk.departed.delete(this);
    this.#desk.window?.addEventListener('beforeunload', this.#warnOfLoss);
    this.#page = page;
    this.options = page.options;
    this.sender = page.sender;
    this.forms = page.forms;
    this.subject = subject;
    if (hasMoved) this.#kept?.removeOwn();
    if (hasMoved || !this.#kept) this.#openKept(page);
    if (hasMoved) this.#keep();
    this.#scheduleAutosave();
  }

  /** The page has gone, or has turned to another record. What was waiting is sent. */
  detach(): void {
    const {sheet, saver} = this;
    const mayAutosave = this.options.autosaveMs !== undefined && !this.host.isServer;
    this.forms.takeInput();
    const isSaving = untracked(saver.isSaving);
    const isValid = (mayAutosave || isSaving) && this.forms.validity() === 'valid';
    this.forms = departedForms(isValid);
    this.#page = undefined;
    this.#desk.departed.add(this);
    this.#cancelAutosave();
    this.#keepIfOwed();

    saver.recheck();
    if (mayAutosave && (sheet.isDirty || isSaving)) void saver.save(true);
    if (saver.isIdle) this.rested();
  }

  discard(): void {
    this.saver.discard();
    this.failure.clear();
    this.sheet.discard();
    this.#kept?.remove();
    this.#cancelAutosave();
  }

  /** Ends it at once, for a change of user. Only an open draft loses its kept copy. */
  abort(): void {
    if (this.#page) this.#kept?.remove();
    this.#page = undefined;
    this.#kept = undefined;
    this.forms = departedForms(false);
    this.#cancelAutosave();
    this.saver.abort();
  }

  failed(error: unknown, sent: Fields): void {
    const byPath = ɵguard(() => this.options.fieldErrors?.(error), this.host);
    this.forms.takeInput();
    this.failure.show(error, byPath, sent, this.sheet.now.value);
    this.forms.refresh?.();
    this.conflicted(error);
  }

  conflicted(error: unknown): void {
    // Nobody is left to show it.
    if (!this.#page) this.host.report(error);
  }

  rested(): void {
    this.#keepIfOwed();
    if (this.#page) return;
    this.#desk.departed.delete(this);
    this.#desk.window?.removeEventListener('beforeunload', this.#warnOfLoss);
  }

  #changed(change: ɵValueChange<Fields>): void {
    this.failure.follow(change.after);
    // Others' changes must not keep putting off the save of this user's.
    if (change.cause === 'user') this.#cancelAutosave();
    this.#scheduleAutosave();
    if (this.#kept && !this.#owesKeeping) {
      this.#owesKeeping = true;
      ɵafterFlush(() => this.#keepIfOwed());
    }
    this.#page?.changed(change);
  }

  #scheduleAutosave(): void {
    const {autosaveMs} = this.options;
    if (autosaveMs === undefined || !this.#page || this.#autosaveTimer !== undefined) return;
    // During a save, even a return to the old value is a change.
    if (!this.sheet.isDirty && !this.saver.sending) return;
    this.#autosaveTimer = this.host.setTimer(() => {
      this.#autosaveTimer = undefined;
      this.host.zone.run(() => void this.saver.save(true));
    }, autosaveMs);
  }

  #cancelAutosave(): void {
    clearTimeout(this.#autosaveTimer);
    this.#autosaveTimer = undefined;
  }

  #openKept(page: Page): KeptCopy | undefined {
    const slot = this.subject.kind === 'unknown' ? undefined : page.openSlot(this.subject.input);
    this.#kept = slot && new KeptCopy(slot, this.options.blank, error => this.host.report(error));
    return this.#kept;
  }

  #keepIfOwed(): void {
    if (this.#owesKeeping) this.#keep();
  }

  /** Returns whether all unsaved work is kept. */
  #keep(): boolean {
    this.#owesKeeping = false;
    return this.#kept?.write(this.sheet) ?? false;
  }

  readonly #warnOfLoss = (event: Event): void => {
    this.forms.takeInput();
    if (!this.sheet.isDirty) return;
    // Again, since another tab may have written over it.
    const isKept = this.#keep();
    if (this.options.warnOnClose ?? !isKept) event.preventDefault();
  };
}
