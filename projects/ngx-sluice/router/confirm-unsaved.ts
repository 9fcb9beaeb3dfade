import {DOCUMENT, EnvironmentInjector, inject, type Injector} from '@angular/core';
import {
  ActivatedRoute,
  type ActivatedRouteSnapshot,
  type CanDeactivateFn,
  ChildrenOutletContexts,
} from '@angular/router';
import {ɵOPEN_DRAFTS} from 'ngx-sluice/draft';
import {defaultIfEmpty, from, map, type Observable, of, take} from 'rxjs';

/**
 * Creates a `canDeactivate` guard that asks before a route is left with unsaved drafts, its own or
 * its children's. Agreeing discards them. `ask` runs in an injection context, and by default it is
 * the browser's `confirm()`.
 *
 * @example
 * {path: 'orders/:id', component: OrderPage, canDeactivate: [confirmUnsaved()]}
 */
export function confirmUnsaved(
  ask: () => boolean | PromiseLike<boolean> | Observable<boolean | undefined> = askBrowser,
): CanDeactivateFn<unknown> {
  return (_component, route) => {
    const provided = injectorsProvidedFrom(route);
    const unsaved = [...inject(ɵOPEN_DRAFTS)].filter(
      draft =>
        (provided.has(draft.injector) || isShownIn(route, draft.injector)) && draft.isUnsaved(),
    );
    if (!unsaved.length) return true;

    const answer = ask();
    const answers = typeof answer === 'object' ? from(answer) : of(answer);
    return answers.pipe(
      take(1),
      // A dialog that is closed without a choice has not agreed.
      defaultIfEmpty(false),
      map(hasAgreed => {
        if (!hasAgreed) return false;
        for (const draft of unsaved) draft.discard();
        return true;
      }),
    );
  };
}

function askBrowser(): boolean {
  return inject(DOCUMENT).defaultView?.confirm('Discard your unsaved changes?') ?? true;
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
