import {once} from 'node:events';
import {mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import type {AddressInfo} from 'node:net';
import {delimiter, dirname, join, relative} from 'node:path';
import {expect, type Page} from '@playwright/test';
import express from 'express';
import {createProject, run} from './commands';

const BUILD = 'dist/shop/browser';
const COMMITTER = ['user.name=test', 'user.email=test@localhost', 'commit.gpgSign=false'];

/** An application from `ng new`, in a git repository so that it can be made new again. */
export class Application {
  readonly #root: string;
  readonly #path: string;

  /** `range` is an npm range of Angular's versions, within one major. */
  constructor(
    readonly folder: string,
    readonly range: string,
  ) {
    this.#root = join(folder, 'shop');
    this.#path = [join(folder, 'tools/node_modules/.bin'), process.env.PATH].join(delimiter);
  }

  get major(): string {
    return this.range.replace('^', '').split('.')[0];
  }

  /** Runs `ng new` with these options, and installs the application. */
  create(options: string[]): void {
    // Angular 22 needs a newer Node than this project does.
    createProject(join(this.folder, 'tools'), [`@angular/cli@${this.range}`, 'node@24']);
    const ngNew = ['ng', 'new', 'shop', '--defaults', '--skip-git', '--skip-install'];
    run(this.folder, [...ngNew, ...options], this.#path);
    // The CLI may ask for patch releases that a registry does not have yet.
    this.edit('package.json', text => text.replace(/("@angular\/.+": )".+"/g, `$1"${this.range}"`));
    this.run('npm', 'install');
    this.run('git', 'init');
    this.run('git', 'add', '--all');
    this.run('git', ...COMMITTER.flatMap(setting => ['-c', setting]), 'commit', '-m', 'new');
  }

  /** Undoes everything since `create`, including the package's installation. */
  renew(): void {
    this.run('git', 'reset', '--hard');
    this.run('git', 'clean', '-d', '--force');
    // The build cache would not notice that the package has changed.
    for (const folder of ['node_modules/ngx-sluice', '.angular']) {
      rmSync(join(this.#root, folder), {recursive: true, force: true});
    }
  }

  run(...command: string[]): string {
    return run(this.#root, command, this.#path);
  }

  /** An id of the content of all the files that git does not ignore. */
  fingerprint(): string {
    this.run('git', 'add', '--all');
    return this.run('git', 'write-tree');
  }

  filesIn(folder: string): string[] {
    const root = join(this.#root, folder);
    return readdirSync(root, {recursive: true, withFileTypes: true})
      .filter(entry => entry.isFile())
      .map(entry => relative(root, join(entry.parentPath, entry.name)))
      .sort();
  }

  read(file: string): string {
    return readFileSync(join(this.#root, file), 'utf8');
  }

  write(file: string, text: string): void {
    mkdirSync(dirname(join(this.#root, file)), {recursive: true});
    writeFileSync(join(this.#root, file), text);
  }

  edit(file: string, change: (text: string) => string): void {
    this.write(file, change(this.read(file)));
  }

  /** Runs `ng build`, and returns all the JavaScript that it made. */
  build(configuration: 'production' | 'development'): string {
    this.run('ng', 'build', '--configuration', configuration);
    return this.filesIn(BUILD)
      .filter(file => file.endsWith('.js'))
      .map(file => this.read(join(BUILD, file)))
      .join('\n');
  }

  /** Runs `ng test`, and returns how many spec files passed. */
  test(): number {
    return Number(/Test Files\s+(\d+) passed/.exec(this.run('ng', 'test', '--no-watch'))?.[1]);
  }

  /** Serves the last build while `use` runs, and fails if the page logs an error. */
  async serve(page: Page, use: (origin: string) => Promise<void>): Promise<void> {
    const root = join(this.#root, BUILD);
    const server = express()
      .use(express.static(root))
      .use((_, response) => response.sendFile('index.html', {root}))
      .listen(0, '127.0.0.1');
    await once(server, 'listening');
    const errors: string[] = [];
    page.on('pageerror', error => errors.push(error.message));
    page.on('console', message => message.type() === 'error' && errors.push(message.text()));
    try {
      await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
      const version = await page.locator('app-root').getAttribute('ng-version');
      const expected = this.range.startsWith('^')
        ? expect.stringMatching(`^${this.major}`)
        : this.range;
      expect([version, errors]).toEqual([expected, []]);
    } finally {
      server.close();
    }
  }
}
