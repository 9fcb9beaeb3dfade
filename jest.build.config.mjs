// Runs the library's specs on the built package, whose internal members have been renamed.
import config from './jest.config.mjs';

const BUNDLES = '<rootDir>/dist/ngx-sluice/fesm2022/ngx-sluice';

/** @type {import('jest').Config} */
export default {
  ...config,
  roots: ['<rootDir>/projects/ngx-sluice'],
  // These read the source, and not the package.
  testPathIgnorePatterns: ['/schematics/', '/type-(tests|errors)', 'devtools/state-tree'],
  moduleNameMapper: {'^ngx-sluice$': `${BUNDLES}.mjs`, '^ngx-sluice/(.+)$': `${BUNDLES}-$1.mjs`},
};
