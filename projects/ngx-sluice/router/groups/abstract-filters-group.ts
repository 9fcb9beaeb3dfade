import {computed, DestroyRef, inject, type Signal} from '@angular/core';
import {AbstractGroup, type SignalStateType, ɵcompleteWithContext} from 'ngx-sluice';
import {ɵequals} from 'ngx-sluice/core';
import {defaultsOf, type Field, same} from '../values/field';
import {modelOf, type RouteGroup, validatedRouteGroup} from './route-group';
import type {RouteModel} from './route-model';
import type {FiltersGroupSettings, Validation, Values} from './settings';

// Declared apart from the class, so that a subclass may have either a field or a getter of this name.
export interface AbstractFiltersGroup<Q extends object, P extends object> {
  /** The keys whose filter differs from its default, in the order of the defaults. */
  readonly activeKeys: Signal<readonly (keyof (Q & P))[]>;
}

/** What filter groups have in common, whatever their kind of form. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the constructor adds it
export abstract class AbstractFiltersGroup<
  Q extends object,
  P extends object,
> extends AbstractGroup {
  /** The values that have passed the form. Writing them updates the form and the URL. */
  readonly filters: SignalStateType<Q & P>;
  /** The same values as a route group, without the `excludedParams`. */
  readonly route: RouteGroup<Q, P>;

  protected constructor(settings: FiltersGroupSettings<Q, P>, validation: Validation | undefined) {
    const destroyRef = inject(DestroyRef);
    super();
    this.route = validatedRouteGroup(settings, validation);
    const model = modelOf(this.route);
    this.filters = model.createView(model.fields);
    this.markAsReady();

    // A subclass's own method or getter is there already, and stays.
    if (!Reflect.has(this, 'activeKeys')) {
      const activeKeys = computed(() => activeKeysOf(model, this.filters()), {equal: ɵequals});
      Object.assign(this, {activeKeys});
    }
    ɵcompleteWithContext(this, destroyRef);
  }

  /**
   * Returns these keys to their default in one update, and drops their waiting input. Without keys it
   * clears all but the params that are segments of the path, which say what page this is.
   */
  clear(...keys: (keyof (Q & P))[]): this {
    const model = modelOf(this.route);
    const isFilter = (field: Field): boolean =>
      !model.binding?.isSegment(field) || !!model.settings.resetOnChange?.includes(field.stateKey);
    const isNamed = ({stateKey}: Field): boolean => keys.includes(stateKey as keyof (Q & P));
    model.write(defaultsOf(model.fields.filter(keys.length ? isNamed : isFilter)));
    return this;
  }
}

function activeKeysOf({fields}: RouteModel, filters: object): string[] {
  return fields
    .filter(field => !same(field, (filters as Values)[field.stateKey], field.initial))
    .map(({stateKey}) => stateKey);
}
