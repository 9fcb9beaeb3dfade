// Gives internal members short names in the built package. An application's minifier cannot do
// that, because it doesn't know which members are internal. The source maps keep the real names.
import {readdirSync} from 'node:fs';
import ts from 'typescript';
import {compress} from './compress.mjs';
import {internalMembers} from './internal-members.mjs';
import {publicTypes} from './public-types.mjs';
import {shortNames} from './short-names.mjs';

const SOURCE = 'projects/ngx-sluice';
const OUTPUT = 'dist/ngx-sluice';

const config = path => ts.getParsedCommandLineOfConfigFile(path, {types: []}, ts.sys);
const {fileNames} = config(`${SOURCE}/tsconfig.lib.json`);
// The workspace's `paths` lead from one entry point to another's source.
const program = ts.createProgram(fileNames, config('tsconfig.json').options);
const files = fileNames.map(name => program.getSourceFile(name));
const checker = program.getTypeChecker();

const declarationFiles = readdirSync(`${OUTPUT}/types`).map(name => `${OUTPUT}/types/${name}`);
const members = internalMembers(files, checker, publicTypes(declarationFiles));
const names = shortNames(members, files, checker);

for (const entry of new Set(members.map(member => member.entry))) {
  const bundle = `${OUTPUT}/fesm2022/ngx-sluice${entry === 'src' ? '' : `-${entry}`}.mjs`;
  const own = members.filter(member => member.entry === entry).map(({name}) => name);
  await compress(bundle, new Map(own.map(name => [name, names.get(name)])));
}
