import presets from 'jest-preset-angular/presets/index.js';

/** @type {import('jest').Config} */
export default {
  ...presets.createCjsPreset({tsconfig: '<rootDir>/tsconfig.spec.json'}),
  roots: ['<rootDir>/projects'],
  testMatch: ['**/*.spec.ts'],
  setupFilesAfterEnv: ['<rootDir>/projects/ngx-sluice/test-support/setup.ts'],
  moduleNameMapper: {
    '^ngx-sluice$': '<rootDir>/projects/ngx-sluice/src/index.ts',
    '^ngx-sluice/(.+)$': '<rootDir>/projects/ngx-sluice/$1/index.ts',
  },
};
