import {signal, untracked} from '@angular/core';
import {applyWhen, form, type SchemaOrSchemaFn} from '@angular/forms/signals';
import {ɵequals} from 'ngx-sluice/core';
import {fieldOf} from './field-tree';
import {mapValues, toFormValue, type Values} from './form-value';

/**
 * Returns a function that names the keys whose values fail the schema's synchronous validation. It
 * has a form of its own, because trying values on the user's would drop what they are typing.
 */
export function createSchemaCheck(
  schema: SchemaOrSchemaFn<Values>,
  defaults: Values,
): (values: Values) => string[] {
  const model = signal(mapValues(defaults, toFormValue));
  // Async validators start in effects. Those never find the schema applied, so they send nothing.
  const checking = signal(false);
  const tree = form(model, path => applyWhen(path, () => checking(), schema));

  // Angular does not validate a disabled field. The URL is read again after each navigation, when
  // a request may have disabled the form, so the last value that was rejected stays rejected.
  const rejected = new Map<string, [unknown]>();
  const isInvalid = (key: string, value: unknown): boolean => {
    const state = fieldOf(tree, key)();
    if (state.invalid()) rejected.set(key, [value]);
    const skipped = state.disabled() || state.hidden() || state.readonly();
    return skipped ? ɵequals(rejected.get(key), [value]) : state.invalid();
  };

  return values =>
    untracked(() => {
      model.set(mapValues(values, toFormValue));
      checking.set(true);
      try {
        const keys = Object.keys(values);
        return tree().errors().length ? keys : keys.filter(key => isInvalid(key, values[key]));
      } finally {
        checking.set(false);
      }
    });
}
