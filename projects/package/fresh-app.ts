import {execFileSync} from 'node:child_process';
import {copyFileSync, mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import {delimiter, join, resolve} from 'node:path';

export const CHECKOUT = resolve(import.meta.dirname, '../..');

/** Runs a command and returns what it printed. A failure's error has both of its streams. */
export function run(cwd: string, [command, ...args]: string[], path = process.env.PATH): string {
  const env = {...process.env, PATH: path, NG_CLI_ANALYTICS: 'false'};
  try {
    return execFileSync(command, args, {cwd, env, encoding: 'utf8', stdio: 'pipe'});
  } catch (error) {
    const {message, stdout} = error as Error & {stdout?: string};
    throw new Error(`${message}\n${stdout ?? ''}`, {cause: error});
  }
}

export function createProject(folder: string, packages: string[]): void {
  mkdirSync(folder, {recursive: true});
  writeFileSync(join(folder, 'package.json'), '{"private": true, "type": "module"}');
  run(folder, ['npm', 'install', ...packages]);
}

/**
 * Does what the README tells a newcomer to: `ng new`, install, paste the example. Returns the folder
 * of the production build.
 */
export function buildFreshApp(folder: string, angular: string, source: string): string {
  // Angular 22 needs a newer Node than this project does.
  const tools = join(folder, 'tools');
  createProject(tools, [`@angular/cli@^${angular}`, 'node@24']);
  const path = [join(tools, 'node_modules/.bin'), process.env.PATH].join(delimiter);
  run(
    folder,
    ['ng', 'new', 'app', '--defaults', '--skip-git', '--skip-install', '--skip-tests'],
    path,
  );

  const app = join(folder, 'app');
  const edit = (file: string, change: (text: string) => string): void =>
    writeFileSync(join(app, file), change(readFileSync(join(app, file), 'utf8')));
  // The CLI may ask for patch releases that a registry does not have yet.
  edit('package.json', text => text.replace(/("@angular\/.+": )".+"/g, `$1"^${angular}"`));
  run(app, ['npm', 'install', source], path);

  edit('src/app/app.ts', readmeExample);
  copyFileSync(join(import.meta.dirname, 'app/bindings.ts'), join(app, 'src/app/bindings.ts'));
  edit('src/index.html', html => html.replace('</body>', '<app-bindings></app-bindings></body>'));
  edit('src/main.ts', () => MAIN);
  writeFileSync(join(app, 'src/testing.ts'), "export * from 'ngx-sluice/testing';");
  edit('tsconfig.app.json', () => STRICT_CONFIG);
  run(app, ['npm', 'run', 'build'], path);
  return join(app, 'dist/app/browser');
}

function readmeExample(): string {
  const example = /```ts\n([^]*?)```/.exec(readFileSync(join(CHECKOUT, 'README.md'), 'utf8'));
  if (!example) throw new Error('The README has no example.');
  return example[1];
}

const MAIN = `
import {bootstrapApplication} from '@angular/platform-browser';
import {App} from './app/app';
import {appConfig} from './app/app.config';
import {Bindings} from './app/bindings';

bootstrapApplication(App, appConfig).then(application => application.bootstrap(Bindings));
`;

/** Without `skipLibCheck`, so that the package's own declarations are checked too. */
const STRICT_CONFIG = JSON.stringify({
  extends: './tsconfig.json',
  compilerOptions: {strict: true, skipLibCheck: false, types: []},
  angularCompilerOptions: {strictTemplates: true},
  include: ['src/**/*.ts'],
});
