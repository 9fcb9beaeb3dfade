import {computed, DestroyRef, effect, inject, type Signal, untracked} from '@angular/core';
import {signalState, type SignalStateType, ɵcompleteWithContext, ɵOPEN_DRAFTS} from 'ngx-sluice';
import {
  AbstractGroup,
  ɵafterFlush,
  ɵequals,
  ɵhandleOf,
  type ɵMergeTarget,
  type ɵValueChange,
} from 'ngx-sluice/core';
import {type QueryGroup, type ɵDevtoolsStates, ɵinjectHost} from 'ngx-sluice/query';
import {type ObservableInput, Subject} from 'rxjs';
import {showInDevtools} from './devtools';
import type {FormPort} from './attached-forms';
import {GuardedDraft} from './leaving';
import {Presenter} from './presenter';
import {autosaveMsOf, type Options} from './options';
import {sourceOf} from './subject';
import type {DraftConflict, DraftFieldErrors, DraftOptions} from './types';
import {ConflictList} from './values/disputes';
import {changedNames, copy, type Fields} from './values/fields';
import {changesIn} from './values/sheet';

declare const ngDevMode: unknown;

/** Keeps an editable value `V` in step with a record `R` on the server, and loses nobody's work. */
export class DraftGroup<R, V> extends AbstractGroup {
  /** What the user edits. Resetting it discards the draft. */
  readonly value: SignalStateType<V>;
  /** The record that `value` is built on. A new one has none until it is saved. */
  readonly base = computed(() => this.#presenter.editing().sheet.state().record as R | undefined);
  /** The top-level fields of `value` that differ from `base`. */
  readonly changes = computed(
    () => changesIn(this.#presenter.editing().sheet.state()) as Partial<V>,
    {equal: ɵequals},
  );
  /** Whether there are any. Typing the old text back is clean. */
  readonly isDirty = computed(() => {
    const {clean, value} = this.#presenter.editing().sheet.state();
    return changedNames(clean, value).length > 0;
  });
  /** Whether a save is running or waiting. */
  readonly isSaving = computed(() => this.#presenter.editing().saver.isSaving());
  /** Why the last save failed, until the next one is sent or nothing is left to send. */
  readonly error = computed(() => this.#presenter.editing().failure.error());
  /** The server's messages by dotted path. Each follows its row, and lasts until its value changes. */
  readonly fieldErrors: Signal<DraftFieldErrors> = computed(() =>
    this.#presenter.editing().failure.fieldErrors(),
  );
  /** What both this user and another have changed. Nothing is saved while there are any. */
  readonly conflicts: Signal<readonly DraftConflict[]> = computed(
    () => this.#conflictList.describe(this.#presenter.editing().sheet.state().disputes),
    {equal: ɵequals},
  );
  /** Not public API. Where forms attach. */
  readonly ɵforms: FormPort;

  readonly #presenter: Presenter;
  readonly #conflictList = new ConflictList();

  /** Use `draftGroup`, which infers the types. */
  constructor(source: object, options: DraftOptions<never, R, V, never>) {
    // Before collection starts, so that a missing injection context leaves nothing open.
    const host = ɵinjectHost(draftGroup);
    super();
    const records = sourceOf(source as Parameters<typeof sourceOf>[0]);
    // No edit can be this very object, so writing it is a reset.
    const initial = copy(options.blank) as Fields;
    const value = signalState(initial).compareBy('strict');
    const handle = ɵhandleOf<Fields>(value);
    const changes = new Subject<ɵValueChange<Fields>>();
    const presenter = new Presenter(records, options as unknown as Options, change => {
      handle.accept(change.after);
      if (change.cause === 'record' || change.before !== change.after) changes.next(change);
    });
    handle.accept(presenter.current.sheet.now.value);
    handle.redirectWrites(next => {
      if (next === initial) presenter.discard();
      else untracked(() => presenter.current.sheet.write(next));
    });

    const merging: ɵMergeTarget<Fields> = {
      ɵmerging: {changes, keyOf: row => presenter.current.sheet.lineage.identityOf(row)},
    };
    this.value = Object.assign(value, merging) as unknown as SignalStateType<V>;
    this.ɵforms = presenter.forms;
    this.#presenter = presenter;

    let devtools: ɵDevtoolsStates | undefined;
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      const {base, isDirty, isSaving, error, fieldErrors, conflicts} = this;
      const signals = {base, isDirty, isSaving, error, fieldErrors, conflicts};
      devtools = showInDevtools(value, records, signals);
    }
    this.markAsReady();

    const group = ɵhandleOf(this);
    const sync = (): void => {
      if (devtools?.showsThePast) return;
      if (!group.owner) this.initialize();
      presenter.sync();
    };
    // An effect, because a component's required inputs are set only just before it runs.
    const following = effect(
      () => {
        records.subject();
        records.track();
        untracked(sync);
        autosaveMsOf(presenter.options);
      },
      {manualCleanup: true},
    );
    // A store needs no view for its draft to start.
    if (group.owner) this.onInit(() => ɵafterFlush(() => untracked(sync)));

    const guarded = new GuardedDraft(presenter);
    const openDrafts = inject(ɵOPEN_DRAFTS).add(guarded);
    group.hold(host.cleared.subscribe(() => presenter.clear()));
    group.hold({
      unsubscribe: () => {
        following.destroy();
        openDrafts.delete(guarded);
        presenter.close();
        changes.complete();
      },
    });
    ɵcompleteWithContext(this, inject(DestroyRef));
  }

  /**
   * Saves the value, after any save that is running. Gives whether the server has taken it, or had
   * it already. It never rejects: see `error`, `fieldErrors`, `conflicts` and the form's validity.
   */
  save(): Promise<boolean> {
    if (this.isCompleted()) return Promise.resolve(false);
    return untracked(() => {
      this.#presenter.sync();
      return this.#presenter.current.saver.save(false);
    });
  }

  /**
   * Settles one conflict, or all, with this user's version or the other's. It saves nothing. A
   * conflict whose other side has changed since it was read stays open.
   */
  resolve(side: 'mine' | 'theirs', conflict?: DraftConflict): void {
    if (this.isCompleted()) return;
    // Without catching up first, which could add conflicts that the user has not seen.
    untracked(() => {
      const {forms, current} = this.#presenter;
      forms.takeInput();
      current.sheet.resolve(side, each => !conflict || this.#conflictList.matches(conflict, each));
    });
  }

  /** Returns to the record, and drops errors, conflicts and the kept copy. */
  discard(): void {
    this.#presenter.discard();
  }
}

/**
 * Creates a draft of the record that a query group shows. Without an input, it is a new record. It
 * needs an injection context.
 *
 * @example
 * readonly draft = draftGroup(this.order, {
 *   blank: {title: ''},
 *   save: (value, {base}) => (base ? this.#api.put({...base, ...value}) : this.#api.create(value)),
 * });
 */
export function draftGroup<
  I,
  R,
  V extends object,
  S extends ObservableInput<R | null | void> = ObservableInput<NonNullable<R>>,
>(
  source: QueryGroup<I, R>,
  options: DraftOptions<NoInfer<I>, NoInfer<NonNullable<R>>, V, S>,
): DraftGroup<NonNullable<R>, V>;
/** Creates a draft of a signal's record, which its `id` names. Nothing is reloaded or stored for it. */
export function draftGroup<
  R,
  V extends object,
  S extends ObservableInput<R | null | void> = ObservableInput<NonNullable<R>>,
>(
  source: Signal<R>,
  options: DraftOptions<
    NoInfer<NonNullable<R> extends {id?: infer Id} ? Id : undefined>,
    NoInfer<NonNullable<R>>,
    V,
    S
  >,
): DraftGroup<NonNullable<R>, V>;
export function draftGroup(source: object, options: object): DraftGroup<unknown, unknown> {
  return new DraftGroup(source, options as DraftOptions<never, unknown, unknown, never>);
}
