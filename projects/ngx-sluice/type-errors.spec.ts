/** @jest-environment node */
import {resolve} from 'node:path';
import ts from 'typescript';

it("the compiler's message for a plain signal given to receive is short, and names toObservable", () => {
  const file = resolve(__dirname, 'example.ts');
  const text = `
    import {signal} from '@angular/core';
    import {signalState} from 'ngx-sluice';
    signalState(0).receive(signal(0));`;
  const config = ts.getParsedCommandLineOfConfigFile(
    resolve(__dirname, '../../tsconfig.json'),
    {types: []},
    {...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined},
  );
  const options = config?.options ?? {};
  const host = ts.createCompilerHost(options);
  host.readFile = name => (name === file ? text : ts.sys.readFile(name));
  const program = ts.createProgram([file], options, host);

  const [{messageText}] = program.getSemanticDiagnostics(program.getSourceFile(file));
  const lines = ts.flattenDiagnosticMessageText(messageText, '\n').split('\n');
  expect(lines[0]).toContain('WrapSignalsIn_toObservable');
  expect(lines.length).toBeLessThanOrEqual(3);
});
