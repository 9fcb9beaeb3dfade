import {untracked} from '@angular/core';
import {type DataSource, ɵcreateKeyOf, ɵequals, ɵguard, type ɵValueChange} from 'ngx-sluice/core';
import type {ɵHost} from 'ngx-sluice/query';
import {departedForms, type FormAdapter} from './attached-forms';
import {unsent} from './errors';
import {Keeper} from './keeping/keeper';
import {type Options, toDraft} from './options';
import {Autosave} from './saving/autosave';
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
  /** Whether the user has agreed to lose its changes, in a navigation that has yet to end. */
  isGivenUp = false;
  readonly #desk: Desk;
  readonly #autosave: Autosave;
  readonly #keeper: Keeper;
  #page: Page | undefined;
  /** Whether the user, on leaving, saw nothing that would stop a save. */
  #seemedSendable = false;
  #wasRestored = false;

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
    this.#keeper = new Keeper(this.sheet, error => this.host.report(error));
    this.failure = new Failure(lineage);
    this.saver = new Saver(this);
    this.#autosave = new Autosave(
      this.host,
      () => this.options,
      () => void this.saver.save(true),
    );
  }

  get isReady(): boolean {
    return this.subject.kind === 'new' || !!this.sheet.now.record;
  }

  /** Whether there are changes that are not saved, being saved or about to be. */
  get isUnsaved(): boolean {
    const {sheet, saver} = this;
    if (this.isGivenUp) return false;
    this.forms.takeInput();
    const isSent = ɵequals(saver.sending ?? sheet.now.clean, sheet.now.value);
    const isDue = saver.willSend || (this.#autosave.isOn && !saver.isRefused);
    return !isSent && !(isDue && this.#canSend && this.forms.validity() === 'valid');
  }

  /** Whether its changes may be meant for a record that is loading: nothing says that they are new. */
  get mayBeTypedEarly(): boolean {
    const isKnownAsNew = this.#wasRestored || this.saver.wasAsked;
    return !!this.subject.mayBeLoading && this.sheet.isDirty && !isKnownAsNew;
  }

  /** Starts with the work that `keepIn` holds, if there is any. */
  restore(page: Page): void {
    this.#openSlot(page);
    const work = this.#keeper.read();
    if (!work) return;
    this.#wasRestored = true;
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
    if (hasMoved) this.#keeper.moveOut();
    if (!this.#keeper.isOpen) this.#openSlot(page);
    if (hasMoved) this.#keeper.write();
    this.#scheduleAutosave();
  }

  /** The page has gone, or has turned to another record. What was waiting is sent. */
  detach(): void {
    const {sheet, saver} = this;
    const mayAutosave = this.#autosave.isOn;
    this.forms.takeInput();
    const wasGivenUp = this.isGivenUp;
    if (wasGivenUp) this.dropUnsent();
    const isSaving = untracked(saver.isSaving);
    // What is left of given-up work has been sent, and so was valid.
    const validity = (mayAutosave || isSaving) && !wasGivenUp ? this.forms.validity() : 'valid';
    this.#seemedSendable = validity !== 'invalid' && this.#canSend;
    this.forms = departedForms(validity === 'valid');
    this.#page = undefined;
    this.#desk.departed.add(this);
    this.#autosave.cancel();
    this.#keeper.catchUp();

    saver.recheck();
    if (mayAutosave && (sheet.isDirty || isSaving)) void saver.save(true);
    if (saver.isIdle) this.rested();
  }

  discard(): void {
    this.saver.discard();
    this.failure.clear();
    this.sheet.discard();
    this.#keeper.remove();
    this.#autosave.cancel();
  }

  /** Discards the changes, apart from those that the user has saved and that are on their way. */
  dropUnsent(): void {
    const {sending} = this.saver;
    this.isGivenUp = false;
    if (!sending) return this.discard();
    this.saver.dropWaiting();
    this.sheet.write(sending);
  }

  restartAutosave(): void {
    this.#autosave.cancel();
    this.#scheduleAutosave();
  }

  /** Ends it at once, for a change of user. Only an open draft loses its kept copy. */
  abort(): void {
    if (this.#page) this.#keeper.remove();
    this.#page = undefined;
    this.#keeper.close();
    this.forms = departedForms(false);
    this.#autosave.cancel();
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

  heldBack(): void {
    if (this.#page || !this.#seemedSendable || !this.sheet.isDirty) return;
    this.#seemedSendable = false;
    this.host.report(unsent());
  }

  created(record: Fields): void {
    // Its changes are no longer those of a new record, and it has no key of its own yet.
    this.#keeper.moveOut();
    if (this.#page) ɵguard(() => this.options.onCreated?.(record), this.host);
  }

  rested(): void {
    this.#keeper.catchUp();
    if (this.#page) return;
    this.#desk.departed.delete(this);
    this.#desk.window?.removeEventListener('beforeunload', this.#warnOfLoss);
  }

  get #canSend(): boolean {
    return this.isReady && !this.sheet.now.disputes.length;
  }

  #changed(change: ɵValueChange<Fields>): void {
    this.failure.follow(change.after);
    // Others' changes must not keep putting off the save of this user's.
    if (change.cause === 'user') this.#autosave.cancel();
    this.#scheduleAutosave();
    this.#keeper.noteChange();
    this.#page?.changed(change);
  }

  #scheduleAutosave(): void {
    // During a save, even a return to the old value is a change.
    if (this.#page && (this.sheet.isDirty || this.saver.sending)) this.#autosave.schedule();
  }

  #openSlot(page: Page): void {
    const {kind, input} = this.subject;
    const hasKey = kind === 'existing' || (kind === 'new' && !this.sheet.now.record);
    if (hasKey) this.#keeper.open(page.openSlot(input), this.options.blank);
  }

  readonly #warnOfLoss = (event: Event): void => {
    this.forms.takeInput();
    if (!this.sheet.isDirty) return;
    // Again, since another tab may have written over it.
    const isKept = this.#keeper.write();
    // After a reload, nothing would tell whether the kept record has been created.
    const isCreating = !!this.saver.sending && !this.sheet.now.record;
    if (this.options.warnOnClose ?? (isCreating || !isKept)) event.preventDefault();
  };
}
