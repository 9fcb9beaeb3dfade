import {setTimeout} from 'node:timers/promises';
import {launch, type LaunchOptions, type Page} from 'puppeteer-core';
import base from '../../../playwright.config';
import {type AtEnd, type Browser, type Launch, type Tab, WINDOW} from './browser';
import {findProgram} from './find-program';

export const launchFirefox: Launch = (proxyPort, atEnd) =>
  start(atEnd, {
    browser: 'firefox',
    executablePath: findProgram('FIREFOX_PATH', ['firefox-esr', 'firefox']),
    // Puppeteer turns off updates and telemetry. Whatever else calls home ends at the proxy.
    extraPrefsFirefox: {
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': proxyPort,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': proxyPort,
      'network.proxy.allow_bypass': false,
      'network.proxy.failover_direct': false,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'network.dns.disablePrefetch': true,
      'network.trr.mode': 5,
      'dom.push.connection.enabled': false,
    },
  });

/** Playwright turns Chromium's back/forward cache off. Puppeteer leaves it on. */
export const launchChromium: Launch = (proxyPort, atEnd) => {
  const {executablePath, args = []} = base.use?.launchOptions ?? {};
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return start(atEnd, {
    executablePath,
    args: [...args, ...asRoot, `--proxy-server=127.0.0.1:${proxyPort}`],
  });
};

async function start(atEnd: AtEnd, options: LaunchOptions): Promise<Browser> {
  // The test's own timeout applies.
  const browser = await launch({...options, defaultViewport: WINDOW, timeout: 0});
  atEnd(() => browser.close());
  return {newTab: async () => toTab(await browser.newPage())};
}

function toTab(page: Page): Tab {
  return {
    goto: async url => {
      await page.goto(url, {timeout: 0});
    },
    bringToFront: () => page.bringToFront(),
    evaluate: page.evaluate.bind(page) as Tab['evaluate'],
    type: text => page.keyboard.type(text),
    drag: async ([first, ...others], pauseMs) => {
      await page.mouse.move(first.x, first.y);
      await page.mouse.down();
      for (const {x, y} of others) {
        await page.mouse.move(x, y);
        await setTimeout(pauseMs);
      }
      await page.mouse.up();
    },
  };
}
