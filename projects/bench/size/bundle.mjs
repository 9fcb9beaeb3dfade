import {build} from 'esbuild';

export const STORE = `export {NgStore, signalState, asyncSignalGroup, emitter, transmit} from 'ngx-sluice';`;
export const FILTERS = `${STORE} export {routeFiltersGroup} from 'ngx-sluice/router';`;
export const QUERIES = `export {query, queryGroup, mutationGroup} from 'ngx-sluice/query';`;

/** Bundles exports of the built package as an application would, without Angular and RxJS. */
export async function bundle(contents, ngDevMode = 'false') {
  const {outputFiles} = await build({
    stdin: {contents, resolveDir: process.cwd()},
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    charset: 'utf8',
    external: ['@angular/*', 'rxjs'],
    define: {ngDevMode},
    // Without the workspace's `paths`, `ngx-sluice` resolves through `exports` to the build.
    tsconfigRaw: {},
  });
  return outputFiles[0].text;
}
