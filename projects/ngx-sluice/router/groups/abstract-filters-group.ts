import {computed, DestroyRef, inject, type Signal} from '@angular/core';
import {AbstractGroup, type SignalStateType, ɵcompleteWithContext} from 'ngx-sluice';
import {ɵequals} from 'ngx-sluice/core';
import {same} from '../values/field';
import {modelOf, RouteGroup} from './route-group';
import type {FiltersGroupSettings, Settings, Values} from './settings';

/** What filter groups have in common, whatever their kind of form. */
export abstract class AbstractFiltersGroup<
  Q extends object,
  P extends object,
> extends AbstractGroup {
  /** The values that have passed the form. Writing them updates the form and the URL. */
  readonly filters: SignalStateType<Q & P>;
  /** The same values as a route group, without the `excludedParams`. */
  readonly route: RouteGroup<Q, P>;
  /** The keys whose filter differs from its default, in the order of the defaults. */
  readonly activeKeys: Signal<readonly (keyof (Q & P))[]>;

  /** @param invalidKeys Names the keys whose values fail the form's synchronous validation. */
  protected constructor(
    settings: FiltersGroupSettings<Q, P>,
    invalidKeys: Settings['invalidKeys'],
  ) {
    const destroyRef = inject(DestroyRef);
    super();
    const routeSettings = {...settings, invalidKeys};
    this.route = new RouteGroup(routeSettings);
    const model = modelOf(this.route);
    this.filters = model.createView(model.fields);
    this.markAsReady();

    const activeKeys = (): string[] => {
      const values = this.filters() as Values;
      return model.fields.flatMap(field =>
        same(field, values[field.stateKey], field.initial) ? [] : field.stateKey,
      );
    };
    this.activeKeys = computed(activeKeys, {equal: ɵequals}) as Signal<(keyof (Q & P))[]>;
    ɵcompleteWithContext(this, destroyRef);
  }

  /** Returns these keys, or all, to their default in one update, and drops their waiting input. */
  clear(...keys: (keyof (Q & P))[]): this {
    const model = modelOf(this.route);
    const fields = model.fields.filter(
      ({stateKey}) => !keys.length || keys.includes(stateKey as keyof (Q & P)),
    );
    model.write(new Map(fields.map(field => [field, field.initial])));
    return this;
  }
}
