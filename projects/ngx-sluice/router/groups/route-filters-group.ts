import type {FormGroup} from '@angular/forms';
import {ɵhandleOf, ɵwithOnInit} from 'ngx-sluice/core';
import {AbstractFiltersGroup} from './abstract-filters-group';
import {keysFailing, ReactiveForm} from './reactive-form';
import {modelOf} from './route-group';
import type {FilterControls, NoParams, RouteFiltersGroupSettings} from './settings';

/** Filters as a state, a form and the URL. A change to any of the three reaches the other two. */
export class RouteFiltersGroup<
  Q extends object = NoParams,
  P extends object = NoParams,
> extends AbstractFiltersGroup<Q, P> {
  /** A control for each filter. Its default is the filter's, so `reset()` clears the filters. */
  readonly form: FormGroup<FilterControls<Q & P>>;

  constructor(settings: RouteFiltersGroupSettings<Q, P>) {
    const {validators} = settings;
    super(settings, validators && (values => keysFailing(validators, values)));
    const {form, subscriptions} = new ReactiveForm(modelOf(this.route));
    this.form = form as unknown as FormGroup<FilterControls<Q & P>>;
    ɵhandleOf(this).hold(subscriptions);
  }
}

/**
 * Creates a group that keeps filters, their form and the URL in step. It needs an injection context.
 *
 * @example
 * readonly query = routeFiltersGroup({
 *   initialQueryParams: {search: '', page: 1},
 *   controlOperators: {search: [debounceTime(250)]},
 *   resetOnChange: ['page'],
 * });
 */
export function routeFiltersGroup<Q extends object = NoParams, P extends object = NoParams>(
  settings: RouteFiltersGroupSettings<Q, P>,
  onInit?: NoInfer<(group: RouteFiltersGroup<Q, P>, sameGroup: RouteFiltersGroup<Q, P>) => void>,
): RouteFiltersGroup<Q, P> {
  return ɵwithOnInit(new RouteFiltersGroup(settings), onInit);
}
