import {Location, PlatformLocation} from '@angular/common';
import {Component, ErrorHandler, inject, Injectable, type Type} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {
  type CanActivateFn,
  NavigationStart,
  provideRouter,
  Router,
  type RouterFeatures,
  RouterOutlet,
  type Routes,
} from '@angular/router';
import {NgStore, provideNgStore} from 'ngx-sluice';
import {mountStore, type MountOptions} from 'ngx-sluice/testing';
import {MemoryLocation} from '../../testing/memory-location';

@Component({template: '<router-outlet /><router-outlet name="side" />', imports: [RouterOutlet]})
export class Outlets {}

/** A store whose `group` is what `create` returns. */
function storeOf<G>(create: () => G): Type<NgStore & {group: G}> {
  @Injectable()
  class PageStore extends NgStore {
    readonly group = create();
  }
  return PageStore;
}

let pages = 0;

/** A page with outlets. `visits` collects the group of each time it is opened. */
export function pageOf<G>(create: () => G) {
  const store = storeOf(create);
  const visits: G[] = [];

  @Component({
    // Angular warns about components that it cannot tell apart.
    host: {'data-page': `${++pages}`},
    template: '<router-outlet /><router-outlet name="side" />',
    imports: [RouterOutlet],
    providers: [provideNgStore(store)],
  })
  class Page {
    constructor() {
      visits.push(inject(store).group);
    }
  }
  return {component: Page, visits};
}

function watch(errors: unknown[]) {
  const router = TestBed.inject(Router);
  const navigations: string[] = [];
  router.events.subscribe(event => event instanceof NavigationStart && navigations.push(event.url));
  return {router, navigations, errors};
}

const collect = (errors: unknown[]) => ({
  provide: ErrorHandler,
  useValue: {handleError: (error: unknown) => errors.push(error)},
});

/** Mounts one group on a page, and records navigations and reported errors from then on. */
export async function mountGroup<G>(create: () => G, options: MountOptions = {}) {
  const errors: unknown[] = [];
  const page = await mountStore(storeOf(create), {
    ...options,
    providers: [collect(errors), ...(options.providers ?? [])],
  });
  return {...page, ...watch(errors), group: page.store.group};
}

/** A guard whose answer a test sets, and that runs for changes of the query too. */
export function guarded() {
  const gate: {answer: CanActivateFn} = {answer: () => true};
  const canActivate: CanActivateFn[] = [(route, state) => gate.answer(route, state)];
  return {gate, route: {canActivate, runGuardsAndResolvers: 'always' as const}};
}

export const after = <T>(ms: number, value: T) =>
  new Promise<T>(resolve => setTimeout(() => resolve(value), ms));

/** Moves Jest's fake clock, by default far enough for everything to come to rest. */
export const wait = (ms = 2000) => jest.advanceTimersByTimeAsync(ms);

/** An application with its own routes. It needs Jest's fake timers. */
export async function startApp(
  routes: Routes,
  url: string,
  {features = [], root = Outlets, providers = []}: StartOptions = {},
) {
  const errors: unknown[] = [];
  const history = new MemoryLocation();
  history.replaceState(null, '', url);
  TestBed.resetTestingModule();
  TestBed.configureTestingModule({
    // They are collected in `errors` instead.
    rethrowApplicationErrors: false,
    providers: [
      provideRouter(routes, ...features),
      {provide: PlatformLocation, useValue: history},
      collect(errors),
      providers,
    ],
  });
  const watched = watch(errors);
  const fixture = TestBed.createComponent(root);
  fixture.detectChanges();
  watched.router.initialNavigation();
  await wait();

  const location = TestBed.inject(Location);
  return {
    ...watched,
    fixture,
    history,
    url: () => location.path(true),
    // As `routerLink` does, it hands a failure to the error handler.
    follow: (link: string) =>
      void watched.router.navigateByUrl(link).catch((error: unknown) => errors.push(error)),
  };
}

interface StartOptions {
  features?: RouterFeatures[];
  root?: Type<unknown>;
  providers?: MountOptions['providers'];
}

export function useFakeClock() {
  beforeEach(() => jest.useFakeTimers({doNotFake: ['queueMicrotask', 'nextTick']}));
  afterEach(() => jest.useRealTimers());
}
