import type {AbstractControl, ValidatorFn} from '@angular/forms';
import {ɵequals} from 'ngx-sluice/core';
import type {DraftFieldErrors} from 'ngx-sluice/draft';
import {controlsOf} from './draft-controls';

interface Shown {
  readonly messages: readonly string[];
  readonly validator: ValidatorFn;
}

/** Shows a draft's `fieldErrors` on the controls of a form, as `{server: messages}`. */
export class ServerErrors {
  readonly #form: AbstractControl;
  readonly #shown = new Map<AbstractControl, Shown>();

  constructor(form: AbstractControl) {
    this.#form = form;
  }

  /** Whether a control has an error other than these. */
  hasOwnError(control: AbstractControl): boolean {
    const messages = this.#shown.get(control)?.messages;
    return Object.values(control.errors ?? {}).some(error => !messages || error !== messages);
  }

  show(byPath: DraftFieldErrors): void {
    const wanted = new Map<AbstractControl, string[]>();
    for (const [path, messages = []] of Object.entries(byPath)) {
      const control = this.#nearestControl(path);
      wanted.set(control, [...(wanted.get(control) ?? []), ...messages]);
    }
    for (const [control, {messages}] of [...this.#shown]) {
      if (!ɵequals(messages, wanted.get(control))) this.#remove(control);
    }
    for (const [control, messages] of wanted) {
      if (!this.#shown.has(control)) this.#add(control, messages);
    }
  }

  /** A validator keeps the error through Angular's own validations, which would drop it otherwise. */
  #add(control: AbstractControl, messages: readonly string[]): void {
    // A single control is validated before the draft hears of its input, and must be right by then.
    const refused: unknown = control.value;
    const stands = (): boolean => controlsOf(control).length > 0 || ɵequals(control.value, refused);
    const validator: ValidatorFn = () => (stands() ? {server: messages} : null);
    this.#shown.set(control, {messages, validator});
    control.addValidators(validator);
    if (control.enabled) control.setErrors({...control.errors, server: messages});
  }

  #remove(control: AbstractControl): void {
    const {messages, validator} = this.#shown.get(control) as Shown;
    this.#shown.delete(control);
    control.removeValidators(validator);
    if (control.errors?.['server'] === messages) control.updateValueAndValidity();
  }

  /** A message for a field without a control shows on what would hold that control. */
  #nearestControl(path: string): AbstractControl {
    let control = this.#form;
    for (const name of path.split('.')) {
      const child = controlsOf(control).find(([each]) => each === name);
      if (!child) break;
      control = child[1];
    }
    return control;
  }
}
