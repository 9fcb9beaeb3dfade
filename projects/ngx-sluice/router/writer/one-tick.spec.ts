import {signalState} from 'ngx-sluice';
import {routeFiltersGroup, routeGroup} from 'ngx-sluice/router';
import {pageOf, startApp, useFakeClock, wait} from '../test-support/app';

useFakeClock();

async function open() {
  const {component, visits} = pageOf(() => ({
    route: routeGroup({initialQueryParams: {a: 0}, initialParams: {id: 0}}),
    b: routeFiltersGroup({initialQueryParams: {b: 0}}),
    c: routeFiltersGroup({initialQueryParams: {c: 0}}),
    other: routeGroup({initialQueryParams: {d: 0}}),
  }));
  const app = await startApp([{path: 'p/:id', component}], '/p/1');
  app.navigations.length = 0;
  return {...app, ...visits[0]};
}

it('a write and the form input after it are one navigation', async () => {
  const {route, b, navigations} = await open();
  route.changeUrl({a: 1});
  b.form.setValue({b: 1});
  await wait();
  expect(navigations).toEqual(['/p/1?a=1&b=1']);
});

it('so is a chain of flushes that each set a form', async () => {
  const {route, b, c, navigations} = await open();
  const start = signalState(0).initialize();
  start.$.subscribe(value => value && b.form.setValue({b: value}));
  b.filters.$.subscribe(filters => filters.b && c.form.setValue({c: filters.b}));

  route.changeUrl({a: 1});
  start.set(2);
  await wait();
  expect(navigations).toEqual(['/p/1?a=1&b=2&c=2']);
});

it("the router scrolls if any group's write changes the path", async () => {
  const {route, other, router} = await open();
  route.changeUrl({id: 2});
  other.changeUrl({d: 1});
  await wait();
  expect(router.url).toBe('/p/2?d=1');
  expect(router.lastSuccessfulNavigation()?.extras.scroll).toBeUndefined();
});
