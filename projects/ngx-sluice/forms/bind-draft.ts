import {
  afterNextRender,
  ChangeDetectorRef,
  DestroyRef,
  DOCUMENT,
  inject,
  Injector,
  untracked,
} from '@angular/core';
import {type AbstractControl, FormArray, FormGroup} from '@angular/forms';
import type {DraftGroup, ɵDraftFormAdapter, ɵValidity} from 'ngx-sluice/draft';
import {asapScheduler, fromEvent, interval, merge, type Observable, observeOn} from 'rxjs';
import {controlsOf, DraftControls} from './draft-controls';
import {ServerErrors} from './draft-server-errors';
import type {FormSourceOptions} from './form-source';

/** A validator that was started with `emitEvent: false` ends without an event, so a save also polls. */
const POLL_MS = 100;

class ReactiveDraftForm implements ɵDraftFormAdapter {
  readonly validityChanges: Observable<unknown>;
  readonly #draft: DraftGroup<unknown, unknown>;
  readonly #form: AbstractControl;
  readonly #controls: DraftControls;
  readonly #serverErrors: ServerErrors;
  readonly #injector = inject(Injector);
  readonly #document = inject(DOCUMENT);
  readonly #view = inject(ChangeDetectorRef, {optional: true});
  /** The value that the form is known to hold, and the lineage of its rows. */
  #shown: {value?: unknown; lineage?: unknown} = {};
  #isWriting = false;
  /** The element that has had input since it was last made to hand that over. */
  typedIn: EventTarget | null = null;

  constructor(
    draft: DraftGroup<unknown, unknown>,
    form: AbstractControl,
    options: FormSourceOptions,
  ) {
    this.#draft = draft;
    this.#form = form;
    this.#controls = new DraftControls(draft.ɵforms.lineage, options);
    this.#serverErrors = new ServerErrors(form);
    // Later, so that no save starts in the middle of a write to the form.
    this.validityChanges = merge(
      form.statusChanges.pipe(observeOn(asapScheduler)),
      interval(POLL_MS),
    );
  }

  validity(): ɵValidity {
    if (this.#form.valid) return 'valid';
    const controls = allIn(this.#form).filter(control => control.enabled);
    if (controls.some(control => this.#serverErrors.hasOwnError(control))) return 'invalid';
    return controls.some(control => control.pending) ? 'pending' : 'valid';
  }

  takeInput(): void {
    this.#takeInputAwaitingBlur();
    // A control may have been set with `emitEvent: false`.
    this.read();
  }

  /** Gives the draft what has changed in the form. */
  read(): void {
    if (this.#isWriting) return;
    const before = this.#shown.value;
    const value = this.#controls.read(this.#form);
    if (value === before) return;
    this.#shown.value = value;
    this.#draft.value.set(value);
  }

  refresh(): void {
    if (this.#isWriting) return;
    const value = this.#draft.value();
    const lineage = this.#draft.ɵforms.lineage();
    const hasNews = value !== this.#shown.value;
    this.#isWriting = true;
    try {
      // Each record has its own lineage.
      if (hasNews) this.#controls.write(this.#form, value, [], lineage !== this.#shown.lineage);
      this.#shown = {value, lineage};
      this.#serverErrors.show(this.#draft.fieldErrors());
    } finally {
      this.#isWriting = false;
    }
    // Angular does not tell a view that a form has other rows or errors.
    this.#view?.markForCheck();
    if (this.#controls.hasMovedRows) this.#rebindRows();
    // A subscriber may have answered the write by changing the form or the draft.
    if (this.#draft.value() !== value) this.refresh();
    else if (hasNews) this.read();
  }

  markAsTouched(): void {
    this.#form.markAllAsTouched();
  }

  reset(): void {
    this.#form.markAsPristine();
    this.#form.markAsUntouched();
  }

  /** Only a blur makes Angular hand over the text of a control with `updateOn: 'blur'`. */
  #takeInputAwaitingBlur(): void {
    const input = this.#document.activeElement;
    // The page's own blur handlers run too, and one that saves comes back here.
    if (input !== this.typedIn) return;
    this.typedIn = null;
    if (!input?.matches('input.ng-valid, input.ng-invalid, input.ng-pending, textarea')) return;
    const waiting = allIn(this.#form).filter(control => control.updateOn === 'blur');
    if (!waiting.length) return;

    const untouched = allIn(this.#form).filter(each => each.untouched && !controlsOf(each).length);
    input.dispatchEvent(new Event('blur'));
    input.dispatchEvent(new Event('focus'));
    for (const control of untouched) {
      if (control.touched) control.markAsUntouched();
    }
  }

  /** A view that tracks rows by index keeps its old controls until the root announces a change. */
  #rebindRows(): void {
    const {root} = this.#form;
    const silent = {emitEvent: false};
    this.#controls.hasMovedRows = false;
    afterNextRender(
      () => {
        // Neither call adds anything.
        if (root instanceof FormArray) root.push([], silent);
        if (root instanceof FormGroup) root.addControl(...controlsOf(root)[0], silent);
      },
      {injector: this.#injector},
    );
  }
}

function allIn(control: AbstractControl): AbstractControl[] {
  return [control, ...controlsOf(control).flatMap(([, child]) => allIn(child))];
}

/**
 * Binds a reactive form to a draft, and returns the form. It shows the draft's `fieldErrors` as
 * `{server: messages}`. It needs an injection context.
 *
 * @example
 * readonly form = bindDraft(this.draft, new FormGroup({title: new FormControl('')}));
 * // <form [formGroup]="store.form" (ngSubmit)="store.draft.save()">
 */
export function bindDraft<R, V, Form extends AbstractControl>(
  draft: DraftGroup<R, V>,
  form: Form,
  options: FormSourceOptions = {},
): Form {
  const adapter = new ReactiveDraftForm(draft as DraftGroup<unknown, unknown>, form, options);
  untracked(() => adapter.refresh());
  const input = form.valueChanges.subscribe(() => untracked(() => adapter.read()));
  const typing = fromEvent(inject(DOCUMENT), 'input', {capture: true});
  input.add(typing.subscribe(({target}) => (adapter.typedIn = target)));
  input.add(draft.ɵforms.attach(adapter));
  inject(DestroyRef).onDestroy(() => input.unsubscribe());
  return form;
}
