import type {FormGroup} from '@angular/forms';
import {ɵwithOnInit} from 'ngx-sluice/core';
import {AbstractFiltersGroup} from './abstract-filters-group';
import {ReactiveForm} from './reactive-form';
import {ReactiveValidation} from './reactive-validation';
import {modelOf} from './route-group';
import type {FilterControls, NoParams, OnInit, RouteFiltersGroupSettings} from './settings';
import type {Widened, WideningSettings} from './widening';

/** Filters as a state, a form and the URL. A change to any of the three reaches the other two. */
export class RouteFiltersGroup<
  // Stated, because TypeScript cannot measure it, and would not take a group for one of `any`.
  in out Q extends object = NoParams,
  in out P extends object = NoParams,
> extends AbstractFiltersGroup<Q, P> {
  /** A control for each filter. Its default is the filter's, so `reset()` clears the filters. */
  readonly form: FormGroup<FilterControls<Q & P>>;

  constructor(settings: RouteFiltersGroupSettings<Q, P>) {
    const validation = settings.validators && new ReactiveValidation(settings.validators);
    super(settings, validation);
    const {form} = new ReactiveForm(modelOf(this.route));
    if (validation) validation.form = form;
    this.form = form as unknown as FormGroup<FilterControls<Q & P>>;
  }
}

/**
 * Creates a group that keeps filters, their form and the URL in step. It needs an injection context.
 *
 * A codec widens a key whose default says too little: `null` with `param.date` is `Date | null`.
 *
 * @example
 * readonly query = routeFiltersGroup({
 *   initialQueryParams: {search: '', page: 1},
 *   controlOperators: {search: [debounceTime(250)]},
 *   resetOnChange: ['page'],
 * });
 */
export function routeFiltersGroup<
  Q extends object = NoParams,
  P extends object = NoParams,
  C extends object = NoParams,
>(
  settings: WideningSettings<Q, P, C, RouteFiltersGroupSettings<Widened<Q, C>, Widened<P, C>>>,
  onInit?: NoInfer<OnInit<RouteFiltersGroup<Widened<Q, C>, Widened<P, C>>>>,
): RouteFiltersGroup<Widened<Q, C>, Widened<P, C>>;
/** Creates the group from settings whose type is generic, and which no codec can widen. */
export function routeFiltersGroup<Q extends object = NoParams, P extends object = NoParams>(
  settings: RouteFiltersGroupSettings<Q, P>,
  onInit?: NoInfer<(group: RouteFiltersGroup<Q, P>, sameGroup: RouteFiltersGroup<Q, P>) => void>,
): RouteFiltersGroup<Q, P>;
export function routeFiltersGroup(settings: object, onInit?: OnInit<never>): unknown {
  return ɵwithOnInit(new RouteFiltersGroup(settings) as never, onInit);
}
