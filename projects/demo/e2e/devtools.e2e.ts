import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import type {Page} from '@playwright/test';
import type {Metafile} from 'esbuild';
import {expect, test} from '../test-support/fixtures';
import {type Build, buildFolder} from '../test-support/servers';

declare const entries: unknown[];

/** The devtools source files that went into a build, by the bundler's own account. */
function devtoolsFilesIn(build: Build) {
  const stats = readFileSync(join(buildFolder(build), 'stats.json'), 'utf8');
  const files = Object.keys((JSON.parse(stats) as Metafile).inputs);
  expect(files).toContain('projects/ngx-sluice/src/ng-store.ts');
  return files.filter(file => file.startsWith('projects/ngx-sluice/devtools/'));
}

const installExtension = (page: Page) =>
  page.addInitScript(() => {
    const sent: unknown[] = [];
    const connection = {
      init: () => sent.push('init'),
      send: (entry: unknown) => sent.push(entry),
      subscribe: () => undefined,
    };
    Object.assign(window, {
      entries: sent,
      __REDUX_DEVTOOLS_EXTENSION__: {connect: () => connection},
    });
  });

test('the production build has no devtools code, and tells the extension nothing', async ({
  demo,
  page,
}) => {
  expect(devtoolsFilesIn('production')).toEqual([]);

  await installExtension(page);
  await demo.open('/products');
  await demo.field('Category').selectOption('decor');
  await demo.expectFilters({category: 'decor'});
  expect(await page.evaluate(() => entries)).toEqual([]);
});

test.describe('development build', () => {
  test.use({build: 'development'});

  test('has the code, and tells the extension what caused a request', async ({demo, page}) => {
    expect(devtoolsFilesIn('development')).not.toEqual([]);

    await installExtension(page);
    await demo.open('/products');
    await demo.field('Category').selectOption('decor');
    await demo.expectFilters({category: 'decor'});
    expect(await page.evaluate(() => entries)).toEqual(
      expect.arrayContaining([
        expect.objectContaining({
          type: 'CatalogStore.products.input',
          cause: expect.arrayContaining(['CatalogStore.query.filters']),
          value: expect.objectContaining({category: 'decor'}),
        }),
        expect.objectContaining({type: 'CatalogStore.products.status', value: 'loading'}),
      ]),
    );
  });
});
