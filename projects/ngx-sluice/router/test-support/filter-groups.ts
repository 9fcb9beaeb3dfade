import {resource, signal} from '@angular/core';
import type {AbstractControl, ValidatorFn} from '@angular/forms';
import {
  debounce,
  disabled,
  type FieldState,
  type SchemaPath,
  validate,
  validateAsync,
} from '@angular/forms/signals';
import {routeFiltersGroup, type ɵAbstractFiltersGroup} from 'ngx-sluice/router';
import {signalFiltersGroup, type SignalFiltersGroupSettings} from 'ngx-sluice/signal-forms';
import {record} from 'ngx-sluice/testing';
import {debounceTime} from 'rxjs';
import {guarded, pageOf, startApp} from './app';

export const DEBOUNCE_MS = 250;

/** What each kind of form says in its own way. */
export interface FormLogic<F> {
  debounced?: (keyof F)[];
  /** A failure is the error `check`. */
  checks?: {[K in keyof F]?: (value: F[K], all: F) => boolean};
  asyncChecks?: {[K in keyof F]?: (value: F[K]) => Promise<boolean>};
  formCheck?: (all: F) => boolean;
}

export type SharedSettings<Q extends object, P extends object> = Omit<
  SignalFiltersGroupSettings<Q, P>,
  'schema'
> &
  FormLogic<Q & P>;

/** A filter group, and its form behind methods that are the same for both kinds. */
export interface Driver<Q extends object, P extends object> {
  group: ɵAbstractFiltersGroup<Q, P>;
  /** Enters values as a user does, in one tick. */
  enter: (values: Partial<Record<keyof (Q & P), unknown>>) => void;
  /** What the controls show. */
  shown: () => Q & P;
  errorsOf: (key: keyof (Q & P)) => string[];
  setDisabled: (disabled: boolean) => void;
  /** Resets the form, in the way of its kind, to the defaults. */
  resetForm: () => void;
}

export type CreateDriver = <Q extends object, P extends object = object>(
  settings: SharedSettings<Q, P>,
) => Driver<Q, P>;

type Values = Record<string, unknown>;
type Untyped = (settings: SharedSettings<Values, Values>) => Driver<Values, Values>;

const FAILED = {check: true};

const reactive: Untyped = ({debounced = [], checks, asyncChecks, formCheck, ...settings}) => {
  const validators = Object.entries(checks ?? {}).map(([key, check]): [string, ValidatorFn] => [
    key,
    ({value, parent}) => (check?.(value, parent?.getRawValue() as Values) ? null : FAILED),
  ]);
  const group = routeFiltersGroup<Values, Values>({
    ...settings,
    controlOperators: Object.fromEntries(debounced.map(key => [key, [debounceTime(DEBOUNCE_MS)]])),
    validators: Object.fromEntries(validators),
  });
  const {form} = group;
  for (const [key, check] of Object.entries(asyncChecks ?? {})) {
    form.controls[key].addAsyncValidators(async ({value}: AbstractControl) =>
      (await check?.(value)) ? null : FAILED,
    );
  }
  if (formCheck) form.addValidators(() => (formCheck(form.getRawValue()) ? null : FAILED));
  return {
    group,
    enter: values => form.patchValue(values),
    shown: () => form.getRawValue(),
    errorsOf: key => Object.keys(form.controls[key].errors ?? {}),
    setDisabled: off => (off ? form.disable() : form.enable()),
    resetForm: () => form.reset(),
  };
};

const signals: Untyped = ({debounced = [], checks, asyncChecks, formCheck, ...settings}) => {
  const off = signal(false);
  const error = {kind: 'check'};
  const group = signalFiltersGroup<Values, Values>({
    ...settings,
    schema: root => {
      const path = root as unknown as Record<string, SchemaPath<unknown>>;
      disabled(root, () => off());
      for (const key of debounced) debounce(path[key], DEBOUNCE_MS);
      for (const [key, check] of Object.entries(checks ?? {})) {
        validate(path[key], context =>
          check?.(context.value(), context.valueOf(root)) ? null : {...error},
        );
      }
      for (const [key, check] of Object.entries(asyncChecks ?? {})) {
        validateAsync(path[key], {
          params: ({value}) => value(),
          factory: params => resource({params, loader: async ({params}) => check?.(params)}),
          onSuccess: passed => (passed ? null : {...error}),
          onError: () => ({...error}),
        });
      }
      if (formCheck) validate(root, ({value}) => (formCheck(value()) ? null : {...error}));
    },
  });
  const defaults = {...settings.initialQueryParams, ...settings.initialParams};
  const stateOf = (key: string) =>
    (group.form as unknown as Record<string, () => FieldState<unknown>>)[key]();
  return {
    group,
    enter(values) {
      for (const [key, value] of Object.entries(values)) stateOf(key).controlValue.set(value);
    },
    shown: () =>
      Object.fromEntries(Object.keys(defaults).map(key => [key, stateOf(key).controlValue()])),
    errorsOf: key =>
      stateOf(key)
        .errors()
        .map(({kind}) => kind),
    setDisabled: value => off.set(value),
    resetForm: () => group.form().reset(defaults),
  };
};

/** For `describe.each`, so that one table of specs runs against both groups. */
export const FILTER_GROUPS = [
  ['routeFiltersGroup', reactive as unknown as CreateDriver],
  ['signalFiltersGroup', signals as unknown as CreateDriver],
] as const;

/** Opens a page at `/p` with one filter group, and records what happens from then on. */
export async function openFilters<Q extends object>(
  create: CreateDriver,
  settings: SharedSettings<Q, object>,
  url = '/p',
) {
  const {component, visits} = pageOf(() => {
    const driver = create(settings);
    return {...driver, emissions: record(driver.group.filters).values};
  });
  const {gate, route} = guarded();
  const app = await startApp([{path: 'p', component, ...route}], url);
  const [{emissions, ...driver}] = visits;
  const {filters, activeKeys} = driver.group;
  app.navigations.length = 0;
  return {
    ...app,
    ...driver,
    gate,
    filters,
    activeKeys,
    route: driver.group.route,
    /** What `filters` emitted while the page opened. */
    firstEmissions: emissions.splice(0),
    updates: emissions,
  };
}
