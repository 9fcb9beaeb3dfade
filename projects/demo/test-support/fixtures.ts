import {test as base, expect} from '@playwright/test';
import {Demo} from './demo';
import {type Build, BUILDS, type RunningServer, serve} from './servers';

const FIRST_PORT = Number(process.env.E2E_PORT ?? 4300);
/** For a test that starts and stops a server of its own. */
export const SPARE_PORT = FIRST_PORT - 1;

export const test = base.extend<
  {build: Build; demo: Demo},
  {originOf: (build: Build) => Promise<string>}
>({
  build: ['production', {option: true}],

  originOf: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it
    async ({}, use, {parallelIndex}) => {
      const servers = new Map<Build, RunningServer>();
      await use(async build => {
        const port = FIRST_PORT + parallelIndex * BUILDS.length + BUILDS.indexOf(build);
        const server = servers.get(build) ?? (await serve(build, port));
        servers.set(build, server);
        return server.origin;
      });
      await Promise.all([...servers.values()].map(server => server.stop()));
    },
    {scope: 'worker'},
  ],

  baseURL: async ({build, originOf}, use) => use(await originOf(build)),

  /** Also fails the test if any of its tabs logs an error or a warning. */
  demo: async ({page, context}, use) => {
    const complaints: string[] = [];
    context.on('weberror', error => complaints.push(error.error().message));
    context.on('console', message => {
      // Chromium logs each 4xx and 5xx answer, which tests provoke on purpose.
      if (message.text().startsWith('Failed to load resource')) return;
      if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
    });
    await use(new Demo(page));
    expect(complaints).toEqual([]);
  },
});

export {expect};
