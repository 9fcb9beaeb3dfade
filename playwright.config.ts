import {existsSync} from 'node:fs';
import {delimiter, join} from 'node:path';
import {defineConfig} from '@playwright/test';

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

function findChromium(): string {
  const found =
    process.env.CHROMIUM_PATH ??
    (process.env.PATH ?? '')
      .split(delimiter)
      .flatMap(folder => CHROMIUM_NAMES.map(name => join(folder, name)))
      .find(path => existsSync(path));
  if (!found) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM_PATH.');
  return found;
}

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
      executablePath: findChromium(),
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
