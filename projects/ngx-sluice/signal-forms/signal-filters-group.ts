import type {FieldTree, SchemaOrSchemaFn} from '@angular/forms/signals';
import {ɵhandleOf, ɵwithOnInit} from 'ngx-sluice/core';
import {
  ɵAbstractFiltersGroup,
  type ɵFiltersGroupSettings,
  ɵmodelOf,
  type ɵNoParams,
  type ɵOnInit,
  type ɵWidened,
  type ɵWideningSettings,
} from 'ngx-sluice/router';
import type {FilterFormValue, Values} from './form-value';
import {SchemaCheck} from './schema-check';
import {SignalForm} from './signal-form';

/** A route group's settings, and the logic of a Signal Form. */
export interface SignalFiltersGroupSettings<
  Q extends object = ɵNoParams,
  P extends object = ɵNoParams,
> extends ɵFiltersGroupSettings<Q, P> {
  /**
   * The form's schema: debounces, validators and other logic. Its synchronous validation also
   * judges the URL's values and writes from code.
   */
  schema?: NoInfer<SchemaOrSchemaFn<FilterFormValue<Q & P>>>;
}

/** Filters as a state, a Signal Form and the URL. A change to one reaches the other two. */
export class SignalFiltersGroup<
  Q extends object = ɵNoParams,
  P extends object = ɵNoParams,
> extends ɵAbstractFiltersGroup<Q, P> {
  /** A field for each filter, for `[formField]`. */
  readonly form: FieldTree<FilterFormValue<Q & P>>;

  constructor(settings: SignalFiltersGroupSettings<Q, P>) {
    const schema = settings.schema as SchemaOrSchemaFn<Values> | undefined;
    const check = schema && new SchemaCheck(schema);
    super(settings, check);
    const signalForm = new SignalForm(ɵmodelOf(this.route), check);
    if (check) check.form = signalForm;
    this.form = signalForm.tree as unknown as FieldTree<FilterFormValue<Q & P>>;
    ɵhandleOf(this).hold(signalForm);
  }
}

/**
 * Creates a group that keeps filters, their Signal Form and the URL in step. It needs an injection
 * context.
 *
 * A codec widens a key whose default says too little: `null` with `param.date` is `Date | null`.
 *
 * @example
 * readonly search = signalFiltersGroup({
 *   initialQueryParams: {text: '', page: 1},
 *   resetOnChange: ['page'],
 *   schema: path => debounce(path.text, 250),
 * });
 * // <input [formField]="store.search.form.text" />
 */
export function signalFiltersGroup<
  Q extends object = ɵNoParams,
  P extends object = ɵNoParams,
  C extends object = ɵNoParams,
>(
  settings: ɵWideningSettings<Q, P, C, SignalFiltersGroupSettings<ɵWidened<Q, C>, ɵWidened<P, C>>>,
  onInit?: NoInfer<ɵOnInit<SignalFiltersGroup<ɵWidened<Q, C>, ɵWidened<P, C>>>>,
): SignalFiltersGroup<ɵWidened<Q, C>, ɵWidened<P, C>>;
/** Creates the group from settings whose type is generic, and which no codec can widen. */
export function signalFiltersGroup<Q extends object = ɵNoParams, P extends object = ɵNoParams>(
  settings: SignalFiltersGroupSettings<Q, P>,
  onInit?: NoInfer<(group: SignalFiltersGroup<Q, P>, sameGroup: SignalFiltersGroup<Q, P>) => void>,
): SignalFiltersGroup<Q, P>;
export function signalFiltersGroup(settings: object, onInit?: ɵOnInit<never>): unknown {
  return ɵwithOnInit(new SignalFiltersGroup(settings) as never, onInit);
}
