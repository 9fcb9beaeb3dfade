import {test as base, expect} from '@playwright/test';
import {createServer} from 'node:http';
import {serve} from '../../demo/test-support/servers';
import {listenLocally} from '../../ngx-sluice/test-support/local-server';
import {serveStoragePage} from '../../ngx-sluice/test-support/storage-page';
import type {AtEnd, Tab} from './browser';
import {launchChromium, launchFirefox} from './puppeteer';
import {launchWebKit} from './webkit';

const LAUNCHERS = {chromium: launchChromium, firefox: launchFirefox, webkit: launchWebKit};
const DEMO_PORT = Number(process.env.E2E_PORT ?? 4300);

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from its first parameter */

/** Playwright only runs the tests here: it cannot drive the browsers that a system installs. */
export const test = base.extend<
  {atEnd: AtEnd; openTab: (url: string) => Promise<Tab>},
  {demoOrigin: string; storageOrigin: string}
>({
  atEnd: async ({}, use) => {
    const steps: (() => Promise<unknown>)[] = [];
    await use(step => steps.unshift(step));
    const failures: unknown[] = [];
    for (const step of steps) await step().catch((error: unknown) => failures.push(error));
    expect(failures).toEqual([]);
  },

  openTab: async ({browserName, atEnd}, use) => {
    // It forwards nothing, so that no browser reaches another host.
    const proxy = await listenLocally(createServer((_, response) => response.writeHead(403).end()));
    atEnd(proxy.stop);
    const browser = await LAUNCHERS[browserName](proxy.port, atEnd);
    await use(async url => {
      const tab = await browser.newTab();
      await tab.goto(url);
      return tab;
    });
  },

  demoOrigin: [
    async ({}, use) => {
      const server = await serve('production', DEMO_PORT);
      await use(server.origin);
      await server.stop();
    },
    {scope: 'worker'},
  ],

  storageOrigin: [
    async ({}, use) => {
      const server = await serveStoragePage();
      await use(server.origin);
      await server.stop();
    },
    {scope: 'worker'},
  ],
});

export {expect};
