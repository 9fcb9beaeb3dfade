import presets from 'jest-preset-angular/presets/index.js';

/** Packages that ship only ES modules in `.js` files, which Jest cannot load as they are. */
const ES_MODULES = ['superjson', 'copy-anything', 'is-what'];

/** @type {import('jest').Config} */
export default {
  ...presets.createCjsPreset({
    tsconfig: '<rootDir>/tsconfig.spec.json',
    processWithEsbuild: [`**/{${ES_MODULES.join(',')}}/**/*.js`],
  }),
  transformIgnorePatterns: [
    `node_modules/(?!.*\\.mjs$|@angular/common/locales/|(${ES_MODULES.join('|')})/)`,
  ],
  roots: ['<rootDir>/projects'],
  testMatch: ['**/*.spec.ts'],
  // Generous, for busy machines. No spec waits for it unless it has failed.
  testTimeout: 120_000,
  setupFilesAfterEnv: ['<rootDir>/projects/ngx-sluice/test-support/setup.ts'],
  moduleNameMapper: {
    '^ngx-sluice$': '<rootDir>/projects/ngx-sluice/src/index.ts',
    '^ngx-sluice/(.+)$': '<rootDir>/projects/ngx-sluice/$1/index.ts',
    '/dist/schematics/(.+)$': '<rootDir>/projects/ngx-sluice/schematics/$1.ts',
  },
};
