import {setupZonelessTestEnv} from 'jest-preset-angular/setup-env/zoneless';

// Specs that run in plain Node have no DOM for TestBed.
if (typeof document !== 'undefined') setupZonelessTestEnv();
