export {chips, type FilterChip} from './groups/chips';
export {confirmUnsaved} from './confirm-unsaved';
export {routeFiltersGroup, RouteFiltersGroup} from './groups/route-filters-group';
export {routeGroup, RouteGroup} from './groups/route-group';
export type {
  ControlOperators,
  FilterControls,
  InvalidParam,
  ParamRule,
  RememberSettings,
  RouteFiltersGroupSettings,
  RouteGroupSettings,
} from './groups/settings';
export {isUrlWrite} from './writer/is-url-write';
export {param} from './values/param';
export type {ParamCodec} from './values/param-codec';
export * from './private-exports';
