import type {FormControl, FormGroup, ValidatorFn} from '@angular/forms';
import type {NavigationExtras} from '@angular/router';
import type {DataSource} from 'ngx-sluice';
import type {MonoTypeOperatorFunction, Observable} from 'rxjs';
import type {Field} from '../values/field';
import type {ParamCodec} from '../values/param-codec';

/** The type of params that a group does not have. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it vanishes in `Q & P`
export type NoParams = {};

/** What a route group manages, and how. `Q` is the query params' type and `P` the path params'. */
export interface RouteGroupSettings<Q extends object = NoParams, P extends object = NoParams> {
  /** The query params that the group manages, and their defaults. */
  initialQueryParams?: Q;
  /** The path params that the group manages, and their defaults. */
  initialParams?: P;
  /** Keys that stay out of the URL and out of the route group's states. */
  excludedParams?: NoInfer<readonly (keyof (Q & P))[]>;
  /**
   * Builds the router commands for changed path params. They are absolute unless
   * `navigationExtras.relativeTo` is set. Without it, each `:param` is replaced in place.
   */
  segments?: (params: NoInfer<Record<keyof P, string>>) => readonly unknown[];
  /** Manage the fragment too. */
  hasFragment?: boolean;
  /** Passed to the router. */
  navigationExtras?: NavigationExtras;
  /** How keys are written and read. Without a codec, the type of the default decides. */
  codecs?: NoInfer<{[K in keyof (Q & P)]?: ParamCodec<(Q & P)[K]>}>;
  /** Other names for keys in the URL. */
  urlKeys?: NoInfer<Partial<Record<keyof (Q & P), string>>>;
  /** Keys whose changes replace the history entry instead of adding one. */
  replaceOn?: NoInfer<readonly (keyof (Q & P))[]>;
  /** Write values that equal their default too. */
  keepDefaults?: boolean;
  /** Goes before each query key in the URL, after `urlKeys`: `'c.'` gives `c.page`. */
  urlPrefix?: string;
  /** Keys that only make sense together, such as the two ends of a range. */
  rules?: NoInfer<readonly ParamRule<Q & P>[]>;
  /** Brings back the last query params when the page is entered by a URL without any. */
  remember?: NoInfer<RememberSettings<Q>>;
}

/** A condition on several keys. They change together or not at all. */
export interface ParamRule<Params> {
  /** The keys that wait, or fall back to their defaults, while the check fails. */
  keys: readonly (keyof Params)[];
  /** Whether the values go together. It gets all of the group's values. */
  check: (values: Params) => boolean;
}

/** Where a group keeps its query params between visits. */
export interface RememberSettings<Q> {
  /** Holds the params as a query string, such as `localStoragePart('orders')`. */
  in: DataSource<string | undefined>;
  /** The keys to remember. All query params by default. */
  keys?: readonly (keyof Q)[];
}

/** A typed control for each filter. */
export type FilterControls<Filters> = {[K in keyof Filters]-?: FormControl<Filters[K]>};

/** The operators between each control and its filter. */
export type ControlOperators<Filters> = {
  // While `Filters` is being inferred, TypeScript types `debounceTime(250)` for `unknown`.
  [K in keyof Filters]?: readonly (
    | MonoTypeOperatorFunction<Filters[K]>
    | MonoTypeOperatorFunction<Filters[K] | undefined>
    | MonoTypeOperatorFunction<unknown>
  )[];
};

/** What both kinds of filter group take, on top of a route group's settings. */
export interface FiltersGroupSettings<
  Q extends object = NoParams,
  P extends object = NoParams,
> extends RouteGroupSettings<Q, P> {
  /** Keys that return to their default when another filter is changed, such as `['page']`. */
  resetOnChange?: NoInfer<readonly (keyof (Q & P))[]>;
  /** For a key, the filters whose change returns it to its default, such as `{city: ['country']}`. */
  dependsOn?: NoInfer<Partial<Record<keyof (Q & P), readonly (keyof (Q & P))[]>>>;
  /** Keep form and filters in step, but leave the URL alone. Needs no router. */
  withoutRoute?: boolean;
}

/** When a control takes its input, as in Angular's `updateOn`. */
export type UpdateOn = 'change' | 'blur' | 'submit';

/** A route group's settings, and how a reactive form's changes become filters. */
export interface RouteFiltersGroupSettings<
  Q extends object = NoParams,
  P extends object = NoParams,
> extends FiltersGroupSettings<Q, P> {
  /** Synchronous validators for each key. They also judge the URL's values and writes from code. */
  validators?: NoInfer<Partial<Record<keyof (Q & P), ValidatorFn | ValidatorFn[]>>>;
  /** When the controls take their input: one choice for the whole form, or one for each key. */
  updateOn?: UpdateOn | NoInfer<Partial<Record<keyof (Q & P), UpdateOn>>>;
  /** Operators between a control and its filter, such as `{search: [debounceTime(250)]}`. */
  controlOperators?: NoInfer<ControlOperators<Q & P>>;
  /** Called for each change from a control. What it sets on the form joins the same update. */
  onControlChange?: (
    form: NoInfer<FormGroup<FilterControls<Q & P>>>,
    key: NoInfer<keyof (Q & P)>,
    change: NoInfer<Partial<Q & P>>,
  ) => void;
  /** Replaces `controlOperators` and `onControlChange` with one stream of changes. */
  controlsFlow?: (
    form: NoInfer<FormGroup<FilterControls<Q & P>>>,
  ) => Observable<NoInfer<Partial<Q & P>>>;
}

/** Something in the URL that could not be read. */
export interface InvalidParam {
  /** The key in the state, which `urlKeys` may have renamed in the URL. */
  key: string;
  /** What the URL has, with commas between the texts of a repeated key. */
  text: string;
}

/** A group's `onInit` callback. It gets the group twice, so that one can be destructured. */
export type OnInit<Group> = (group: Group, sameGroup: Group) => void;

export type Values = Record<string, unknown>;

/** The settings as the code behind the typed groups sees them. */
export type Settings = RouteFiltersGroupSettings<Values, Values>;

/** The synchronous validation of a filter group's form, for values that the form need not hold. */
export interface Validation {
  /** The keys whose values fail it. */
  invalidKeys(values: Values, fields: readonly Field[]): readonly string[];
  /** Reads the signals that its answer for these values depends on, if `invalidKeys` does not. */
  track?(values: Values, fields: readonly Field[]): void;
  /** Forgets what it has worked out while the group's owner was being constructed. */
  restart?(): void;
}
