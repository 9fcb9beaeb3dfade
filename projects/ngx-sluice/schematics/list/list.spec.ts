/** @jest-environment node */
import {type Files, newApplication, run, withFiles} from '../test-support/workspace';

const ROUTES = '/src/app/app.routes.ts';
const CONFIG = '/src/app/app.config.ts';
const ROUTE = `{
    path: 'orders',
    loadComponent: () => import('./orders/orders-page').then((m) => m.OrdersPage),
  },`;

/** Generates the list `orders` in a new application, some of whose files are given. */
async function generate(options: object = {}, files: Files = {}) {
  return run('list', {name: 'orders', ...options}, withFiles(await newApplication(), files));
}

// The package tests build the generated code, and run its specs and the page.
describe('ng generate ngx-sluice:list', () => {
  it('writes a page with its store, query, marked stand-in and spec', async () => {
    const {tree, created, changed, warnings} = await generate();

    expect(created).toEqual(
      ['api.ts', 'page.html', 'page.spec.ts', 'page.ts', 'queries.ts', 'store.ts'].map(
        file => `/src/app/orders/orders-${file}`,
      ),
    );
    expect([changed, warnings]).toEqual([[ROUTES], []]);
    expect(tree.readText('src/app/orders/orders-api.ts')).toContain('STAND-IN');
    expect(tree.readText(ROUTES)).toContain(`routes: Routes = [\n  ${ROUTE}\n];`);
  });

  it.each([
    [undefined, 'routeFiltersGroup({', '[formControl]'],
    ['signal', 'signalFiltersGroup({', '[formField]'],
  ])('makes the form %p', async (form, group, binding) => {
    const {tree} = await generate({form});
    expect(tree.readText('src/app/orders/orders-store.ts')).toContain(group);
    expect(tree.readText('src/app/orders/orders-page.html')).toContain(binding);
  });

  it("takes a folder, a route and the project's prefix, and can skip the spec", async () => {
    const {tree, created} = await run(
      'list',
      {name: 'admin/OpenOrders', route: '/admin/open', skipTests: true},
      await newApplication({prefix: 'acme'}),
    );

    expect(created.filter(path => path.includes('.spec.'))).toEqual([]);
    expect(tree.readText('src/app/admin/open-orders/open-orders-page.ts')).toContain(
      "selector: 'acme-open-orders-page'",
    );
    expect(tree.readText(ROUTES)).toContain("path: 'admin/open',");
    expect(tree.readText(ROUTES)).toContain("import('./admin/open-orders/open-orders-page')");
  });

  it.each([
    [{route: "it's"}, "is not a route's path"],
    [{route: 'a//b'}, "is not a route's path"],
    [{route: '../a'}, "is not a route's path"],
    [{name: 'ng'}, '"ng" would name the store NgStore'],
    [{form: 'template'}, 'must be equal to one of the allowed values'],
    [{}, 'orders-store.ts'],
  ])('refuses %j, or a file that exists', async (options, message) => {
    const files = {'src/app/orders/orders-store.ts': 'mine'};
    await expect(generate(options, files)).rejects.toThrow(message);
  });
});

