import '@angular/compiler';
import {posix} from 'node:path';
import {compileFunction} from 'node:vm';
import type {Tree} from '@angular-devkit/schematics';
import * as core from '@angular/core';
import {createApplication} from '@angular/platform-browser';
import {INITIAL_CONFIG, platformServer, provideServerRendering} from '@angular/platform-server';
import * as router from '@angular/router';
import ts from 'typescript';

/** What opening a URL did. */
export interface Visit {
  /** `new page`, `none`, or the paths of the routes that it ended on, after `→` if redirected. */
  readonly page: string;
  /** The names of the guards that were asked. */
  readonly guards: string[];
}

@core.Component({template: ''})
class Page {}

@core.Component({selector: 'app-orders-page', template: ''})
class OrdersPage {}

const PACKAGES: Partial<Record<string, object>> = {
  '@angular/core': core,
  '@angular/router': router,
};

/**
 * Runs the tree's `app.config.ts` on Angular's router, and opens each URL. The code has two globals:
 * `Page` is a component, and `guard(name)` makes a guard that lets everybody pass. The alias `@app`
 * stands for `src/app`.
 */
export async function visit(tree: Tree, urls: string[]): Promise<Record<string, Visit>> {
  const asked: string[] = [];
  const guard = (name: string) => () => asked.push(name) > 0;
  const {appConfig} = load(tree, '/src/app/app.config', guard) as {
    appConfig: core.ApplicationConfig;
  };
  const platformRef = platformServer([
    {provide: INITIAL_CONFIG, useValue: {url: 'http://localhost/'}},
  ]);
  try {
    const providers = [...appConfig.providers, provideServerRendering()];
    const {injector} = await createApplication({providers}, {platformRef});
    const visits: Record<string, Visit> = {};
    for (const url of urls) {
      const page = await open(injector.get(router.Router), url);
      visits[url] = {page, guards: asked.splice(0)};
    }
    return visits;
  } finally {
    platformRef.destroy();
  }
}

async function open(appRouter: router.Router, url: string): Promise<string> {
  // Copies of the routes are not the active ones, so each guard is asked as on a first visit.
  appRouter.resetConfig(appRouter.config);
  try {
    await appRouter.navigateByUrl(url, {onSameUrlNavigation: 'reload'});
  } catch (error) {
    // No route matches, or redirects loop.
    if (/NG040(02|16)/.test(String(error))) return 'none';
    throw error;
  }
  let leaf = appRouter.routerState.snapshot.root;
  while (leaf.firstChild) leaf = leaf.firstChild;
  if (leaf.component === OrdersPage) return 'new page';
  const paths = leaf.pathFromRoot.map(({routeConfig}) => routeConfig?.path).join('/');
  if (appRouter.url !== `/${url}`) return `→ ${paths}`;
  return paths || 'none';
}

function load(tree: Tree, stem: string, guard: unknown): object {
  if (stem.endsWith('/orders-page')) return {OrdersPage};
  const path = tree.exists(`${stem}.ts`) ? `${stem}.ts` : `${stem}/index.ts`;
  const code = ts.transpile(tree.readText(path), {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
    experimentalDecorators: true,
  });
  const require = (name: string) =>
    PACKAGES[name] ??
    load(tree, posix.resolve(posix.dirname(path), name.replace('@app/', '/src/app/')), guard);
  const exports = {};
  const scope = {exports, require, guard, Page};
  Reflect.apply(compileFunction(code, Object.keys(scope)), undefined, Object.values(scope));
  return exports;
}
