import {existsSync, mkdtempSync, readdirSync, rmSync} from 'node:fs';
import type {AddressInfo} from 'node:net';
import {once} from 'node:events';
import {tmpdir} from 'node:os';
import {join, relative} from 'node:path';
import {pathToFileURL} from 'node:url';
import {expect, test} from '@playwright/test';
import express from 'express';
import {buildFreshApp, CHECKOUT, createProject, run} from './fresh-app';

const ENTRY_POINTS = ['', '-core', '-devtools', '-forms', '-router', '-storage', '-testing'];
const FILES = [
  'LICENSE',
  'README.md',
  'package.json',
  ...ENTRY_POINTS.flatMap(entry => [
    `dist/ngx-sluice/fesm2022/ngx-sluice${entry}.mjs`,
    `dist/ngx-sluice/fesm2022/ngx-sluice${entry}.mjs.map`,
    `dist/ngx-sluice/types/ngx-sluice${entry}.d.ts`,
  ]),
].sort();

let work: string;
let tarball: string;

test.beforeAll(() => {
  work = mkdtempSync(join(tmpdir(), 'ngx-sluice-'));
  run(CHECKOUT, ['npm', 'pack', '--pack-destination', work]);
  tarball = join(work, readdirSync(work)[0]);
});

test.afterAll(() => rmSync(work, {recursive: true, force: true}));

function installedFiles(project: string) {
  const root = join(project, 'node_modules/ngx-sluice');
  return readdirSync(root, {recursive: true, withFileTypes: true})
    .filter(entry => entry.isFile())
    .map(entry => relative(root, join(entry.parentPath, entry.name)))
    .sort();
}

test('publint and Are the Types Wrong accept the tarball', () => {
  expect(run(CHECKOUT, ['npx', 'publint', 'run', tarball, '--strict'])).not.toMatch(
    /Errors|Warnings/,
  );
  expect(run(CHECKOUT, ['npx', 'attw', tarball, '--profile', 'esm-only'])).toContain(
    'ngx-sluice/router',
  );
});

test('the core and storage run in plain Node, without Angular', () => {
  const project = join(work, 'node');
  createProject(project, [tarball, 'rxjs', '--legacy-peer-deps']);
  expect(existsSync(join(project, 'node_modules/@angular'))).toBe(false);

  const script = `
    import {asyncGroup, state} from 'ngx-sluice/core';
    import {localStoragePart} from 'ngx-sluice/storage';
    const price = state(2).connect(localStoragePart('price'));
    const total = asyncGroup(group => group.useTask(async count => count * price()));
    console.log(String(await total.run(21)));
  `;
  expect(run(project, ['node', '--input-type=module', '--eval', script]).trim()).toBe('42');
});

const ROUTES = [
  {angular: '21.2.0', route: 'the tarball', source: () => tarball},
  // This installs the last commit, not the working tree.
  {angular: '22.0.0', route: 'the git URL', source: () => `git+${pathToFileURL(CHECKOUT).href}`},
];

for (const {angular, route, source} of ROUTES) {
  const major = angular.split('.')[0];

  test(`a new Angular ${major} application works with ${route}`, async ({page}) => {
    const folder = join(work, major);
    const built = buildFreshApp(folder, angular, source());
    expect(installedFiles(join(folder, 'app'))).toEqual(FILES);

    const server = express().use(express.static(built)).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const errors: string[] = [];
    page.on('pageerror', error => errors.push(error.message));
    page.on('console', message => message.type() === 'error' && errors.push(message.text()));

    try {
      const search = page.getByLabel('Search');
      const list = page.getByRole('listitem');
      await page.goto(`${origin}/?search=an`);
      await expect(page.locator('app-root')).toHaveAttribute(
        'ng-version',
        new RegExp(`^${major}\\.`),
      );
      await expect(search).toHaveValue('an');
      await expect(list).toHaveText(['banana']);

      await search.fill('ap');
      await expect(page).toHaveURL(`${origin}/?search=ap`);
      await expect(list).toHaveText(['apple', 'apricot']);
      await page.goBack();
      await expect(search).toHaveValue('an');
      await expect(list).toHaveText(['banana']);

      await page.getByLabel('Nickname').fill('fox');
      await page.getByLabel('City').fill('Oslo');
      await page.getByLabel('Note').fill('kept');
      await expect(page.getByRole('status')).toHaveText('fox/Oslo/kept');
      await page.reload();
      await expect(page.getByLabel('Note')).toHaveValue('kept');
      await expect(page.locator('pre')).toContainText('nickname');
      expect(errors).toEqual([]);
    } finally {
      server.close();
    }
  });
}
