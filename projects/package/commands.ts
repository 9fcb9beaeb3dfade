import {execFileSync} from 'node:child_process';
import {mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import {join, resolve} from 'node:path';
import config from './playwright.config';

export const CHECKOUT = resolve(import.meta.dirname, '../..');

const SETTINGS = {
  NG_CLI_ANALYTICS: 'false',
  NO_COLOR: '1',
  FORCE_COLOR: '0',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  // For Karma, which would look for Google Chrome and listen on every interface.
  CHROME_BIN: config.use?.launchOptions?.executablePath,
  LISTEN_ADDR: '127.0.0.1',
};

/** Playwright's own timeout cannot interrupt a synchronous command. */
const TIMEOUT_MS = 15 * 60_000;

/** Runs a command and returns what it printed. A failure's error has both of its streams. */
export function run(cwd: string, [command, ...args]: string[], path = process.env.PATH): string {
  const env = {...process.env, ...SETTINGS, PATH: path};
  try {
    return execFileSync(command, args, {
      cwd,
      env,
      encoding: 'utf8',
      stdio: 'pipe',
      timeout: TIMEOUT_MS,
    });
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

/** The text of a file that the tests put into an application. */
export function fixture(name: string): string {
  return readFileSync(join(import.meta.dirname, 'app', name), 'utf8');
}
