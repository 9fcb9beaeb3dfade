import {FormControl, FormGroup, type ValidatorFn} from '@angular/forms';
import {own} from './fields';
import type {Settings, Values} from './settings';

/** The keys that fail `validators`, tried on a form of their own, so that they find their siblings. */
export function keysFailing(validators: Settings['validators'], values: Values): string[] {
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
