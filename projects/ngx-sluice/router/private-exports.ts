// For `ngx-sluice/signal-forms`. None of this is public API.

export {AbstractFiltersGroup as ɵAbstractFiltersGroup} from './groups/abstract-filters-group';
export {FilterForm as ɵFilterForm, type FormAdapter as ɵFormAdapter} from './groups/filter-form';
export type {InputControl as ɵInputControl} from './groups/filter-input';
export {modelOf as ɵmodelOf} from './groups/route-group';
export type {RouteModel as ɵRouteModel} from './groups/route-model';
export type {
  FiltersGroupSettings as ɵFiltersGroupSettings,
  NoParams as ɵNoParams,
  OnInit as ɵOnInit,
  Validation as ɵValidation,
} from './groups/settings';
export type {Widened as ɵWidened, WideningSettings as ɵWideningSettings} from './groups/widening';
export {type Field as ɵField, fromCodec as ɵfromCodec, unshared as ɵunshared} from './values/field';
export {toUtcDay as ɵtoUtcDay} from './values/date-codecs';
