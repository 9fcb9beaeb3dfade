import {Location, PlatformLocation} from '@angular/common';
import {
  Component,
  DestroyRef,
  type EnvironmentProviders,
  inject,
  type Provider,
  type Type,
} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {provideRouter, Router, RouterOutlet} from '@angular/router';
import {type NgStore, provideNgStore} from 'ngx-sluice';
import {runDueTimers} from './fake-clock';
import {MemoryLocation} from './memory-location';

/** Where and with what `mountStore` mounts a store. */
export interface MountOptions {
  /** The URL to open. By default `/`. */
  url?: string;
  /** The page's route path, such as `products/:id`. By default, the path of `url`. */
  path?: string;
  /** Root providers, such as a fake API. */
  providers?: (Provider | EnvironmentProviders)[];
}

/** A store on a routed page. Navigations resolve once the states have flushed, not the requests. */
export interface MountedStore<S> {
  /** The store of the page, or of its latest visit. */
  readonly store: S;
  /** What the address bar shows. */
  readonly url: () => string;
  /** Follows a link. A URL that does not match the path leaves the page. */
  readonly navigate: (url: string) => Promise<void>;
  /** Goes one step back in the history, as the browser's button does. */
  readonly back: () => Promise<void>;
  /** Goes one step forward in the history. */
  readonly forward: () => Promise<void>;
  /** Destroys the page, and with it the store. */
  readonly destroy: () => void;
}

@Component({template: '<router-outlet />', imports: [RouterOutlet]})
class Shell {}

/** Whether `TestBed` still holds the application of an earlier call. */
let mounted = false;

/**
 * Provides a store in a routed component, on the real router with an in-memory history. A second
 * call in the same test starts a new application, as a reload does.
 *
 * @example
 * const {store, url} = await mountStore(CatalogStore, {url: '/?page=2'});
 * store.query.filters.patch({search: 'lamp'});
 * await settle();
 * expect(url()).toBe('/?search=lamp');
 */
export async function mountStore<S extends NgStore>(
  storeType: Type<S>,
  {url = '/', path = pathOf(url), providers = []}: MountOptions = {},
): Promise<MountedStore<S>> {
  if (mounted) TestBed.resetTestingModule();
  /** The store of each visit to the page, latest first. */
  const visits: S[] = [];

  @Component({template: '', providers: [provideNgStore(storeType)]})
  class Page {
    constructor() {
      visits.unshift(inject(storeType));
    }
  }

  TestBed.configureTestingModule({
    providers: [
      provideRouter([
        {path, component: Page},
        {path: '**', children: []},
      ]),
      {provide: PlatformLocation, useFactory: (): PlatformLocation => new MemoryLocation()},
      providers,
    ],
  });
  const router = TestBed.inject(Router);
  const location = TestBed.inject(Location);
  mounted = true;
  TestBed.inject(DestroyRef).onDestroy(() => {
    mounted = false;
  });

  const shell = TestBed.createComponent(Shell);
  shell.detectChanges();
  location.replaceState(url);
  router.setUpLocationChangeListener();
  await router.navigateByUrl(url, {replaceUrl: true});
  if (visits.length === 0) {
    throw new Error(`mountStore: the URL "${url}" does not match the path "${path}".`);
  }

  const traverse = async (steps: number): Promise<void> => {
    location.historyGo(steps);
    // The router hears of a history step in a timer.
    do {
      await runDueTimers();
    } while (router.currentNavigation());
  };

  return {
    get store(): S {
      return visits[0];
    },
    url: () => location.path(true).replace(/^\/?/, '/'),
    navigate: async target => {
      await router.navigateByUrl(target);
    },
    back: () => traverse(-1),
    forward: () => traverse(1),
    destroy: () => shell.destroy(),
  };
}

/** The route path that matches a URL, without its matrix params, outlets, query and fragment. */
function pathOf(url: string): string {
  const [primary] = url.split(/[?#(]/);
  const withoutMatrixParams = primary.replace(/;[^/]*/g, '');
  return decodeURIComponent(withoutMatrixParams.replace(/^\/|\/$/g, ''));
}
