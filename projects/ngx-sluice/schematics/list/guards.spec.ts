/** @jest-environment node */
import fc from 'fast-check';
import {visit} from '../test-support/real-router';
import {copyOf, type Files, newApplication, run, withFiles} from '../test-support/workspace';

const ROUTES = '/src/app/app.routes.ts';
const CONFIG = '/src/app/app.config.ts';
const AUTH = "[guard('auth')]";
const ORDERS = "{path: 'orders', component: Page}";
const GUARDED_ORDERS = `{path: 'orders', component: Page, canActivate: ${AUTH}}`;

const routes = (list: string, above = '') => ({
  [ROUTES]: `${above}\nexport const routes = [${list}];`,
});

/** An application that also imports a module with routes of its own, before the router's. */
const withFeatureModule = (list: string): Files => ({
  'src/app/admin-module.ts': `
    import {NgModule} from '@angular/core';
    import {RouterModule} from '@angular/router';
    @NgModule({imports: [RouterModule.forChild([${list}])]})
    export class AdminModule {}`,
  [CONFIG]: `
    import {importProvidersFrom} from '@angular/core';
    import {provideRouter} from '@angular/router';
    import {AdminModule} from './admin-module';
    import {routes} from './app.routes';
    export const appConfig = {providers: [provideRouter(routes), importProvidersFrom(AdminModule)]};`,
});

const ALIASES = {'tsconfig.json': '{"compilerOptions": {"paths": {"@app/*": ["./src/app/*"]}}}'};

/** An application with a provider function behind an alias, which adds these routes. */
const withAliasedProvider = (list: string): Files => ({
  'src/app/admin-module.ts': withFeatureModule(list)['src/app/admin-module.ts'],
  'src/app/admin/index.ts': `
    import {importProvidersFrom} from '@angular/core';
    import {AdminModule} from '../admin-module';
    export const provideAdmin = () => importProvidersFrom(AdminModule);`,
  [CONFIG]: `
    import {provideRouter} from '@angular/router';
    import {provideAdmin} from '@app/admin';
    import {routes} from './app.routes';
    export const appConfig = {providers: [provideRouter(routes), provideAdmin()]};`,
});

async function generate(files: Files, route = 'orders') {
  return run('list', {name: 'orders', route}, withFiles(await newApplication(), files));
}

