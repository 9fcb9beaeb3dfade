/** @jest-environment node */
import {relative, resolve} from 'node:path';
import ts from 'typescript';

const root = resolve(__dirname, '../..');
const config: unknown = ts.readConfigFile(resolve(root, 'tsconfig.json'), path =>
  ts.sys.readFile(path),
).config;
const {options, fileNames} = ts.parseJsonConfigFileContent(config, ts.sys, root);
const typeTests = fileNames.filter(file => file.endsWith('.type-test.ts'));
const program = ts.createProgram(typeTests, {...options, noEmit: true, types: []});

// What must not compile is marked with an expected error, which is itself an error if unused.
it.each(typeTests.map(file => relative(root, file)))('%s compiles as it says', file => {
  const diagnostics = ts.getPreEmitDiagnostics(program, program.getSourceFile(resolve(root, file)));
  const host = ts.createCompilerHost(options);
  expect(ts.formatDiagnostics(diagnostics, host)).toBe('');
});
