// Bundles the benchmarks with the built package and Angular in production mode, and runs them.
import {spawnSync} from 'node:child_process';
import {build} from 'esbuild';

const outfile = 'temp/bench.mjs';

await build({
  entryPoints: ['projects/bench/src/main.ts'],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'es2022',
  mainFields: ['es2015', 'module', 'main'],
  conditions: ['es2015'],
  external: ['jsdom'],
  define: {ngDevMode: 'false'},
  // Without the workspace's `paths`, `ngx-sluice` resolves through `exports` to the build.
  tsconfigRaw: {},
  // The workspace declares no side effects, but setting up the globals is one.
  ignoreAnnotations: true,
});

const {status} = spawnSync(process.execPath, ['--expose-gc', outfile, ...process.argv.slice(2)], {
  stdio: 'inherit',
});
process.exit(status ?? 1);
