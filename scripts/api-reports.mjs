// Compares the built package's public API with the reports in api/. With --update, rewrites them.
import {Extractor, ExtractorConfig} from '@microsoft/api-extractor';
import {mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import {basename, resolve} from 'node:path';
import ts from 'typescript';

const update = process.argv.includes('--update');
const work = resolve('temp/api');
const {exports} = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).flatMap(({types}) => (types ? resolve(types) : []));
mkdirSync(work, {recursive: true});

/** A module of an entry point's exports without the `ɵ` ones, which are no promise. */
function writePublicModule(types) {
  const program = ts.createProgram([types], {noResolve: true, noLib: true, types: []});
  const checker = program.getTypeChecker();
  const names = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)))
    .map(({name}) => name)
    .filter(name => !name.startsWith('ɵ'));
  const file = resolve(work, basename(types));
  const from = JSON.stringify(types.replace(/\.d\.ts$/, '.js'));
  writeFileSync(file, `export {${names.join(', ')}} from ${from};\n`);
  return file;
}

function matchesReport(types) {
  const entry = writePublicModule(types);
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            target: 'es2022',
            module: 'preserve',
            strict: true,
            skipLibCheck: true,
            types: [],
          },
          files: [entry],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: basename(types, '.d.ts'),
        reportFolder: resolve('api'),
        reportTempFolder: work,
        // Types that signatures use are part of the promise, exported or not.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: {default: {logLevel: 'error'}},
        extractorMessageReporting: {default: {logLevel: 'none'}},
      },
    },
  });
  return Extractor.invoke(config, {localBuild: update, printApiReportDiff: true}).succeeded;
}

if (entries.map(matchesReport).includes(false)) {
  console.error('The public API has changed. If that is intended, run `npm run update:api`.');
  process.exit(1);
}
console.log(`${entries.length} API reports are up to date.`);
