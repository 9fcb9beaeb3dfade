import {untracked} from '@angular/core';
import {type DataSource, ɵcreateKeyOf, ɵguard, type ɵValueChange} from 'ngx-sluice/core';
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
  readonly autosave: Autosave;
  subject: Subject;
  options: Options;
  sender: Sender;
  forms: FormAdapter;
  /** Whether a navigation that leaves it has reached the guard, and has yet to end. */
  isLeaving = false;
  /** Whether the user has agreed to lose its changes in that navigation. */
  isGivenUp = false;
  /** Whether it may be standing in for a signal's first record. Any sign of a new one ends that. */
  mayBeTypedEarly = false;
  /** Whether it holds kept work, and the user has not changed that. */
  isAsRestored = false;
  /** Whether its record has been created since the last navigation that passed the guard. */
  isJustCreated = false;
  readonly #desk: Desk;
  readonly #keeper: Keeper;
  #page: Page | undefined;
  /** Whether the user, on leaving, saw nothing that would stop a save. */
  #seemedSendable = false;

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
    this.autosave = new Autosave(
      this.host,
      // During a save, even a return to the old value is a change.
      () => !!this.#page && (this.sheet.isDirty || !!this.saver.sending),
      () => void this.saver.save(true),
    );
  }

  get isReady(): boolean {
    return this.subject.kind === 'new' || !!this.sheet.now.record;
  }

  get canSend(): boolean {
    return this.isReady && !this.sheet.now.disputes.length;
  }

  /** Starts with the work that `keepIn` holds, if there is any. */
  restore(page: Page): void {
    this.#openSlot(page);
    const work = this.#keeper.read();
    if (!work) return;
    this.isAsRestored = true;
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
    this.autosave.schedule();
  }

  /** The page has gone, or has turned to another record. What was waiting is sent. */
  detach(): void {
    const {sheet, saver} = this;
    const mayAutosave = this.autosave.isOn;
    this.forms.takeInput();
    const wasGivenUp = this.isGivenUp;
    if (wasGivenUp) this.dropUnsent();
    const isSaving = untracked(saver.isSaving);
    // What is left of given-up work has been sent, and so was valid.
    const validity = (mayAutosave || isSaving) && !wasGivenUp ? this.forms.validity() : 'valid';
    this.#seemedSendable = validity !== 'invalid' && this.canSend;
    this.forms = departedForms(validity === 'valid');
    this.#page = undefined;
    this.#desk.departed.add(this);
    this.autosave.cancel();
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
    this.autosave.cancel();
  }

  /** Discards the changes, apart from those that the user has saved and that are on their way. */
  dropUnsent(): void {
    const {underWay} = this.saver;
    this.isGivenUp = false;
    if (!underWay) return this.discard();
    this.saver.dropWaiting();
    this.sheet.write(underWay);
  }

  /** Ends it at once, for a change of user. Only an open draft loses its kept copy. */
  abort(): void {
    if (this.#page) this.#keeper.remove();
    this.#page = undefined;
    this.#keeper.close();
    this.forms = departedForms(false);
    this.autosave.cancel();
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
    if (!this.#isWatched) this.host.report(error);
  }

  heldBack(): void {
    if (this.#page || !this.#seemedSendable || !this.sheet.isDirty) return;
    this.#seemedSendable = false;
    this.host.report(unsent());
  }

  created(record: Fields): void {
    // Its changes are no longer those of a new record, and it has no key of its own yet.
    this.#keeper.moveOut();
    this.isJustCreated = true;
    if (this.#isWatched) ɵguard(() => this.options.onCreated?.(record), this.host);
  }

  rested(): void {
    this.#keeper.catchUp();
    if (this.#page) return;
    this.#desk.departed.delete(this);
    this.#desk.window?.removeEventListener('beforeunload', this.#warnOfLoss);
  }

  get #isWatched(): boolean {
    return !!this.#page && !this.isLeaving;
  }

  #changed(change: ɵValueChange<Fields>): void {
    this.failure.follow(change.after);
    if (change.cause === 'user') this.isAsRestored = false;
    // Others' changes must not keep putting off the save of this user's.
    if (change.cause === 'user') this.autosave.cancel();
    this.autosave.schedule();
    this.#keeper.noteChange();
    this.#page?.changed(change);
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
