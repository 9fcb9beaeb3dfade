import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {existsSync} from 'node:fs';
import {createRequire} from 'node:module';
import {join} from 'node:path';
import express from 'express';
import {createApi} from '../src/server/api';

/** The demo's build configurations. `live` is the one that `npm start` serves from memory. */
export const BUILDS = ['production', 'development', 'hash', 'live'] as const;
export type Build = (typeof BUILDS)[number];

const WORKSPACE = join(import.meta.dirname, '../../..');

export interface RunningServer {
  origin: string;
  stop: () => Promise<unknown>;
}

export function buildFolder(build: Build): string {
  const folder = join(WORKSPACE, 'dist/demo', build);
  if (!existsSync(folder)) throw new Error(`Run "npx ng build demo -c ${build}" first.`);
  return folder;
}

/** Serves a build on localhost, with products of its own. It fails if the port is taken. */
export async function serve(build: Build, port: number): Promise<RunningServer> {
  return {origin: `http://localhost:${port}`, stop: await start(build, port)};
}

function start(build: Build, port: number): Promise<RunningServer['stop']> {
  if (build === 'hash') return serveFiles(buildFolder(build), port);
  if (build !== 'live') return runNode([join(buildFolder(build), 'server/server.mjs')], port);
  const cli = createRequire(import.meta.url).resolve('@angular/cli/bin/ng.js');
  return runNode([cli, 'serve', 'demo', `--port=${port}`, '--no-watch'], port);
}

async function runNode(args: string[], port: number): Promise<RunningServer['stop']> {
  const child = spawn(process.execPath, args, {
    cwd: WORKSPACE,
    env: {...process.env, PORT: String(port)},
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const listening = new Promise<void>(resolve =>
    child.stdout.on('data', text => {
      if (String(text).includes('http://localhost')) resolve();
    }),
  );
  await Promise.race([
    listening,
    exited.then(() => Promise.reject(new Error(`The demo could not start on port ${port}.`))),
  ]);
  return () => {
    child.kill();
    return exited;
  };
}

async function serveFiles(folder: string, port: number): Promise<RunningServer['stop']> {
  const server = express()
    .use('/api', createApi())
    .use(express.static(join(folder, 'browser')))
    .listen(port, 'localhost');
  await once(server, 'listening');
  return () => {
    server.close().closeAllConnections();
    return once(server, 'close');
  };
}
