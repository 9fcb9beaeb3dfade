import {inject, Injector, untracked} from '@angular/core';
import type {SchemaOrSchemaFn} from '@angular/forms/signals';
import {ɵequals} from 'ngx-sluice/core';
import type {ɵField, ɵValidation} from 'ngx-sluice/router';
import {toFormValues, type Values} from './form-value';
import type {SignalForm} from './signal-form';
import {TrialForm} from './trial-form';

/** Judges values by a schema. Trying them on the user's form would drop what they are typing. */
export class SchemaCheck implements ɵValidation {
  /** The user's form, once there is one. */
  form: SignalForm | undefined;
  private readonly injector = inject(Injector);
  private asked: TrialForm | undefined;
  /** Apart from the other, or each question would wake whoever tracks it. */
  private tracked: TrialForm | undefined;

  constructor(readonly schema: SchemaOrSchemaFn<Values>) {}

  invalidKeys(values: Values, fields: readonly ɵField[]): string[] {
    const formValues = toFormValues(fields, values);
    return untracked(() => {
      // This spares input a second run of the validators, among which a Standard Schema may ask a
      // server. The filters themselves are always tried, as what other answers are compared with.
      const isInput = fields.some(({stateKey, current}) => !ɵequals(values[stateKey], current));
      if (isInput && this.form?.vouchesFor(formValues)) return [];
      this.asked ??= new TrialForm(this.schema, formValues, this.injector);
      return this.asked.invalidKeys(formValues);
    });
  }

  /** Whether an async validator would judge a key of the form's values, if its field were editable. */
  needsAsyncCheck(formValues: Values, key: string): boolean {
    return untracked(() => {
      this.asked ??= new TrialForm(this.schema, formValues, this.injector);
      return this.asked.needsAsyncCheck(formValues, key);
    });
  }

  track(values: Values, fields: readonly ɵField[]): void {
    const formValues = toFormValues(fields, values);
    this.tracked ??= untracked(() => new TrialForm(this.schema, formValues, this.injector));
    this.tracked.invalidKeys(formValues);
  }

  /** A `computed` keeps what it has made of a missing member for good, even an error. */
  restart(): void {
    this.asked = undefined;
  }
}