describe('a URL that has a guard keeps it, and the route is printed', () => {
  it.each<[shape: string, path: string, files: Files, reason: string]>([
    [
      'a child of a guarded empty path',
      'orders',
      routes(`{path: '', canActivate: ${AUTH}, children: [${ORDERS}]}`),
      'app.routes.ts:2 has a canActivate guard that could apply to /orders',
    ],
    [
      'a child under canActivateChild',
      'admin/orders',
      routes(`{path: 'admin', canActivateChild: ${AUTH}, children: [${ORDERS}]}`),
      'canActivateChild guard',
    ],
    [
      'a canMatch that only a miss has asked',
      'admin/orders',
      routes(`{path: 'admin', canMatch: ${AUTH}, children: []}`),
      'canMatch guard',
    ],
    [
      'a guarded child of plain parents',
      'admin/orders',
      routes(`{path: '', children: [{path: 'admin', children: [${GUARDED_ORDERS}]}]}`),
      'could apply to /admin/orders',
    ],
    [
      'a param',
      'orders',
      routes(`{path: ':section', component: Page, canActivate: ${AUTH}}`),
      'canActivate guard',
    ],
    [
      'a guarded wildcard',
      'orders',
      routes(`{path: '**', component: Page, canActivate: ${AUTH}}`),
      'canActivate guard',
    ],
    [
      'a wildcard within a path',
      'a/b/orders',
      routes(`{path: 'a/**/orders', component: Page, canActivate: ${AUTH}}`),
      'canActivate guard',
    ],
    [
      'a wildcard that redirects to a guard',
      'orders',
      routes(`
        {path: '', pathMatch: 'full', redirectTo: '/home?from=start'},
        {path: 'home', component: Page, canActivate: ${AUTH}},
        {path: '**', redirectTo: '/'}`),
      'could apply to /home',
    ],
    [
      'a wildcard that redirects by a function',
      'shop',
      routes(`${GUARDED_ORDERS}, {path: '**', redirectTo: () => 'orders'}`),
      'computes its "redirectTo"',
    ],
    [
      "a redirect of the path's start",
      'old/orders',
      routes(`{path: 'old', redirectTo: 'new'}, {path: 'new', children: [${GUARDED_ORDERS}]}`),
      'already has a route that could match /old/orders',
    ],
    [
      'lazy children',
      'admin/orders',
      {
        ...routes("{path: 'admin', loadChildren: () => import('./admin').then(m => m.admin)}"),
        'src/app/admin.ts': `export const admin = [${GUARDED_ORDERS}];`,
      },
      'loads routes lazily',
    ],
    [
      'a matcher',
      'orders',
      routes(`{matcher(url) { return {consumed: url}; }, component: Page, canActivate: ${AUTH}}`),
      'matcher',
    ],
    [
      'a spread array behind a re-export',
      'orders',
      {
        ...routes('...pages', "import {shop as pages} from './pages';"),
        'src/app/pages/index.ts': "export * from './shop';",
        'src/app/pages/shop.ts': `export const shop = [${GUARDED_ORDERS}] satisfies Routes;`,
      },
      'pages/shop.ts:1 has a canActivate guard',
    ],
    [
      'a spread of guards into a route',
      'admin/orders',
      routes(
        `{path: 'admin', ...secured, children: [${ORDERS}]}`,
        `const secured = {canActivate: ${AUTH}};`,
      ),
      'has a spread',
    ],
    [
      'shorthand and quoted keys',
      'orders',
      routes(
        "{path, 'component': Page, canActivate}",
        `const path = 'orders', canActivate = ${AUTH};`,
      ),
      'canActivate guard',
    ],
    [
      'a path from an enum',
      'orders',
      routes(
        `{path: Paths.Orders, component: Page, canActivate: ${AUTH}}`,
        "enum Paths {Orders = 'orders'}",
      ),
      'canActivate guard',
    ],
    [
      'a computed path',
      'orders',
      routes(`{path: 'ORDERS'.toLowerCase(), component: Page, canActivate: ${AUTH}}`),
      'computes its "path"',
    ],
    [
      'a route from a function',
      'orders',
      routes(`secure(${ORDERS})`, `const secure = route => ({...route, canActivate: ${AUTH}});`),
      'routes that are computed',
    ],
    [
      'a route that is pushed',
      'orders',
      {[ROUTES]: `export const routes = [];\nroutes.push(${GUARDED_ORDERS});`},
      'app.routes.ts:2 uses "routes"',
    ],
    [
      'a route that another file pushes, under another name',
      'orders',
      {
        'src/app/all.ts': `
          import {routes as all} from './app.routes';
          all.push(${GUARDED_ORDERS});
          export {all};`,
        [CONFIG]: `
          import {provideRouter} from '@angular/router';
          import {all} from './all';
          export const appConfig = {providers: [provideRouter(all)]};`,
      },
      'all.ts:3 uses "all"',
    ],
    ["a module's route", 'orders', withFeatureModule(GUARDED_ORDERS), 'admin-module.ts:4 has a'],
    [
      'a provider behind an alias',
      'orders',
      {...ALIASES, ...withAliasedProvider(GUARDED_ORDERS)},
      'admin-module.ts:4 has a',
    ],
    [
      'a provider behind an alias that only the bundler knows',
      'orders',
      withAliasedProvider(GUARDED_ORDERS),
      'imports provideAdmin from @app/admin',
    ],
    [
      'a re-export from such an alias',
      'orders',
      {
        ...withAliasedProvider(GUARDED_ORDERS),
        'src/app/features.ts': "export * from '@app/admin';",
        [CONFIG]: `
          import {provideRouter} from '@angular/router';
          import {provideAdmin} from './features';
          export const appConfig = {providers: [provideRouter([]), provideAdmin()]};`,
      },
      'features.ts:1 imports code from @app/admin',
    ],
    [
      "the router's token in a namespace",
      'orders',
      {
        [CONFIG]: `
          import * as ng from '@angular/router';
          const more = {provide: ng.ROUTES, multi: true, useValue: [${GUARDED_ORDERS}]};
          export const appConfig = {providers: [ng.provideRouter([]), more]};`,
      },
      'imports ROUTES',
    ],
    [
      "a route from the router's token",
      'orders',
      {
        [CONFIG]: `
          import {provideRouter, ROUTES} from '@angular/router';
          const more = {provide: ROUTES, multi: true, useValue: [${GUARDED_ORDERS}]};
          export const appConfig = {providers: [provideRouter([]), more]};`,
      },
      'imports ROUTES',
    ],
    [
      'routes that are set at the start',
      'orders',
      {
        [CONFIG]: `
          import {inject, provideAppInitializer} from '@angular/core';
          import {provideRouter, Router} from '@angular/router';
          const setUp = () => inject(Router).resetConfig([${GUARDED_ORDERS}]);
          export const appConfig = {providers: [provideRouter([]), provideAppInitializer(setUp)]};`,
      },
      'while the application runs',
    ],
  ])('%s', async (_, path, files, reason) => {
    const {tree, changed, warnings} = await generate(files, path);

    expect((await visit(tree, [path]))[path].guards).toEqual(['auth']);
    expect(changed).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining(reason)]);
    expect(warnings[0]).toContain("import('./orders/orders-page')");
  });
});

