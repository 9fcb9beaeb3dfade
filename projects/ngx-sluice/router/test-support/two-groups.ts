import type {NavigationExtras} from '@angular/router';
import {routeGroup, type RouteGroupSettings} from 'ngx-sluice/router';
import {guarded, Outlets, pageOf, startApp, wait} from './app';
import {blockable} from './history';

type Settings = Pick<RouteGroupSettings<{a: number}>, 'navigationExtras' | 'replaceOn'>;

/** Opens a page with two groups. The first has the given settings. */
export async function openTwoGroups(
  settings: Settings = {},
  extras: NavigationExtras = {},
  options?: Parameters<typeof startApp>[2],
) {
  const {component, visits} = pageOf(
    () =>
      [
        routeGroup({initialQueryParams: {a: 0}, ...settings}),
        routeGroup({initialQueryParams: {b: 0}}),
      ] as const,
  );
  const {gate, route} = guarded();
  const routes = [
    {path: 'home', component: Outlets},
    {path: 'p', component, ...route},
  ];
  const app = await startApp(routes, '/home', options);
  void app.router.navigateByUrl('/p', extras);
  await wait();
  const [first, second] = visits[0];
  return {...app, gate, first, second, browser: blockable(app.history)};
}
