import {DOCUMENT, EnvironmentInjector, inject, type Injector} from '@angular/core';
import {
  ActivatedRoute,
  type ActivatedRouteSnapshot,
  type CanDeactivateFn,
  ChildrenOutletContexts,
  NavigationCancel,
  NavigationCancellationCode,
  NavigationEnd,
  NavigationError,
  NavigationSkipped,
  type Event as RouterEvent,
  type ParamMap,
  Router,
  RouteReuseStrategy,
} from '@angular/router';
import {type ɵDeparture, ɵOPEN_DRAFTS} from 'ngx-sluice';
import {defaultIfEmpty, filter, from, map, type Observable, of, take} from 'rxjs';

/**
 * Creates a `canDeactivate` guard that asks before a route is left with unsaved drafts, its own or
 * its children's. Agreeing discards them once the navigation succeeds. `ask` runs in an injection
 * context, and by default it is the browser's `confirm()`.
 *
 * @example
 * {path: 'orders/:id', component: OrderPage, canDeactivate: [confirmUnsaved()]}
 */
export function confirmUnsaved(
  ask: () => boolean | PromiseLike<boolean> | Observable<boolean | undefined> = askBrowser,
): CanDeactivateFn<unknown> {
  return (_component, route, _state, next) => {
    const provided = injectorsProvidedFrom(route);
    const drafts = [...inject(ɵOPEN_DRAFTS)].filter(
      ({injector}) => provided.has(injector) || isShownIn(route, injector),
    );
    if (!drafts.length) return true;

    const router = inject(Router);
    router.events.pipe(filter(endsNavigation), take(1)).subscribe(event => {
      const arrivedId = event instanceof NavigationEnd ? event.id : undefined;
      for (const draft of drafts) draft.endLeaving(arrivedId);
    });
    const departure = {id: router.currentNavigation()?.id ?? 0, ...compare(route, next.root)};
    const unsaved = drafts.filter(draft => draft.startLeaving(departure));
    if (!unsaved.length) return true;

    const answer = ask();
    const answers = typeof answer === 'object' ? from(answer) : of(answer);
    return answers.pipe(
      take(1),
      // A dialog that is closed without a choice has not agreed.
      defaultIfEmpty(false),
      map(hasAgreed => {
        if (!hasAgreed) return false;
        for (const draft of unsaved) draft.giveUp();
        return true;
      }),
    );
  };
}

function askBrowser(): boolean {
  return inject(DOCUMENT).defaultView?.confirm('Discard your unsaved changes?') ?? true;
}

/** One that gives way to another has not ended, or the user would be asked again on the way. */
function endsNavigation(event: RouterEvent): boolean {
  const {Redirect, SupersededByNewNavigation} = NavigationCancellationCode;
  if (event instanceof NavigationCancel) {
    return event.code !== Redirect && event.code !== SupersededByNewNavigation;
  }
  return [NavigationEnd, NavigationError, NavigationSkipped].some(type => event instanceof type);
}

function compare(
  route: ActivatedRouteSnapshot,
  nextRoot: ActivatedRouteSnapshot,
): Omit<ɵDeparture, 'id'> {
  const strategy = inject(RouteReuseStrategy);
  const newParams = newValues(route.queryParamMap, nextRoot.queryParamMap);
  let next = nextRoot;
  for (const step of route.pathFromRoot.slice(1)) {
    const successor = next.children.find(child => strategy.shouldReuseRoute(child, step));
    if (!successor) return {keepsPage: false, newParams: []};
    newParams.push(...newValues(step.paramMap, successor.paramMap));
    next = successor;
  }
  return {keepsPage: true, newParams};
}

function newValues(before: ParamMap, after: ParamMap): string[] {
  const changed = after.keys.filter(name => after.get(name) !== before.get(name));
  return changed.flatMap(name => after.getAll(name));
}

/** Whether an injector is that of a component in the outlet of `route`, or of one below it. */
function isShownIn(route: ActivatedRouteSnapshot, injector: Injector): boolean {
  return injector.get(ActivatedRoute, null)?.snapshot.pathFromRoot.includes(route) ?? false;
}

/** The injectors that the `providers` of a route and of its children make. They know no route. */
function injectorsProvidedFrom(route: ActivatedRouteSnapshot): Set<object> {
  const injectors = new Set<object>();
  const visit = (each: ActivatedRouteSnapshot, contexts: ChildrenOutletContexts): void => {
    const context = each.component ? contexts.getContext(each.outlet) : null;
    const below = each.pathFromRoot.slice(each.pathFromRoot.indexOf(route));
    const hasProviders = below[0] === route && below.some(step => step.routeConfig?.providers);
    if (context && hasProviders) injectors.add(context.injector);
    for (const child of each.children) visit(child, context?.children ?? contexts);
  };
  for (const child of route.root.children) visit(child, inject(ChildrenOutletContexts));
  if (route.routeConfig?.providers) injectors.add(inject(EnvironmentInjector));
  return injectors;
}