describe('the printed route', () => {
  const ADMIN_FILE = 'src/app/admin/routes.ts';

  it.each<[shape: string, path: string, files: Files, place: string, ownPath: string]>([
    [
      'a guarded parent',
      'admin/orders',
      routes(`{path: 'admin', canActivate: ${AUTH}, children: []}`),
      'children of the route at src/app/app.routes.ts:2',
      'orders',
    ],
    [
      'the innermost of several parents',
      'org/:id/sales/orders',
      routes(`{path: 'org/:org', canActivate: ${AUTH}, children: [
        {path: 'sales', children: []}]}`),
      'children of the route at src/app/app.routes.ts:3',
      'orders',
    ],
    [
      'the guarded one of two shells',
      'shop/orders',
      routes(`{path: '', children: []},
        {path: '', canActivate: ${AUTH}, children: []}`),
      'children of the route at src/app/app.routes.ts:3',
      'shop/orders',
    ],
    [
      'the top level, beside a guarded page without children',
      'admin/orders',
      routes(`{path: 'admin', component: Page, canActivate: ${AUTH}}`),
      'At the top level',
      'admin/orders',
    ],
  ])('fits %s', async (_, path, files, place, ownPath) => {
    const [warning] = (await generate(files, path)).warnings;
    expect(warning).toContain(place);
    expect(warning).toContain(`path: '${ownPath}',`);
  });

  it.each([
    ['imported', 'children: admin', "import {admin} from './admin/routes';"],
    ['lazy', "loadChildren: () => import('./admin/routes').then(m => m.admin)", ''],
  ])(
    'opens the page under the guard, when pasted among %s children',
    async (_, children, above) => {
      const {tree, warnings} = await generate(
        {
          ...routes(`{path: 'admin', canActivate: ${AUTH}, ${children}}`, above),
          [ADMIN_FILE]: 'export const admin = [];',
        },
        'admin/orders',
      );
      const [, route] = warnings[0].split(`in ${ADMIN_FILE}, that would be:`);
      expect(route).toContain("import('../orders/orders-page')");

      withFiles(tree, {[ADMIN_FILE]: `export const admin = [${route}];`});
      expect(await visit(tree, ['admin/orders'])).toEqual({
        'admin/orders': {page: 'new page', guards: ['auth']},
      });
    },
  );
});

it('keeps the guard of a URL that falls through a redirect to nowhere', async () => {
  const {tree, warnings} = await generate(
    routes(`{path: 'orders', redirectTo: 'shop/orders'}, ${GUARDED_ORDERS}`),
    'shop/orders',
  );
  expect((await visit(tree, ['orders']))['orders'].guards).toEqual(['auth']);
  expect(warnings).toEqual([expect.stringContaining('could lead to /shop/orders')]);
});

