/** @jest-environment node */
import type {Tree} from '@angular-devkit/schematics';
import {newApplication, run, runAngular, withFiles} from '../test-support/workspace';

const REPLACEMENT = {
  replace: 'src/app/sluice-devtools.ts',
  with: 'src/app/sluice-devtools.development.ts',
};

interface Workspace {
  projects: {shop: {architect: {build: Build}}};
}
interface Build {
  builder: string;
  options: Settings;
  configurations: Partial<Record<string, Settings>>;
}
interface Settings {
  browser?: string;
  fileReplacements?: object[];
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

  it('formats angular.json as the CLI does', async () => {
    const {tree} = await run('ng-add', {}, await newApplication());
    const development = JSON.stringify(readBuild(tree).configurations['development'], null, 2);
    expect(tree.readText('angular.json')).toContain(
      development.replaceAll('\n', `\n${' '.repeat(12)}`),
    );
  });

  it('prints the replacement for a builder that it does not know', async () => {
    const before = await newApplication();
    editBuild(before, build => (build.builder = 'acme:application'));
    const {changed, warnings} = await run('ng-add', {}, before);

    expect(changed).toEqual(['/src/app/app.config.ts']);
    expect(warnings).toEqual([expect.stringContaining('"acme:application"')]);
    expect(warnings[0]).toContain(JSON.stringify(REPLACEMENT));
  });

  it.each<[shape: string, settings: Settings, reason: string]>([
    ['has a main file of its own', {browser: 'src/other.ts'}, 'does not name one file'],
    [
      'replaces the config',
      {fileReplacements: [{replace: 'src/app/app.config.ts', with: 'src/other.ts'}]},
      'a build replaces',
    ],
  ])('prints the provider when a configuration %s', async (_, settings, reason) => {
    const before = await newApplication();
    editBuild(before, build => (build.configurations['development'] = settings));
    expect(await run('ng-add', {}, before)).toMatchObject({
      changed: ['/angular.json'],
      warnings: [expect.stringContaining(reason)],
    });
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

// Nx shows schematics an angular.json that it makes up, and turns a write to it into a write to
// every project.json.
describe('ng add under Nx', () => {
  const projectJson = (...development: string[]) =>
    [
      '\uFEFF{',
      '\t// The shop.',
      '\t"tags": ["a", "b"],',
      '\t"targets": {"build": {"configurations": {',
      '\t\t"development": {',
      ...development.map(line => `\t\t\t${line}`),
      '\t\t}',
      '\t}}}',
      '}',
    ].join('\r\n');

  it("adds lines to the application's project.json, and leaves angular.json alone", async () => {
    const before = withFiles(await newApplication(), {
      'nx.json': '{}',
      'project.json': projectJson('"sourceMap": true'),
      'libs/kit/project.json': '{}',
    });
    const {tree, changed, warnings} = await run('ng-add', {}, before);

    expect([changed, warnings]).toEqual([['/project.json', '/src/app/app.config.ts'], []]);
    expect(tree.readContent('project.json')).toBe(
      projectJson(
        '"sourceMap": true,',
        '"fileReplacements": [',
        '\t{',
        `\t\t"replace": "${REPLACEMENT.replace}",`,
        `\t\t"with": "${REPLACEMENT.with}"`,
        '\t}',
        ']',
      ),
    );
  });

  it.each([
    [
      'the build is defined elsewhere',
      {'nx.json': '{}', 'project.json': '{}'},
      'not in project.json',
    ],
    ['there is no project.json', {'nx.json': '{}'}, 'not in project.json'],
    [
      'it would hide default replacements',
      {
        'nx.json': '{"targetDefaults": {"build": {"options": {"fileReplacements": []}}}}',
        'project.json': projectJson(),
      },
      'nx.json has',
    ],
  ])('prints the replacement when %s', async (_, files, reason) => {
    expect(await run('ng-add', {}, withFiles(await newApplication(), files))).toMatchObject({
      changed: ['/src/app/app.config.ts'],
      warnings: [expect.stringContaining(reason)],
    });
  });
});
