import {join} from 'node:path';
import {
  AngularNodeAppEngine,
  createNodeRequestHandler,
  isMainModule,
  writeResponseToNodeResponse,
} from '@angular/ssr/node';
import express from 'express';
import type {RenderContext} from './model/events';
import {createApi} from './server/api';
import {Inventory} from './server/inventory';

const angular = new AngularNodeAppEngine();
// Open tabs never take a product back to a lower version, so versions must grow across restarts.
const inventory = new Inventory(Date.now());

const app = express()
  .use('/api', createApi(inventory))
  .use(express.static(join(import.meta.dirname, '../browser'), {index: false, redirect: false}))
  .use(async (request, response, next) => {
    const context: RenderContext = {version: inventory.version};
    const page = await angular.handle(request, context);
    if (page) await writeResponseToNodeResponse(page, response);
    else next();
  });

if (isMainModule(import.meta.url)) {
  const port = Number(process.env.PORT ?? 4000);
  // Anyone who reaches the API may edit the products, so it stays on this computer.
  app.listen(port, 'localhost', error => {
    if (error) throw error;
    console.log(`The catalogue is at http://localhost:${port}`);
  });
}

/** What `ng serve` calls for each request. */
export const reqHandler = createNodeRequestHandler(app);
