import {once} from 'node:events';
import type {Server} from 'node:http';
import type {AddressInfo} from 'node:net';

export interface LocalServer {
  origin: string;
  port: number;
  stop: () => Promise<unknown>;
}

/** Starts a server on a free port of this computer. */
export async function listenLocally(server: Server): Promise<LocalServer> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const {port} = server.address() as AddressInfo;
  const stop = () => {
    server.close().closeAllConnections();
    return once(server, 'close');
  };
  return {origin: `http://127.0.0.1:${port}`, port, stop};
}
