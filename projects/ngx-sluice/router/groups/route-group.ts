import {DestroyRef, inject, type Signal, untracked} from '@angular/core';
import type {UrlTree} from '@angular/router';
import {AbstractGroup, SluiceError, type SignalStateType, ɵcompleteWithContext} from 'ngx-sluice';
import {ɵhandleOf, ɵwithOnInit} from 'ngx-sluice/core';
import {type Field, Place} from '../values/field';
import {byKey, isExcluded} from './fields';
import {keepUnderReview} from './review';
import {RouteModel} from './route-model';
import type {
  InvalidParam,
  NoParams,
  OnInit,
  RouteGroupSettings,
  Settings,
  Validation,
} from './settings';
import {UrlBinding} from './url-binding';
import type {Widened, WideningSettings} from './widening';

declare const ngDevMode: unknown;

/** Not a static block that reads `#model`, which would keep the class in every bundle. */
const models = /* @__PURE__ */ new WeakMap<object, RouteModel>();

/** The model behind a route group, for the filters group that shares it. */
export function modelOf<Q extends object, P extends object>(group: RouteGroup<Q, P>): RouteModel {
  return models.get(group) as RouteModel;
}

/** URL params as signal states. Writing one changes it at once, and the URL follows. */
export class RouteGroup<
  Q extends object = NoParams,
  P extends object = NoParams,
> extends AbstractGroup {
  /** The path params. */
  readonly params: SignalStateType<P>;
  /** The query params. */
  readonly queryParams: SignalStateType<Q>;
  /** The path and query params together. */
  readonly allParams: SignalStateType<Q & P>;
  /** Always `null` without `hasFragment`. */
  readonly fragment: SignalStateType<string | null>;
  /** What the present URL holds that could not be read. Those keys have their default. */
  readonly invalidParams: Signal<readonly InvalidParam[]>;
  readonly #model: RouteModel;
  readonly #fields: Field[];

  constructor(settings: RouteGroupSettings<Q, P>);
  constructor(settings: RouteGroupSettings<Q, P>, validation?: Validation) {
    const destroyRef = inject(DestroyRef);
    super();
    const model = new RouteModel(settings as Settings, ɵhandleOf(this), validation);
    this.#model = model;
    models.set(this, model);
    this.#fields = model.fields.filter(({stateKey}) => !isExcluded(model.settings, stateKey));
    this.params = model.createView(this.#fieldsIn(Place.PATH));
    this.queryParams = model.createView(this.#fieldsIn(Place.QUERY));
    this.allParams = model.createView(this.#fields);
    this.fragment = model.createFragmentView();
    this.markAsReady();

    if (!model.settings.withoutRoute) {
      const binding = untracked(() => new UrlBinding(model));
      model.binding = binding;
      model.group.hold(binding);
    } else if ((typeof ngDevMode === 'undefined' || ngDevMode) && settings.remember) {
      console.warn(
        '`remember` does nothing with `withoutRoute`. Connect `filters` to storage instead.',
      );
    }
    if (validation ?? settings.rules) {
      untracked(() => keepUnderReview(model, this.fragment as SignalStateType<unknown>));
    }
    this.invalidParams = model.unreadable.asReadonly();
    ɵcompleteWithContext(this, destroyRef);
  }

  /** Writes several values at once. An empty `fragment` clears it. */
  changeUrl(partial: Partial<Q & P>, fragment?: string | null): this {
    this.#model.write(this.#model.pick(partial, this.#fields, fragment));
    return this;
  }

  /** Writes all the defaults, and clears a managed fragment. */
  resetUrl(): this {
    return this.changeUrl(byKey(this.#fields, ({initial}) => initial) as Partial<Q & P>, null);
  }

  /** The URL that `changeUrl` would lead to, for `routerLink`. It is reactive. */
  urlTree(partial: Partial<Q & P>, fragment?: string | null): UrlTree {
    const model = this.#model;
    if (!model.binding) {
      const inDevelopment = typeof ngDevMode === 'undefined' || ngDevMode;
      throw new SluiceError(
        'no-route',
        inDevelopment ? 'urlTree() needs a group with a route.' : undefined,
      );
    }
    // The model is no signal, so its views are read for their changes.
    this.allParams();
    this.fragment();
    const requested = model.pick(partial, this.#fields, fragment);
    return model.binding.preview(model.forUrl(requested, model.decide(requested)));
  }

  /** Whether the group manages path params. */
  hasParams(): boolean {
    return this.#fieldsIn(Place.PATH).length > 0;
  }

  /** Whether the group manages query params. */
  hasQueryParams(): boolean {
    return this.#fieldsIn(Place.QUERY).length > 0;
  }

  /** Whether the group manages params of either kind. */
  hasAnyParams(): boolean {
    return this.#fields.length > 0;
  }

  /** Whether the group manages the fragment. */
  hasFragment(): boolean {
    return this.#model.fragmentFields.length > 0;
  }

  #fieldsIn(place: Place): Field[] {
    return this.#fields.filter(field => field.place === place);
  }
}

/** The route group of a filter group. The constructor's second parameter is not public API. */
export function validatedRouteGroup<Q extends object, P extends object>(
  settings: RouteGroupSettings<Q, P>,
  validation: Validation | undefined,
): RouteGroup<Q, P> {
  return Reflect.construct(RouteGroup, [settings, validation]) as RouteGroup<Q, P>;
}

/**
 * Creates a group that keeps params in the URL. It needs an injection context.
 *
 * A codec widens a key whose default says too little: `null` with `param.date` is `Date | null`.
 *
 * @example
 * readonly route = routeGroup({initialParams: {id: 0}, initialQueryParams: {tab: 'specs'}});
 */
export function routeGroup<
  Q extends object = NoParams,
  P extends object = NoParams,
  C extends object = NoParams,
>(
  settings: WideningSettings<Q, P, C, RouteGroupSettings<Widened<Q, C>, Widened<P, C>>>,
  onInit?: NoInfer<OnInit<RouteGroup<Widened<Q, C>, Widened<P, C>>>>,
): RouteGroup<Widened<Q, C>, Widened<P, C>>;
/** Creates the group from settings whose type is generic, and which no codec can widen. */
export function routeGroup<Q extends object = NoParams, P extends object = NoParams>(
  settings: RouteGroupSettings<Q, P>,
  onInit?: NoInfer<(group: RouteGroup<Q, P>, sameGroup: RouteGroup<Q, P>) => void>,
): RouteGroup<Q, P>;
export function routeGroup(settings: object, onInit?: OnInit<never>): unknown {
  return ɵwithOnInit(new RouteGroup(settings) as never, onInit);
}