describe("the list's route", () => {
  const ROUTER_IMPORT = "import {provideRouter} from '@angular/router';";

  it('goes before the routes that would hide it', async () => {
    const {tree} = await generate(
      {},
      {[ROUTES]: "export const routes = [\n  {path: '**', children: []}\n] satisfies Routes;"},
    );
    expect(tree.readText(ROUTES)).toContain(`[\n  ${ROUTE}\n  {path: '**', children: []}\n]`);
  });

  it('keeps the line ends and the byte order mark of the file', async () => {
    const {tree} = await generate({}, {[ROUTES]: '\uFEFF// Größe\r\nexport const routes = [];'});
    expect(tree.readContent(ROUTES)).toBe(
      `\uFEFF// Größe\nexport const routes = [\n  ${ROUTE}\n];`.replaceAll('\n', '\r\n'),
    );
  });

  it('keeps the bytes of a Latin-1 file, and minds no other', async () => {
    const latin1 = (text: string) => Buffer.from(`// Größe\n${text}`, 'latin1');
    const {tree} = await generate(
      {},
      {[ROUTES]: latin1('export const routes = [];'), 'src/app/old.ts': latin1('')},
    );
    expect(tree.read(ROUTES)).toEqual(latin1(`export const routes = [\n  ${ROUTE}\n];`));
  });

  it('quotes a folder with an apostrophe', async () => {
    const {tree} = await generate({name: "ann's/orders"});
    expect(tree.readText(ROUTES)).toContain(String.raw`import('./ann\'s/orders/orders-page')`);
  });

  it.each<[shape: string, files: Files]>([
    [
      'a re-export',
      {
        [CONFIG]: `${ROUTER_IMPORT} import {pages} from './nav'; provideRouter(pages);`,
        'src/app/nav/index.ts': "export {routes as pages} from '../app.routes';",
      },
    ],
    [
      'a default export',
      {
        [CONFIG]: `${ROUTER_IMPORT} import pages from './app.routes'; provideRouter(pages);`,
        [ROUTES]: 'export default [] as Routes;',
      },
    ],
    [
      'namespaces',
      {
        [CONFIG]: `import * as ng from '@angular/router'; import * as app from './app.routes';
          ng.provideRouter(app.routes);`,
      },
    ],
    [
      'a main file that only imports another',
      {'src/main.ts': "import('./bootstrap');", 'src/bootstrap.ts': "import './app/app.config';"},
    ],
    [
      "a test's helper with the same routes",
      {
        'src/app/b.ts': `${ROUTER_IMPORT} import {routes} from './app.routes'; provideRouter(routes);`,
      },
    ],
    [
      'an alias',
      {
        'tsconfig.json': '{"compilerOptions": {"baseUrl": "src", "paths": {"~/*": ["app/*"]}}}',
        [CONFIG]: `${ROUTER_IMPORT} import {routes} from '~/app.routes'; provideRouter(routes);`,
      },
    ],
    [
      'types and data from elsewhere',
      {'src/app/app.ts': "import type {User} from '@shop/model'; import data from './data.json';"},
    ],
    ["a package's module", {'src/app/app.ts': "import {FormsModule} from '@angular/forms';"}],
  ])('is added with %s', async (_, files) => {
    expect(await generate({}, files)).toMatchObject({changed: [ROUTES], warnings: []});
  });

  it('is added to an application of NgModules', async () => {
    const {tree} = await run('list', {name: 'orders'}, await newApplication({standalone: false}));
    expect(tree.readText('src/app/app-routing-module.ts')).toContain(ROUTE);
  });

  it('is added to routes that are written in place', async () => {
    const {tree} = await generate({}, {[CONFIG]: `${ROUTER_IMPORT} provideRouter([]);`});
    expect(tree.readText(CONFIG)).toContain(ROUTE);
  });

  it('follows a renamed import to another folder', async () => {
    const {tree} = await generate(
      {},
      {
        [CONFIG]: `${ROUTER_IMPORT} import {all as pages} from '../nav/all'; provideRouter(pages);`,
        'src/nav/all.ts': 'export const other = [], all = [];',
      },
    );
    expect(tree.readText('src/nav/all.ts')).toMatch(/all = \[[^]*'..\/app\/orders\/orders-page'/);
  });

  it.each<[shape: string, files: Files, reason: string]>([
    ['the path is taken', {[ROUTES]: "export const routes = [{path: 'orders'}];"}, 'already has'],
    ['there is no router', {[CONFIG]: 'export const appConfig = {};'}, 'needs the router'],
    ['the routes are computed', {[ROUTES]: 'export const routes = load();'}, 'needs the router'],
    ['there are two', {'src/b.ts': `${ROUTER_IMPORT} provideRouter([]);`}, 'needs the router'],
    [
      "the routes come through an alias, and a test's helper has others",
      {
        [CONFIG]: `${ROUTER_IMPORT} import {routes} from '@shop/routes'; provideRouter(routes);`,
        'src/testing.ts': `${ROUTER_IMPORT} provideRouter([]);`,
      },
      'through an alias',
    ],
    [
      "only a test's helper is seen to set up the router",
      {
        [CONFIG]: "export {appConfig} from '@shop/config';",
        'src/testing.ts': `${ROUTER_IMPORT} provideRouter([]);`,
      },
      'No provideRouter()',
    ],
    [
      "the function is not Angular's",
      {[CONFIG]: "import {provideRouter} from '@shop/guarded'; provideRouter([]);"},
      'No provideRouter()',
    ],
    [
      'a parameter hides the array',
      {[CONFIG]: `${ROUTER_IMPORT} const routes = []; load(routes => provideRouter(routes));`},
      'computed',
    ],
    [
      'a module comes through an alias',
      {'src/app/app.ts': "import {AdminModule} from '@shop/admin';"},
      'imports AdminModule',
    ],
    [
      'the routes belong to another project',
      {
        [ROUTES]: "export * from '../../libs/routes';",
        'libs/routes.ts': 'export const routes = [];',
      },
      "outside the project's sources",
    ],
    ['the routes spread themselves', {[ROUTES]: 'export const routes = [...routes];'}, 'uses'],
    [
      'redirects never end',
      {
        [ROUTES]:
          "export const routes = [{path: 'a', redirectTo: 'a/a'}, {path: '**', redirectTo: 'a'}];",
      },
      'has a redirect',
    ],
  ])('is printed instead when %s', async (_, files, reason) => {
    const {created, changed, warnings} = await generate({}, files);

    expect([created.length, changed]).toEqual([6, []]);
    expect(warnings).toEqual([expect.stringContaining(reason)]);
    expect(warnings[0]).toContain("import('./orders/orders-page')");
  });
});
