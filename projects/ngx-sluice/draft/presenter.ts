import {inject, Injector, runInInjectionContext, signal, untracked} from '@angular/core';
import {type DataSource, ɵguard, ɵmerge, type ɵValueChange} from 'ngx-sluice/core';
import {DESK, openEditing} from './desk';
import {Editing, type Page} from './editing';
import {Forms} from './attached-forms';
import {autosaveMsOf, type Options} from './options';
import {Sender} from './saving/sender';
import {Shelf} from './shelf';
import {isSameSubject, leadsTo, type Source, type Subject, subjectWithoutRecord} from './subject';
import {changedNames, type Fields} from './values/fields';

/** Chooses the editing that a draft group shows, as its source moves from record to record. */
export class Presenter implements Page {
  readonly injector = inject(Injector);
  readonly forms: Forms = new Forms(() => this.current.sheet);
  /** Only the presenter writes it. */
  readonly editing;
  readonly options: Options;
  readonly sender: Sender;
  readonly shelf = new Shelf();
  readonly #desk = inject(DESK);
  readonly #source: Source;
  readonly #show: (change: ɵValueChange<Fields>) => void;
  /** A record created here, while the input leads to one that has not loaded and may be the same. */
  #created: Editing | undefined;
  #isClosed = false;

  /** @param show Gives the group's state each new value. */
  constructor(source: Source, options: Options, show: (change: ɵValueChange<Fields>) => void) {
    this.#source = source;
    this.options = options;
    this.sender = new Sender(this.#desk.host, options);
    this.#show = show;
    // The source is not read yet, because a component's inputs are set after its fields.
    const subject = subjectWithoutRecord('unknown', this);
    this.editing = signal(new Editing(this.#desk, this, subject));
    this.current.attach(this, subject);
  }

  get current(): Editing {
    return untracked(this.editing);
  }

  /** Catches up with the source. Call it untracked. */
  sync(): void {
    if (this.#isClosed) return;
    try {
      const subject = this.#source.subject();
      // An input that fails for a while is no other record.
      if (subject.kind === 'unknown') return;
      if (!isSameSubject(subject, this.current.subject)) this.#turnTo(subject);
      this.#resumeCreated(subject);
      if (!subject.mayBeLoading) this.current.mayBeTypedEarly = false;
      this.current.saver.pull();
      this.current.autosave.setDelay(autosaveMsOf(this.options));
    } catch (error) {
      this.#desk.host.report(error);
    }
  }

  discard(): void {
    if (this.#isClosed) return;
    untracked(() => {
      this.sync();
      this.#resetForms(() => this.current.discard());
    });
  }

  dropUnsent(editing: Editing): void {
    if (editing === this.current) this.#resetForms(() => editing.dropUnsent());
    else editing.dropUnsent();
  }

  /** Starts afresh for a change of user. */
  clear(): void {
    const left = this.current;
    this.#created = undefined;
    this.shelf.clear();
    this.#resetForms(() => {
      left.abort();
      this.#present(new Editing(this.#desk, this, left.subject), left.subject);
    });
    this.sync();
  }

  close(): void {
    untracked(() => this.current.detach());
    this.forms.close();
    this.#isClosed = true;
  }

  openSlot(input: unknown): DataSource<string | undefined> | undefined {
    const {host} = this.#desk;
    if (host.isServer) return undefined;
    return ɵguard(
      () => runInInjectionContext(this.injector, () => this.options.keepIn?.(input)),
      host,
    );
  }

  changed(change: ɵValueChange<Fields>): void {
    if (change.cause === 'merge' && change.before !== change.after) this.forms.keepFocus();
    if (change.cause !== 'merge') this.forms.forgetVerdicts();
    this.#show(change);
    this.forms.refresh();
  }

  #turnTo(subject: Subject): void {
    const left = this.current;
    this.forms.takeInput();
    const isFirstRecord = left.mayBeTypedEarly && left.sheet.isDirty && !left.saver.wasAsked;
    if (left.subject.kind === 'unknown' || isFirstRecord) return this.#start(subject);
    const created = left.subject.kind === 'new' ? left.sheet.now.record : undefined;
    if (created && leadsTo(subject, created)) return left.attach(this, subject);

    this.#created = created && left;
    // A resource's value is empty while it loads for other params, which may bring the same record.
    if (subject.mayBeLoading) this.shelf.expectReturn(left);
    this.#resetForms(() => {
      left.detach();
      this.shelf.put(left);
      this.#present(this.shelf.take(subject) ?? openEditing(this.#desk, this, subject), subject);
    });
  }

  #resetForms(replaceValue: () => void): void {
    this.forms.endInput();
    replaceValue();
    this.forms.reset();
  }

  /** What was written before the source had a record belongs to its first one. */
  #start(subject: Subject): void {
    const early = this.current;
    const {clean, value} = early.sheet.now;
    early.abort();
    this.#present(openEditing(this.#desk, this, subject), subject);
    this.current.mayBeTypedEarly = !!subject.mayBeLoading && !this.current.isAsRestored;
    if (!changedNames(clean, value).length) return;
    const {sheet} = this.current;
    sheet.write(ɵmerge(clean, value, sheet.now.value, sheet.lineage.keyOf).value);
  }

  /** An input such as a slug shows only by its record that it leads to the one created here. */
  #resumeCreated(subject: Subject): void {
    const created = this.#created;
    if (!created || !subject.record()) return;
    this.#created = undefined;
    const isSame = leadsTo(subject, created.sheet.now.record as Fields);
    if (!isSame || this.current.sheet.isDirty) return;
    this.current.detach();
    this.#present(created, subject);
  }

  #present(editing: Editing, subject: Subject): void {
    const before = this.current.sheet.now.value;
    this.editing.set(editing);
    editing.attach(this, subject);
    this.changed({cause: 'record', before, after: editing.sheet.now.value});
  }
}