describe('a path that no route has yet', () => {
  it.each<[shape: string, path: string, files: Files, reason: string]>([
    [
      'lies under a guarded parent',
      'admin/orders',
      routes(`{path: 'admin', canActivate: ${AUTH}, children: [{path: 'users', component: Page}]}`),
      'canActivate guard',
    ],
    [
      'lies under a guarded page',
      'admin/orders',
      routes(`{path: 'admin', component: Page, canActivate: ${AUTH}}`),
      'canActivate guard',
    ],
    [
      'lies beside the children of a guarded shell',
      'orders',
      routes(`{path: '', canActivateChild: ${AUTH}, children: [{path: 'a', component: Page}]}`),
      'canActivateChild guard',
    ],
    ['fits a param', 'orders', routes("{path: ':slug', component: Page}"), 'already has'],
    ['has a param that fits a route', ':id', routes(ORDERS), 'already has'],
    [
      "could be hidden by a module's wildcard",
      'orders',
      withFeatureModule("{path: '**', component: Page}"),
      'could hide the page',
    ],
  ])('is printed when it %s', async (_, path, files, reason) => {
    expect(await generate(files, path)).toMatchObject({
      changed: [],
      warnings: [expect.stringContaining(reason)],
    });
  });

  const ADMIN = `{path: 'admin', component: Page, canActivate: ${AUTH}}`;

  it.each<[shape: string, path: string, files: Files]>([
    ['a guard on another path', 'orders', routes(ADMIN)],
    [
      'a guard on a longer path',
      'orders',
      routes(`${ADMIN}, {path: 'orders/:id', component: Page, canActivate: ${AUTH}}`),
    ],
    [
      'a guard on the start page alone',
      'orders',
      routes(`${ADMIN}, {path: '', pathMatch: 'full', component: Page, canActivate: ${AUTH}}`),
    ],
    [
      'a wildcard that redirects to an open page',
      'orders',
      routes(`${ADMIN},
        {path: '', pathMatch: 'full', redirectTo: 'home'},
        {path: 'home', component: Page},
        {path: '**', redirectTo: ''}`),
    ],
    [
      'lazy routes and a matcher under other paths',
      'orders',
      routes(`${ADMIN},
        {path: 'help', loadChildren: () => []},
        {path: 'files', children: [{matcher: () => null, component: Page}]}`),
    ],
    ['a plain parent', 'shop/orders', routes(`${ADMIN}, {path: 'shop', children: [${ADMIN}]}`)],
    [
      'spreads and named routes',
      'orders',
      routes('...more', `const admin = ${ADMIN} as Route, more = [admin] as const;`),
    ],
    ["a module's routes", 'orders', withFeatureModule(ADMIN)],
    [
      'the routes of a provider behind an alias',
      'orders',
      {...ALIASES, ...withAliasedProvider(ADMIN)},
    ],
    [
      'a module that is loaded lazily',
      'orders',
      {
        'src/app/admin-module.ts': withFeatureModule(GUARDED_ORDERS)['src/app/admin-module.ts'],
        ...routes(`${ADMIN},
          {path: 'old', loadChildren: () => import('./admin-module').then(m => m.AdminModule)}`),
      },
    ],
  ])('is added beside %s', async (_, path, files) => {
    const others = ['', 'admin', 'orders/7', 'shop/admin', 'old/orders', 'elsewhere'];
    const before = await visit(withFiles(await newApplication(), files), others);
    const {tree, changed, warnings} = await generate(files, path);

    expect([changed, warnings]).toEqual([[ROUTES], []]);
    expect(before['admin'].guards).toEqual(['auth']);
    expect(await visit(tree, [path, ...others])).toEqual({
      ...before,
      [path]: {page: 'new page', guards: []},
    });
  });
});

it.each([1, 2, 3, 4, 5])('takes no guard and no page from random routes, seed %i', async seed => {
  const urls = ['', 'a', 'b', 'c'].flatMap(first =>
    first ? [first, `${first}/a`, `${first}/b`, `${first}/c`] : [''],
  );
  const path = fc.constantFrom('', 'a', 'b', 'c', 'a/b', 'b/a', 'c/c', 'b/:id', ':id', '**');
  const match = fc.constantFrom("pathMatch: 'prefix'", "pathMatch: 'full'");
  const guard = fc
    .tuple(fc.constantFrom('canMatch', 'canActivate', 'canActivateChild'), fc.nat(99))
    .map(([kind, id]) => `${kind}: [guard('${kind} ${id}')],`);
  const maybeGuard = fc.option(guard, {nil: '', freq: 2});
  const redirect = fc.constantFrom('', 'a', '/b', '/c/c').map(to => `redirectTo: '${to}'`);
  const listOf = (depth: number): fc.Arbitrary<string> => {
    const page = fc.constant('component: Page');
    const content = depth
      ? fc.oneof(
          page,
          listOf(depth - 1).map(list => `children: [${list}]`),
        )
      : page;
    const guarded = fc.tuple(maybeGuard, content).map(parts => parts.join(' '));
    return fc
      .array(fc.tuple(path, match, fc.oneof(guarded, guarded, redirect)), {maxLength: 3})
      .map(list => list.map(([text, ...rest]) => `{path: '${text}', ${rest.join()}}`).join());
  };
  const fallback = fc.option(
    redirect.map(to => `{path: '**', ${to}}`),
    {nil: '', freq: 2},
  );
  const rootList = fc.tuple(listOf(2), fallback).map(parts => parts.filter(Boolean).join());
  const newPath = fc.constantFrom('', 'a', 'c', 'a/b', 'a/c', 'c/:id');
  const empty = await newApplication();
  let added = 0;

  for (const [list, route] of fc.sample(fc.tuple(rootList, newPath), {seed, numRuns: 25})) {
    const application = withFiles(copyOf(empty), routes(list));
    const original = application.readText(ROUTES);
    const {tree, changed} = await run('list', {name: 'orders', route}, application);
    if (changed.length === 0) continue;
    added++;

    const after = await visit(tree, urls);
    const before = await visit(withFiles(tree, {[ROUTES]: original}), urls);
    expect(after[route.replace(':id', 'a')].page).toBe('new page');
    for (const url of urls) {
      const wasFree = /^none$|\*\*|→/.test(before[url].page);
      const page = wasFree && after[url].page === 'new page' ? 'new page' : before[url].page;
      expect({list, route, url, ...after[url]}).toEqual({list, route, url, ...before[url], page});
    }
  }
  expect(added).toBeGreaterThan(2);
});
