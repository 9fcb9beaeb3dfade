import type {RequestHandler} from 'express';
import {map, merge} from 'rxjs';
import type {ServerStatus} from '../model/events';
import type {Colleague} from './colleague';
import type {Inventory} from './inventory';

/** Sends the server's status and then every change, as server-sent events, until the client goes. */
export function streamEvents(inventory: Inventory, colleague: Colleague): RequestHandler {
  const statuses = colleague.isWorking.pipe(
    map((autoEdit): ServerStatus => ({type: 'status', version: inventory.version, autoEdit})),
  );
  return (_, response) => {
    response.writeHead(200, {'content-type': 'text/event-stream', 'cache-control': 'no-store'});
    const sending = merge(statuses, inventory.changes).subscribe(event =>
      response.write(`data: ${JSON.stringify(event)}\n\n`),
    );
    response.on('close', () => sending.unsubscribe());
  };
}
