import {expect, test} from '@playwright/test';
import {type ChildProcess, spawn} from 'node:child_process';
import {once} from 'node:events';
import {readdirSync} from 'node:fs';
import {createServer} from 'node:http';
import {listenLocally} from '../../ngx-sluice/test-support/local-server';
import {type AtEnd, type Launch, WINDOW} from './browser';
import {findProgram} from './find-program';
import {openSession} from './webdriver';

/** WebKitGTK's MiniBrowser, which has no headless mode, on a virtual display. */
export const launchWebKit: Launch = async (proxyPort, atEnd) => {
  const folders = readdirSync('/usr/lib').map(platform => `/usr/lib/${platform}/webkit2gtk-4.1`);
  const binary = findProgram('MINIBROWSER_PATH', ['MiniBrowser'], folders);
  const driver = await startDriver(await startDisplay(atEnd), atEnd);
  const proxy = `127.0.0.1:${proxyPort}`;
  const capabilities = {
    'webkitgtk:browserOptions': {binary, args: ['--automation']},
    proxy: {
      proxyType: 'manual',
      httpProxy: proxy,
      sslProxy: proxy,
      noProxy: ['localhost', '127.0.0.1'],
    },
  };
  return openSession(driver, capabilities, atEnd);
};

/** Returns the display's name. */
async function startDisplay(atEnd: AtEnd): Promise<string> {
  const screen = ['-screen', '0', `${WINDOW.width}x${WINDOW.height}x24`];
  // It prints a free display's number when it is ready. A reset would turn the browser away.
  const xvfb = spawn(
    findProgram('XVFB_PATH', ['Xvfb']),
    [...screen, '-displayfd', '1', '-noreset'],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  atEnd(() => stop(xvfb));
  const [number] = (await once(xvfb.stdout, 'data')) as [Buffer];
  return `:${String(number).trim()}`;
}

/** Returns the WebDriver server's origin. */
async function startDriver(display: string, atEnd: AtEnd): Promise<string> {
  // The driver cannot choose a free port itself.
  const {origin, port, stop: freePort} = await listenLocally(createServer());
  await freePort();

  const driver = spawn(findProgram('WEBKIT_DRIVER_PATH', ['WebKitWebDriver']), [`--port=${port}`], {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: {
      ...process.env,
      DISPLAY: display,
      NO_AT_BRIDGE: '1',
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    },
  });
  let output = '';
  driver.stderr.on('data', text => (output += String(text)));
  atEnd(async () => {
    await stop(driver);
    // The report shows it if the test has failed.
    await test.info().attach('WebKit', {body: output});
  });

  await expect(() => fetch(`${origin}/status`), 'WebKitWebDriver starts').toPass();
  return origin;
}

async function stop(child: ChildProcess): Promise<void> {
  if (child.kill()) await once(child, 'exit');
}
