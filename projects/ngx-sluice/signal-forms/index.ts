export {draftForm} from './draft-form';
export {
  signalFiltersGroup,
  SignalFiltersGroup,
  type SignalFiltersGroupSettings,
} from './signal-filters-group';
export type {FilterFormValue} from './form-value';
