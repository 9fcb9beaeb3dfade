import {defineConfig} from '@playwright/test';
import base from '../../playwright.config';

export default defineConfig({
  ...base,
  // Each test starts a browser.
  timeout: 180_000,
  projects: [
    {name: 'firefox', use: {browserName: 'firefox'}},
    {name: 'webkit', use: {browserName: 'webkit'}},
    // The demo's own tests cover the catalogue and the editor in Chromium.
    {
      name: 'chromium',
      use: {browserName: 'chromium'},
      testIgnore: ['catalogue.e2e.ts', 'editor.e2e.ts'],
    },
  ],
});
