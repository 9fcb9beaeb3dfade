import {expect, test} from '@playwright/test';
import {type ChildProcess, spawn} from 'node:child_process';
import {once} from 'node:events';
import {readdirSync} from 'node:fs';
import {createServer} from 'node:http';
import {basename} from 'node:path';
import {listenLocally} from '../../ngx-sluice/test-support/local-server';
import {type AtEnd, type Launch, WINDOW} from './browser';
import {findProgram} from './find-program';
import {openSession} from './webdriver';

/** Up to half of all starts can crash, and each costs less than a second. */
const STARTS = 20;

/** WebKitGTK's MiniBrowser, which has no headless mode, on a virtual display. */
export const launchWebKit: Launch = async (proxyPort, atEnd) => {
  const display = await startDisplay(atEnd);
  const proxy = `127.0.0.1:${proxyPort}`;
  const capabilities = {
    proxy: {
      proxyType: 'manual',
      httpProxy: proxy,
      sslProxy: proxy,
      noProxy: ['localhost', '127.0.0.1'],
    },
  };

  // MiniBrowser 2.50 often crashes as it starts, before it has a page. A driver that has
  // launched it then waits for ever, so it is launched here, where its end can be seen.
  for (let start = 1; start <= STARTS; start++) {
    const address = `127.0.0.1:${await findFreePort()}`;
    const browser = startBrowser(display, address, atEnd);
    const ended = once(browser, 'exit').then(() => undefined);
    const {driver, origin} = await startDriver(address, atEnd);
    const opening = openSession(origin, capabilities, atEnd);
    const session = await Promise.race([opening, ended]).catch(async (error: unknown) => {
      // The driver may be the first to notice a crash.
      await stop(browser);
      if (browser.signalCode !== 'SIGSEGV') throw error;
    });
    if (session) return session;
    console.warn(`MiniBrowser ended as it started: ${browser.signalCode ?? browser.exitCode}`);
    await stop(driver);
  }
  throw new Error(`MiniBrowser did not start in ${STARTS} attempts.`);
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

/** Starts a browser that waits for its driver at `address`. */
function startBrowser(display: string, address: string, atEnd: AtEnd): ChildProcess {
  const folders = readdirSync('/usr/lib').map(platform => `/usr/lib/${platform}/webkit2gtk-4.1`);
  const program = findProgram('MINIBROWSER_PATH', ['MiniBrowser'], folders);
  return run(program, ['--automation'], atEnd, {
    DISPLAY: display,
    NO_AT_BRIDGE: '1',
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    WEBKIT_INSPECTOR_SERVER: address,
  });
}

async function startDriver(
  browserAddress: string,
  atEnd: AtEnd,
): Promise<{driver: ChildProcess; origin: string}> {
  const port = await findFreePort();
  const origin = `http://127.0.0.1:${port}`;
  const program = findProgram('WEBKIT_DRIVER_PATH', ['WebKitWebDriver']);
  const driver = run(program, [`--port=${port}`, `--target=${browserAddress}`], atEnd);
  await expect(() => fetch(`${origin}/status`), 'WebKitWebDriver starts').toPass();
  return {driver, origin};
}

/** Neither the browser nor the driver can choose one itself. */
async function findFreePort(): Promise<number> {
  const server = await listenLocally(createServer());
  await server.stop();
  return server.port;
}

/** Runs a program until the test ends. The report shows its errors if the test has failed. */
function run(program: string, args: string[], atEnd: AtEnd, env = {}): ChildProcess {
  const child = spawn(program, args, {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: {...process.env, ...env},
  });
  let output = '';
  child.stderr.on('data', text => (output += String(text)));
  atEnd(async () => {
    await stop(child);
    await test.info().attach(basename(program), {body: output});
  });
  return child;
}

async function stop(child: ChildProcess): Promise<void> {
  if (child.kill()) await once(child, 'exit');
}
