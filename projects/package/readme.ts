import {join} from 'node:path';
import {expect, type Page} from '@playwright/test';
import {codeUnder} from '../manual/code-blocks';
import type {Application} from './application';
import {CHECKOUT, fixture} from './commands';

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
  exclude: ['src/**/*.spec.ts'],
});

const example = (page: string, heading: string, language?: string): string =>
  codeUnder(join(CHECKOUT, page), heading, language);

export function pasteReadmeExample(app: Application): void {
  app.write('src/app/app.ts', example('README.md', 'ngx-sluice'));
}

/** The spec that the manual offers for that example, and others for what the example leaves out. */
export function addSpecs(app: Application): void {
  const fakeTimers = example('docs/recipes.md', 'Tests with fake timers');
  app.write(
    'src/app/app.spec.ts',
    example('docs/pitfalls.md', 'A spec without a router', 'typescript'),
  );
  app.write('src/app/fake-timers.spec.ts', fakeTimers.replaceAll('jest.', 'vi.'));
  app.write('src/app/resource.spec.ts', fixture(`resource-${app.major}.spec.ts.template`));
}

/** Adds a second root component and every entry point's types, under the strictest settings. */
export function addBindings(app: Application, entryPoints: string[]): void {
  app.write('src/app/bindings.ts', fixture('bindings.ts'));
  app.edit('src/index.html', html => html.replace('</body>', '<app-bindings></app-bindings>$&'));
  app.write('src/main.ts', MAIN);
  app.write(
    'src/entry-points.ts',
    entryPoints.map(name => `import type {} from '${name}';`).join('\n'),
  );
  app.write('tsconfig.app.json', STRICT_CONFIG);
}

export async function tryReadmeExample(page: Page, origin: string): Promise<void> {
  const search = page.getByLabel('Search');
  const list = page.getByRole('listitem');
  await page.goto(`${origin}/?text=an`);
  await expect(search).toHaveValue('an');
  await expect(list).toHaveText(['banana']);

  await search.fill('ap');
  await expect(page).toHaveURL(`${origin}/?text=ap`);
  await expect(list).toHaveText(['apple', 'apricot']);
  await page.goBack();
  await expect(search).toHaveValue('an');
  await expect(list).toHaveText(['banana']);
}

export async function tryBindings(page: Page): Promise<void> {
  await page.getByLabel('Nickname').fill('fox');
  await page.getByLabel('City').fill('Oslo');
  await page.getByLabel('Note').fill('kept');
  await expect(page.getByRole('status')).toHaveText('fox/Oslo/kept');
  await page.reload();
  await expect(page.getByLabel('Note')).toHaveValue('kept');
  await expect(page.locator('pre')).toContainText('nickname');
}
