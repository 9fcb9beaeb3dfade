/** @jest-environment node */
import {type Files, newApplication, run, runAngular, withFiles} from '../test-support/workspace';

const MAIN = '/src/main.ts';
const CONFIG = '/src/app/app.config.ts';
const MODULE = '/src/app/app-module.ts';
const IMPORT = "import { sluiceDevtools } from './sluice-devtools';";
const CORE = "import {mergeApplicationConfig, NgModule} from '@angular/core';";

const config = (value: string) => ({[CONFIG]: `${CORE}\nexport const appConfig = ${value};`});
const main = (code: string) => ({
  [MAIN]: `import {bootstrapApplication} from '@angular/platform-browser';\n${code}`,
});
const ngModule = (metadata: string) => ({
  [MAIN]: "import {AppModule} from './app/app-module'; platform().bootstrapModule(AppModule);",
  [MODULE]: `${CORE}\n@NgModule(${metadata}) export class AppModule {}`,
});

async function ngAdd(files: Files) {
  return run('ng-add', {}, withFiles(await newApplication(), files));
}

describe('ng add and the providers', () => {
  it.each([
    ['{providers: []}', '{providers: [sluiceDevtools]}'],
    ['{providers: [...all, a,]}', '{providers: [...all, a, sluiceDevtools,]}'],
    ['{providers: [a // why\n]}', '{providers: [a, sluiceDevtools // why\n]}'],
    ["{...base, 'providers': [a]}", "{...base, 'providers': [a, sluiceDevtools]}"],
    ['({providers: [a]}) satisfies C', '({providers: [a, sluiceDevtools]}) satisfies C'],
    ['{}', '{\n  providers: [sluiceDevtools]\n}'],
    ['mergeApplicationConfig(a)', 'mergeApplicationConfig(a, { providers: [sluiceDevtools] })'],
  ])('edits %j', async (before, after) => {
    const {tree, warnings} = await ngAdd(config(before));
    expect(tree.readText(CONFIG)).toBe(`${CORE}\n${IMPORT}\nexport const appConfig = ${after};`);
    expect(warnings).toEqual([]);
  });

  it('follows a re-export and a default export', async () => {
    const {tree, changed} = await ngAdd({
      [CONFIG]: "export {default as appConfig} from './setup/index.js';",
      'src/app/setup/index.ts': 'export default {providers: [a]};',
    });
    expect(changed).toEqual(['/angular.json', '/src/app/setup/index.ts']);
    expect(tree.readText(changed[1])).toBe(
      "import { sluiceDevtools } from '../sluice-devtools';\n" +
        'export default {providers: [a, sluiceDevtools]};',
    );
  });

  it('edits the shared config of a server-rendered application, and list adds its route', async () => {
    const before = await runAngular('ssr', {project: 'shop'}, await newApplication());
    const {tree, changed, warnings} = await run('ng-add', {}, before);
    expect([changed, warnings]).toEqual([['/angular.json', CONFIG], []]);
    expect(await run('list', {name: 'orders'}, tree)).toMatchObject({
      changed: ['/src/app/app.routes.ts'],
      warnings: [],
    });
  });

  it.each([
    ['a byte order mark and CRLF', 'utf8', '\uFEFF'],
    ['Latin-1', 'latin1', ''],
  ] as const)('keeps the bytes of a file with %s', async (_, encoding, mark) => {
    const file = (...lines: string[]) => Buffer.from(mark + lines.join('\r\n'), encoding);
    const {tree} = await ngAdd({
      [CONFIG]: file("import 'a'; // Größe", 'export const appConfig = {providers: [é]};'),
    });
    expect(tree.read(CONFIG)).toEqual(
      file(
        "import 'a'; // Größe",
        IMPORT,
        'export const appConfig = {providers: [é, sluiceDevtools]};',
      ),
    );
  });

  it('puts a first import after the byte order mark', async () => {
    const {tree} = await ngAdd({[CONFIG]: '\uFEFFexport const appConfig = {providers: []};'});
    expect(tree.readContent(CONFIG).split('\n')[0]).toBe(`\uFEFF${IMPORT}`);
  });

  it.each<[shape: string, files: Files, reason: string]>([
    ['a spread config', config('{...base}'), 'app.config.ts:2 has a spread'],
    ['a spread after the providers', config('{providers: [], ...base}'), 'has a spread'],
    ['a named list', config('{providers: PROVIDERS}'), 'not a plain array'],
    ['a shorthand', config('{providers}'), 'not a plain array'],
    ['a typed list', config('{providers: [] satisfies Provider[]}'), 'not a plain array'],
    ['a getter', config('{get providers() { return []; }}'), 'accessor'],
    ['a computed config', config('makeConfig({providers: []})'), 'computed'],
    ['a config that is its own value', config('appConfig'), 'computed'],
    ['a syntax error', config('{providers: [a b]}'), 'syntax error'],
    ['UTF-16', {[CONFIG]: Buffer.from(config('{}')[CONFIG], 'utf16le')}, 'computed'],
    ['a variable', {[CONFIG]: 'export let appConfig = {providers: []};'}, 'computed'],
    ["a module's spread", ngModule('{...shared}'), 'has a spread'],
    ["a module's named list", ngModule('{providers: PROVIDERS}'), 'not a plain array'],
    [
      'an aliased config',
      main("import {appConfig} from '@shop/config'; bootstrapApplication(App, appConfig);"),
      'through an alias',
    ],
    [
      'a parameter that hides the config',
      main('const config = {providers: []}; load(config => bootstrapApplication(App, config));'),
      'computed',
    ],
    [
      'two applications',
      main('bootstrapApplication(App); bootstrapApplication(Widget);'),
      'with one call',
    ],
    [
      'a main file that only imports another',
      {
        [MAIN]: "import('./bootstrap');",
        'src/bootstrap.ts': main('bootstrapApplication(A);')[MAIN],
      },
      'does not start the application itself',
    ],
    [
      "another project's config",
      {
        [CONFIG]: "export * from '../../libs/config';",
        'libs/config.ts': 'export const appConfig = {providers: []};',
      },
      "outside the project's sources",
    ],
  ])('prints the line to add for %s', async (_, files, reason) => {
    const {created, changed, warnings} = await ngAdd(files);

    expect([created.length, changed]).toEqual([2, ['/angular.json']]);
    expect(warnings).toEqual([expect.stringContaining(reason)]);
    expect(warnings[0]).toContain(IMPORT);
  });

  it('repeats what is left to do, until it is done', async () => {
    const first = await ngAdd(config('{...base}'));
    const unchanged = {created: [], changed: []};
    const second = await run('ng-add', {}, first.tree);
    expect(second).toMatchObject({...unchanged, warnings: first.warnings});

    const done = withFiles(second.tree, config('{providers: [base.providers, sluiceDevtools]}'));
    expect(await run('ng-add', {}, done)).toMatchObject({...unchanged, warnings: []});
  });

  it("leaves the user's own setup alone", async () => {
    const result = await ngAdd(config('{providers: [provideSluiceDevtools()]}'));
    expect(result).toMatchObject({created: [], changed: [], warnings: []});
  });

  it("does not take a user's file for its own", async () => {
    expect(await ngAdd({'src/app/sluice-devtools.ts': 'export const mine = 1;'})).toMatchObject({
      created: [],
      changed: [],
      warnings: [expect.stringContaining('sluice-devtools.ts exists')],
    });
  });
});
