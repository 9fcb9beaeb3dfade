import {afterNextRender, DOCUMENT, inject, Injector} from '@angular/core';
import {merge, type Observable} from 'rxjs';
import type {Lineage} from './values/lineage';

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

  constructor(readonly lineage: () => Lineage) {}

  get validityChanges(): Observable<unknown> {
    return merge(...[...this.#forms].map(form => form.validityChanges));
  }

  attach(form: FormAdapter): () => void {
    this.#forms.add(form);
    return () => this.#forms.delete(form);
  }

  validity(): Validity {
    const all = [...this.#forms].map(form => form.validity());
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
