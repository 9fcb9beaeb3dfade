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
  Router,
  RouteReuseStrategy,
} from '@angular/router';
import {ɵOPEN_DRAFTS, type ɵParamChange} from 'ngx-sluice';
import {defaultIfEmpty, filter, from, map, type Observable, of, take} from 'rxjs';

/**
 * Creates a `canDeactivate` guard that asks before a route is left with unsaved drafts, its own or
 * its children's. Agreeing discards them once the navigation succeeds. `ask` runs in an injection context, and by default it is
 * the browser's `confirm()`.
 *
 * @example
 * {path: 'orders/:id', component: OrderPage, canDeactivate: [confirmUnsaved()]}
 */
export function confirmUnsaved(
  ask: () => boolean | PromiseLike<boolean> | Observable<boolean | undefined> = askBrowser,
): CanDeactivateFn<unknown> {
  return (_component, route, _state, next) => {
    const provided = injectorsProvidedFrom(route);
    const change = paramChange(route, next.root);
    const unsaved = [...inject(ɵOPEN_DRAFTS)]
      .filter(({injector}) => provided.has(injector) || isShownIn(route, injector))
      .flatMap(draft => draft.unsavedWork(change) ?? []);
    if (!unsaved.length) return true;

    inject(Router)
      .events.pipe(filter(endsNavigation), take(1))
      .subscribe(event => {
        for (const work of unsaved) work.navigationEnded(event instanceof NavigationEnd);
      });
    const answer = ask();
    const answers = typeof answer === 'object' ? from(answer) : of(answer);
    return answers.pipe(
      take(1),
      // A dialog that is closed without a choice has not agreed.
      defaultIfEmpty(false),
      map(hasAgreed => {
        if (!hasAgreed) return false;
        for (const work of unsaved) work.giveUp();
        return true;
      }),
    );
  };
}

function askBrowser(): boolean {
  return inject(DOCUMENT).defaultView?.confirm('Discard your unsaved changes?') ?? true;
}

/** A redirect is no end, or the user would be asked again on the way to its target. */
function endsNavigation(event: RouterEvent): boolean {
  if (event instanceof NavigationCancel) return event.code !== NavigationCancellationCode.Redirect;
  return [NavigationEnd, NavigationError, NavigationSkipped].some(type => event instanceof type);
}

function paramChange(
  route: ActivatedRouteSnapshot,
  nextRoot: ActivatedRouteSnapshot,
): ɵParamChange {
  const strategy = inject(RouteReuseStrategy);
  const changed: [from: string, to: string][] = [];
  let next = nextRoot;
  for (const step of route.pathFromRoot.slice(1)) {
    const successor = next.children.find(child => strategy.shouldReuseRoute(child, step));
    if (!successor) return {from: [], to: []};
    for (const name of step.paramMap.keys) {
      const [before, after] = [step, successor].map(each => each.paramMap.get(name) ?? '');
      if (before !== after) changed.push([before, after]);
    }
    next = successor;
  }
  return {from: changed.map(([before]) => before), to: changed.map(([, after]) => after)};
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
