import {setupZonelessTestEnv} from 'jest-preset-angular/setup-env/zoneless';
import {failOnWarnings} from './warnings';

// Specs that run in plain Node have no DOM for TestBed.
if (typeof document !== 'undefined') setupZonelessTestEnv();

failOnWarnings();

// Jest's conversion to CommonJS loses the default export of the server's DOM. This restores it.
const DOMINO =
  '../../../node_modules/@angular/platform-server/third_party/domino/bundled-domino.mjs';
jest.doMock(DOMINO, () => jest.requireActual<{default: unknown}>(DOMINO).default);
