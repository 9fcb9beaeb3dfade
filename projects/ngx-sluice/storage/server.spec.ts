/** @jest-environment node */
import {buildSync} from 'esbuild';
import {state} from 'ngx-sluice/core';
import * as storage from 'ngx-sluice/storage';
import {execFileSync} from 'node:child_process';
import {flush} from '../test-support/flush';

it.each([
  ['local storage', storage.localStoragePart<string>],
  ['session storage', storage.sessionStoragePart<string>],
  ['a cookie', storage.cookieValue<string>],
])('shares nothing between requests through %s', async (_, part) => {
  const request = () => state('default').connect(part('user'));
  const [first, concurrent] = [request(), request()];
  first.set('secret');
  await flush();

  expect([first(), concurrent(), request()()]).toEqual(['secret', 'default', 'default']);
});

it('reads whole browser stores as empty, and shares memory within the process', () => {
  for (const source of [storage.localStorage(), storage.sessionStorage()]) {
    source.set('key', 1);
    expect(source.get('key')).toBeUndefined();
  }
  storage.cookie().set('key', {value: 1});
  expect(storage.cookie().get('key')).toEqual({value: undefined});

  storage.memoryStorage().set('key', 1);
  expect(storage.memoryStoragePart('key').get()).toBe(1);
});

it("loads in plain Node without Angular or a browser global, and never uses Node's storage", () => {
  const {outputFiles, metafile} = buildSync({
    entryPoints: [`${__dirname}/index.ts`],
    bundle: true,
    write: false,
    metafile: true,
    globalName: 'storage',
  });
  const script = `
    const touched = [];
    const watch = name => Object.defineProperty(globalThis, name, {get: () => void touched.push(name)});
    ['window', 'document', 'localStorage', 'sessionStorage', 'BroadcastChannel'].forEach(watch);
    ${outputFiles[0].text}
    const onImport = touched.splice(0);
    for (const part of [storage.localStoragePart, storage.sessionStoragePart, storage.cookieValue]) {
      part('key').$.subscribe();
      part('key').set(1);
    }
    console.log(JSON.stringify({onImport, onUse: [...new Set(touched)]}));
  `;

  const output = execFileSync(process.execPath, {input: script, encoding: 'utf8'});

  expect(JSON.parse(output)).toEqual({onImport: [], onUse: ['window']});
  expect(Object.keys(metafile.inputs).filter(path => path.includes('@angular'))).toEqual([]);
});
