import {existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join, posix} from 'node:path';
import {pathToFileURL} from 'node:url';
import {expect, test} from '@playwright/test';
import {Application} from './application';
import {CHECKOUT, createProject, run} from './commands';
import {addFeatures, tryCollections, tryFilters, tryMerging, trySaving} from './features';
import {addInputs, tryInputs} from './inputs';
import {addBindings, addSpecs, pasteReadmeExample, tryBindings, tryReadmeExample} from './readme';
import {followTutorial, tryEdit, tryList} from './tutorial';

const {exports, version} = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8')) as {
  exports: Record<string, unknown>;
  version: string;
};
const ENTRY_POINTS = Object.keys(exports)
  .filter(path => path !== './package.json')
  .map(path => posix.join('ngx-sluice', path));
const LIBRARY_FILES = [
  'LICENSE',
  'README.md',
  'package.json',
  ...ENTRY_POINTS.map(name => name.replace('/', '-')).flatMap(name => [
    `dist/ngx-sluice/fesm2022/${name}.mjs`,
    `dist/ngx-sluice/fesm2022/${name}.mjs.map`,
    `dist/ngx-sluice/types/${name}.d.ts`,
  ]),
].sort();
const SCHEMATICS_FILE = /\/schematics\/.+\.(c?js|json|template)$/;
const DEVTOOLS_CODE = '__REDUX_DEVTOOLS_EXTENSION__';
const DRAFT_CODE = 'draft-unreadable';

// The ends of the peer range. The oldest is exact, since Signal Forms gained API in later patches.
const OLDEST = '21.2.0';
const NEWEST = '^22.0.0';

// This installs the last commit, not the working tree.
const GIT_URL = `git+${pathToFileURL(CHECKOUT).href}`;

/** A folder in which the applications stay for the next run, which saves their installation. */
const KEPT = process.env.PACKAGE_TEST_FOLDER;
let work: string;
let tarball: string;

test.beforeAll(() => {
  work = KEPT ?? mkdtempSync(join(tmpdir(), 'ngx-sluice-'));
  mkdirSync(work, {recursive: true});
  run(CHECKOUT, ['npm', 'pack', '--pack-destination', work]);
  tarball = join(work, `ngx-sluice-${version}.tgz`);
});

test.afterAll(() => {
  if (!KEPT) rmSync(work, {recursive: true, force: true});
});

function newApplication(angular: string, options: string[] = []): Application {
  const name = [angular.replace('^', 'from-'), ...options].join('');
  const app = new Application(join(work, name), angular);
  if (existsSync(join(app.folder, 'shop/.git'))) app.renew();
  else app.create(options);
  return app;
}

test('publint and Are the Types Wrong accept the tarball', () => {
  expect(run(CHECKOUT, ['npx', 'publint', 'run', tarball, '--strict'])).not.toMatch(
    /Errors|Warnings/,
  );
  const report = run(CHECKOUT, ['npx', 'attw', tarball, '--profile', 'esm-only']);
  for (const name of ENTRY_POINTS) expect(report).toContain(`"${name}"`);
});

test('the core and storage run in plain Node, without Angular', () => {
  const project = join(work, 'node');
  createProject(project, [tarball, 'rxjs', '--legacy-peer-deps']);
  expect(readdirSync(join(project, 'node_modules')).filter(name => /angular/.test(name))).toEqual(
    [],
  );

  const script = `
    import {asyncGroup, state} from 'ngx-sluice/core';
    import {localStoragePart} from 'ngx-sluice/storage';
    const price = state(2).connect(localStoragePart('price'));
    const total = asyncGroup(group => group.useTask(async count => count * price()));
    console.log(String(await total.run(21)));
  `;
  expect(run(project, ['node', '--input-type=module', '--eval', script]).trim()).toBe('42');
});

test('queries, drafts and collections need none of the optional peers', () => {
  const project = join(work, 'node-with-angular');
  createProject(project, [
    tarball,
    'rxjs',
    `@angular/core@${OLDEST}`,
    `@angular/compiler@${OLDEST}`,
  ]);
  expect(readdirSync(join(project, 'node_modules/@angular'))).toEqual(['compiler', 'core']);

  // Without Angular's linker, the compiler has to finish the package's injectables.
  const script = `
    import '@angular/compiler';
    import {collection, undoHistory} from 'ngx-sluice/collections';
    import {draftGroup} from 'ngx-sluice/draft';
    import {records} from 'ngx-sluice/query';
    const rows = collection([{id: 1}, {id: 2}]);
    const history = undoHistory([rows]);
    history.step(() => rows.remove(1));
    const sizes = [rows.size()];
    history.undo();
    console.log([...sizes, rows.size(), typeof draftGroup, typeof records].join());
  `;
  expect(run(project, ['node', '--input-type=module', '--eval', script]).trim()).toBe(
    '1,2,function,function',
  );
});

const ngAdd = (app: Application, source: string) =>
  app.run('ng', 'add', source, '--skip-confirmation');

const SOURCES = {tarball: () => tarball, 'git URL': () => GIT_URL};

