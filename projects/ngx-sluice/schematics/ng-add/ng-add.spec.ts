/** @jest-environment node */
import type {Tree} from '@angular-devkit/schematics';
import {newApplication, run, runAngular} from '../test-support/workspace';

const REPLACEMENT = {
  replace: 'src/app/sluice-devtools.ts',
  with: 'src/app/sluice-devtools.development.ts',
};

interface Workspace {
  projects: {shop: {architect: {build: Build}}};
}
interface Build {
  options: {fileReplacements?: object[]};
  configurations: Partial<Record<string, {fileReplacements?: object[]}>>;
}

const readBuild = (tree: Tree) =>
  (tree.readJson('angular.json') as unknown as Workspace).projects.shop.architect.build;

function editBuild(tree: Tree, edit: (build: Build) => void) {
  const workspace = tree.readJson('angular.json') as unknown as Workspace;
  edit(workspace.projects.shop.architect.build);
  tree.overwrite('angular.json', JSON.stringify(workspace));
}

describe('ng add', () => {
  it('provides devtools from a file that only the development build uses', async () => {
    const {tree, created, changed} = await run('ng-add', {}, await newApplication());

    expect(created).toEqual([`/${REPLACEMENT.with}`, `/${REPLACEMENT.replace}`]);
    expect(changed).toEqual(['/angular.json', '/src/app/app.config.ts']);
    expect(tree.readText(REPLACEMENT.with)).toContain('[provideSluiceDevtools()]');
    expect(tree.readText(REPLACEMENT.replace)).not.toContain('ngx-sluice');
    expect(tree.readText('src/app/app.config.ts')).toMatch(
      /import { sluiceDevtools } from '.\/sluice-devtools';[^]*provideRouter\(routes\), sluiceDevtools/,
    );
    const {development, production} = readBuild(tree).configurations;
    expect(development?.fileReplacements).toEqual([REPLACEMENT]);
    expect(production?.fileReplacements).toBeUndefined();
  });

  it('changes nothing the second time', async () => {
    const {tree} = await run('ng-add', {}, await newApplication());
    expect(await run('ng-add', {}, tree)).toMatchObject({created: [], changed: [], warnings: []});
  });

  it('changes nothing when devtools are declined', async () => {
    const result = await run('ng-add', {devtools: false}, await newApplication());
    expect(result).toMatchObject({created: [], changed: [], warnings: []});
  });

  it('sets up an application of NgModules', async () => {
    const {tree} = await run('ng-add', {}, await newApplication({standalone: false}));
    expect(tree.readText('src/app/app-module.ts')).toMatch(
      /from '.\/sluice-devtools';[^]*providers: \[[^\]]*sluiceDevtools/,
    );
  });

  it('imports into the file that has the providers, wherever it is', async () => {
    const before = await newApplication();
    before.overwrite('src/main.ts', before.readText('src/main.ts').replace(', appConfig)', ')'));
    const {tree} = await run('ng-add', {}, before);
    expect(tree.readText('src/main.ts')).toContain("from './app/sluice-devtools';");
  });

  it.each(['development', 'every build'])('keeps the file replacements of %s', async owner => {
    const before = await newApplication();
    const own = {replace: 'src/a.ts', with: 'src/b.ts'};
    editBuild(before, build => {
      (build.configurations[owner] ?? build.options).fileReplacements = [own];
    });
    const {tree} = await run('ng-add', {}, before);
    expect(readBuild(tree).configurations['development']?.fileReplacements).toEqual([
      own,
      REPLACEMENT,
    ]);
  });

  it('adds no devtools where they would reach production', async () => {
    const before = await newApplication();
    editBuild(before, build => delete build.configurations['development']);
    expect(await run('ng-add', {}, before)).toMatchObject({
      created: [],
      changed: [],
      warnings: [expect.stringContaining('"development" build')],
    });
  });

  it.each([
    ['kit', '"kit" is not an application'],
    [undefined, '--project NAME'],
  ])('says why the project %p gets no devtools', async (project, reason) => {
    const before = await runAngular('library', {name: 'kit'}, await newApplication());
    expect(await run('ng-add', {project}, before)).toMatchObject({
      created: [],
      changed: [],
      warnings: [expect.stringContaining(reason)],
    });
  });
});
