import {setupZonelessTestEnv} from 'jest-preset-angular/setup-env/zoneless';
import {failOnWarnings} from './warnings';

// Specs that run in plain Node have no DOM for TestBed.
if (typeof document !== 'undefined') setupZonelessTestEnv();

failOnWarnings();
