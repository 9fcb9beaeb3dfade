import {type AbstractControl, FormControl, FormGroup, type ValidatorFn} from '@angular/forms';
import {own} from './fields';
import type {ReactiveControl} from './reactive-control';
import type {Settings, Validation, Values} from './settings';
import {withValues} from './with-values';

/** Judges values by the `validators` of the settings. */
export class ReactiveValidation implements Validation {
  /** The user's form, once there is one. A validator may read its siblings there, by a variable. */
  form: FormGroup | undefined;

  constructor(private readonly validators: Settings['validators']) {}

  invalidKeys(values: Values): string[] {
    const ask = (): string[] => keysFailing(this.validators, values);
    return this.form ? whileHolding(this.form, values, ask) : ask();
  }
}

/** The keys that fail all that a form validates at once, if these values replace its own. */
export function keysFailingInForm(form: FormGroup, values: Values): string[] {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- the group made them
  const controls = Object.entries(form.controls as Record<string, ReactiveControl>);
  const fails = (control: AbstractControl): boolean => !!control.validator?.(control);
  // A group's validator often puts its error on a control, where a form field shows it.
  const marked = new Map<string, boolean>();
  for (const [key, control] of controls) {
    control.onTrialErrors = errors => marked.set(key, !!errors);
  }
  try {
    return whileHolding(form, values, () => {
      const isWholeInvalid = fails(form);
      return controls
        .filter(([key, control]) => isWholeInvalid || !!marked.get(key) || fails(control))
        .map(([key]) => key);
    });
  } finally {
    for (const [, control] of controls) control.onTrialErrors = undefined;
  }
}

function whileHolding<T>(form: FormGroup, values: Values, ask: () => T): T {
  const held = new Map(Object.entries(values).map(([key, value]) => [form.controls[key], value]));
  return withValues(held.set(form, {...(form.value as Values), ...values}), ask);
}

/** Tries them on a form of their own, so that the state of the user's does not matter. */
function keysFailing(validators: Settings['validators'], values: Values): string[] {
  // Boxed, or Angular would take a value like `{value, disabled}` for the control's settings.
  const entries = Object.entries(values).map(
    ([key, value]) => [key, new FormControl({value, disabled: false})] as const,
  );
  const {controls} = new FormGroup(Object.fromEntries(entries));
  return Object.keys(values).filter(key =>
    validatorsOf(validators, key).some(validator => validator(controls[key])),
  );
}

export function validatorsOf(validators: Settings['validators'], key: string): ValidatorFn[] {
  return [own(validators, key) ?? []].flat();
}
