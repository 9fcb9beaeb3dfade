import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {existsSync} from 'node:fs';
import {join} from 'node:path';
import express from 'express';
import {createApi} from '../src/server/api';

export const BUILDS = ['production', 'development', 'hash'] as const;
export type Build = (typeof BUILDS)[number];

export interface RunningServer {
  origin: string;
  stop: () => Promise<unknown>;
}

export function buildFolder(build: Build): string {
  const folder = join(__dirname, '../../../dist/demo', build);
  if (!existsSync(folder)) throw new Error(`Run "npx ng build demo -c ${build}" first.`);
  return folder;
}

/** Serves a build on localhost, with products of its own. It fails if the port is taken. */
export async function serve(build: Build, port: number): Promise<RunningServer> {
  const start = build === 'hash' ? serveFiles : runServer;
  return {origin: `http://localhost:${port}`, stop: await start(buildFolder(build), port)};
}

async function runServer(folder: string, port: number): Promise<RunningServer['stop']> {
  const child = spawn(process.execPath, [join(folder, 'server/server.mjs')], {
    env: {...process.env, PORT: String(port)},
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  await Promise.race([
    once(child.stdout, 'data'),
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
