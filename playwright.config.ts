import {defineConfig} from '@playwright/test';
import {findProgram} from './projects/browsers/test-support/find-program';

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

export default defineConfig({
  testMatch: '**/*.e2e.ts',
  forbidOnly: true,
  retries: 0,
  workers: 1,
  // Generous, for busy machines: a test goes on as soon as its condition holds.
  timeout: 90_000,
  expect: {timeout: 20_000},
  reporter: 'list',
  use: {
    launchOptions: {
      executablePath: findProgram('CHROMIUM_PATH', CHROMIUM_NAMES),
      args: [
        '--disable-gpu',
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
      ],
    },
  },
  projects: [
    {name: 'library', testDir: 'projects/ngx-sluice'},
    // Its fixtures serve the builds that `npm run test:e2e` makes, on localhost.
    {name: 'demo', testDir: 'projects/demo'},
  ],
});
