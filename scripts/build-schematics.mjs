// Compiles the schematics into dist/schematics. They are CommonJS, which a package.json of their own
// declares. That file would not be packed from dist/ngx-sluice, where ng-packagr has npm ignore it.
import {execFileSync} from 'node:child_process';
import {copyFileSync, rmSync} from 'node:fs';
import {createRequire} from 'node:module';

const SOURCE = 'projects/ngx-sluice/schematics';
const OUTPUT = 'dist/schematics';
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync(OUTPUT, {recursive: true, force: true});
execFileSync(process.execPath, [tsc, '-p', `${SOURCE}/tsconfig.build.json`], {stdio: 'inherit'});
copyFileSync(`${SOURCE}/package.json`, `${OUTPUT}/package.json`);