for (const [angular, source] of [
  [OLDEST, 'tarball'],
  [OLDEST, 'git URL'],
  [NEWEST, 'tarball'],
  [NEWEST, 'git URL'],
] as const) {
  test(`Angular ${angular}: the generators and the tutorial, from the ${source}`, async ({
    page,
  }) => {
    const app = newApplication(angular);

    await test.step('install', () => {
      ngAdd(app, SOURCES[source]());
      const files = app.filesIn('node_modules/ngx-sluice');
      expect(files.filter(file => !SCHEMATICS_FILE.test(file))).toEqual(LIBRARY_FILES);
      expect(app.read('package.json')).toMatch(/"dependencies": {[^}]*"ngx-sluice"/);
      expect(app.read('src/app/app.config.ts')).toContain('sluiceDevtools');
    });

    await test.step('a second ng add and dry runs change nothing', () => {
      const before = app.fingerprint();
      ngAdd(app, SOURCES[source]());
      ngAdd(app, 'ngx-sluice');
      for (const generator of ['ngx-sluice:store', 'ngx-sluice:list']) {
        expect(app.run('ng', 'generate', generator, 'dry', '--dry-run')).toContain('dry-store.ts');
      }
      expect(app.fingerprint()).toBe(before);
    });

    await test.step('generate, and overwrite nothing', () => {
      followTutorial(app);
      app.run('ng', 'generate', 'ngx-sluice:list', 'admin/orders', '--form', 'signal');
      app.run('ng', 'generate', 'ngx-sluice:store', 'cart');
      const before = app.fingerprint();
      expect(() => app.run('ng', 'generate', 'ngx-sluice:list', 'products')).toThrow(/conflict/);
      expect(app.fingerprint()).toBe(before);
    });

    await test.step('ng test and ng build', () => {
      // The application's own spec, two lists, a store and the tutorial's.
      expect(app.test()).toBe(5);
      expect(app.build('production')).not.toContain(DEVTOOLS_CODE);
    });

    await app.serve(page, async origin => {
      await tryList(page, `${origin}/products`);
      await tryList(page, `${origin}/orders`);
      await tryEdit(page, origin);
    });
  });
}

for (const angular of [OLDEST, NEWEST]) {
  test(`Angular ${angular}: the README's example, with devtools in development`, async ({page}) => {
    const app = newApplication(angular);
    ngAdd(app, tarball);
    pasteReadmeExample(app);
    addSpecs(app);
    expect(app.test()).toBe(3);

    addBindings(app, ENTRY_POINTS);
    expect(app.build('development')).toContain(DEVTOOLS_CODE);
    await app.serve(page, async origin => {
      await tryReadmeExample(page, origin);
      await tryBindings(page);
    });
  });

  test(`Angular ${angular}: typing keeps the focus, and a date input its day`, async ({
    browser,
  }) => {
    const app = newApplication(angular);
    ngAdd(app, tarball);
    addInputs(app);
    // Both entry points that it uses import that of drafts.
    expect(app.build('production')).not.toContain(DRAFT_CODE);
    const page = await browser.newPage({timezoneId: 'Asia/Tokyo'});
    await app.serve(page, origin => tryInputs(page, origin));
    await page.close();
  });

  for (const configuration of ['development', 'production'] as const) {
    test(`Angular ${angular}: drafts, filters and collections, in ${configuration}`, async ({
      page,
    }) => {
      const app = newApplication(angular);
      ngAdd(app, tarball);
      addFeatures(app);
      expect(app.build(configuration)).toContain(DRAFT_CODE);
      await app.serve(page, async origin => {
        for (const form of ['signal', 'reactive']) {
          await test.step(`save a ${form} form`, () => trySaving(page, `${origin}/${form}`));
          await test.step(`merge into a ${form} form`, () => tryMerging(page, `${origin}/${form}`));
        }
        await tryFilters(page, `${origin}/board`);
        await tryCollections(page, `${origin}/board`);
      });
    });
  }
}

test('the generators in an older kind of workspace: NgModules, zone.js and Karma', async ({
  page,
}) => {
  const app = newApplication('^21.2.0', [
    '--no-standalone',
    '--no-zoneless',
    '--test-runner=karma',
    '--file-name-style-guide=2016',
  ]);
  app.run('ng', 'add', tarball, '--skip-confirmation', '--no-devtools');
  expect(app.filesIn('src').filter(file => file.includes('devtools'))).toEqual([]);
  app.run('ng', 'generate', 'ngx-sluice:store', 'cart');
  app.run('ng', 'generate', 'ngx-sluice:list', 'products');
  app.run('ng', 'generate', 'ngx-sluice:list', 'orders', '--form', 'signal');

  // The application's own two specs, the store's one, and five for each list.
  expect(app.run('ng', 'test', '--no-watch', '--browsers=ChromeHeadlessNoSandbox')).toContain(
    'TOTAL: 13 SUCCESS',
  );
  // The welcome page has lists of its own.
  app.write('src/app/app.component.html', '<router-outlet />');
  app.build('production');
  await app.serve(page, async origin => {
    await tryList(page, `${origin}/products`);
    await tryList(page, `${origin}/orders`);
  });
});
