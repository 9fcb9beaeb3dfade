/** @jest-environment node */
import 'ngx-sluice/core';
import {takeWarnings} from '../../test-support/warnings';

const loadAgain = (entryPoint: string) =>
  jest.isolateModules(() => void jest.requireActual(entryPoint));

it.each(['ngx-sluice/core', 'ngx-sluice/query', 'ngx-sluice/storage'])(
  'a second copy of the core that comes with %s warns, and names the remedy',
  entryPoint => {
    loadAgain(entryPoint);
    expect(takeWarnings()).toEqual([expect.stringContaining("share 'ngx-sluice/' as well")]);
  },
);

it('another entry point of the same copy is no second one', () => {
  jest.requireActual('ngx-sluice/query');
  expect(takeWarnings()).toEqual([]);
});

it.each([
  ['in production', 'ngDevMode', false],
  ['on a server, which reloads modules during development', 'ngServerMode', true],
])('nothing is said %s', (_, flag, value) => {
  const before: unknown = Reflect.get(globalThis, flag);
  Reflect.set(globalThis, flag, value);
  loadAgain('ngx-sluice/core');
  Reflect.set(globalThis, flag, before);
  expect(takeWarnings()).toEqual([]);
});
