// Checks that the manual's examples compile, its links resolve and it explains every error code.
import {spawnSync} from 'node:child_process';
import {existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {basename, dirname, join} from 'node:path';

const WORK = 'temp/docs';
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter(name => name.endsWith('.md'))
    .map(name => join('docs', name)),
];
const read = file => readFileSync(file, 'utf8');
const prose = page => read(page).replace(/^```[^]*?^```/gm, '');
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, captured]) => captured);

function anchorsOf(page) {
  return matches(prose(page), /^#+ (.+)$/gm).map(heading =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function brokenLinks(page) {
  return matches(prose(page), /\]\((?!https?:)([^)]+)\)/g)
    .filter(link => {
      const [path, anchor] = link.split('#');
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    })
    .map(link => `${page}: the link to ${link} is broken.`);
}

function unexplainedCodes() {
  const codes = matches(read('projects/ngx-sluice/core/errors/sluice-error.ts'), /\| '(.+)'/g);
  if (!codes.length) return ['Found no error codes to check.'];
  return codes
    .filter(code => !read('docs/errors.md').includes(`| \`${code}\``))
    .map(code => `docs/errors.md does not explain "${code}".`);
}

/** Each example is a module of its own, named after its page and line, with strict templates. */
function compileExamples() {
  rmSync(WORK, {recursive: true, force: true});
  mkdirSync(WORK, {recursive: true});
  for (const page of pages) {
    for (const {1: code, index, input} of read(page).matchAll(/^```ts\n([^]*?)^```/gm)) {
      const line = input.slice(0, index).split('\n').length;
      writeFileSync(
        join(WORK, `${basename(page, '.md')}.line-${line}.ts`),
        `${code}\nexport {};\n`,
      );
    }
  }
  console.log(`Compiling ${readdirSync(WORK).length} examples from ${pages.length} pages.`);
  const config = {
    extends: '../../tsconfig.json',
    compilerOptions: {outDir: 'out', types: ['jest']},
    include: ['*.ts'],
  };
  writeFileSync(join(WORK, 'tsconfig.json'), JSON.stringify(config));
  const {status} = spawnSync('npx', ['ngc', '-p', WORK], {stdio: 'inherit'});
  return status === 0 ? [] : ['Some examples do not compile.'];
}

const problems = [...pages.flatMap(brokenLinks), ...unexplainedCodes(), ...compileExamples()];
for (const problem of problems) console.error(problem);
process.exit(problems.length ? 1 : 0);
