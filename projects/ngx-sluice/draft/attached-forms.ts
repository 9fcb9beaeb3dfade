import {afterNextRender, DOCUMENT, inject, Injector, untracked} from '@angular/core';
import {merge, type Observable, startWith, Subject, switchMap} from 'rxjs';
import type {Lineage} from './values/lineage';
import type {Sheet} from './values/sheet';

export type Validity = 'valid' | 'invalid' | 'pending';

/** What a draft asks of a form. Each kind of form has an adapter that implements it. */
export interface FormAdapter {
  /** While subscribed to, it emits whenever the validity may have changed. */
  readonly validityChanges: Observable<unknown>;
  /** Without the server's own errors, which must not stop a retry. */
  validity(): Validity;
  /** Writes debounced input to the draft, and leaves `touched` alone. */
  takeInput(): void;
  /** The value or the field errors have changed. A form that reads the signals needs no call. */
  refresh?(): void;
  markAsTouched(): void;
  /** Makes the form pristine and untouched. */
  reset(): void;
}

/** What an adapter may use of a draft, beyond its public members. */
export interface FormPort {
  /** Knows the rows of the draft's value through their edits. */
  readonly lineage: () => Lineage;
  /** Returns the function that detaches the form. */
  attach(form: FormAdapter): () => void;
}

/** All the forms that show one draft, as one. There may be none. */
export class Forms implements FormAdapter, FormPort {
  readonly #forms = new Set<FormAdapter>();
  readonly #injector = inject(Injector);
  readonly #document = inject(DOCUMENT);
  readonly #sheet: () => Sheet;
  /** What forms that have gone made of the changes. A child's form goes before its page's draft. */
  readonly #verdicts = new Set<Validity>();
  /** Emits after a form has come or gone. */
  readonly #turnover = new Subject<void>();

  constructor(sheet: () => Sheet) {
    this.#sheet = sheet;
  }

  readonly lineage = (): Lineage => this.#sheet().lineage;

  get validityChanges(): Observable<unknown> {
    const ofPresentForms = (): Observable<unknown> =>
      merge(...[...this.#forms].map(form => form.validityChanges));
    return merge(
      this.#turnover.pipe(startWith(undefined), switchMap(ofPresentForms)),
      this.#turnover,
    );
  }

  attach(form: FormAdapter): () => void {
    this.#forms.add(form);
    this.forgetVerdicts();
    queueMicrotask(() => this.#turnover.next());
    return () => untracked(() => this.#detach(form));
  }

  forgetVerdicts(): void {
    this.#verdicts.clear();
  }

  /** The draft has ended, and asks nothing more of its forms. */
  close(): void {
    this.#forms.clear();
  }

  validity(): Validity {
    const all = [...this.#verdicts, ...[...this.#forms].map(form => form.validity())];
    if (all.includes('invalid')) return 'invalid';
    return all.includes('pending') ? 'pending' : 'valid';
  }

  takeInput(): void {
    for (const form of this.#forms) form.takeInput();
  }

  refresh(): void {
    for (const form of this.#forms) form.refresh?.();
  }

  markAsTouched(): void {
    for (const form of this.#forms) form.markAsTouched();
  }

  reset(): void {
    for (const form of this.#forms) form.reset();
  }

  /** Leaves no debounce running that could write later. Touching ends those, so `reset` must follow. */
  endInput(): void {
    this.markAsTouched();
    this.takeInput();
  }

  /** Angular moves a row by taking it out of the page, which costs an input in it the focus. */
  keepFocus(): void {
    const document = this.#document;
    const focused = document.activeElement as HTMLElement | null | undefined;
    if (!this.#forms.size || !focused || focused === document.body) return;
    afterNextRender(
      () => {
        const isLost = focused.isConnected && document.activeElement === document.body;
        if (isLost) focused.focus({preventScroll: true});
      },
      {injector: this.#injector},
    );
  }

  #detach(form: FormAdapter): void {
    if (!this.#forms.has(form)) return;
    form.takeInput();
    if (this.#sheet().isDirty) this.#verdicts.add(form.validity());
    this.#forms.delete(form);
    // Its validators will never end. If the draft has not gone with it, no save waits for them.
    queueMicrotask(() => {
      this.#verdicts.delete('pending');
      this.#turnover.next();
    });
  }
}

/** Stands in for the forms of a page that has gone, with their last verdict. */
export function departedForms(isValid: boolean): FormAdapter {
  const nothing = (): void => undefined;
  return {
    validityChanges: merge(),
    validity: () => (isValid ? 'valid' : 'invalid'),
    takeInput: nothing,
    markAsTouched: nothing,
    reset: nothing,
  };
}
