import {setTimeout as delay} from 'node:timers/promises';
import express, {type ErrorRequestHandler, type RequestHandler, type Router} from 'express';
import {ZodError} from 'zod';
import type {ProductDetails, ProductFields, ProductPage} from '../model/product';
import {Colleague} from './colleague';
import {streamEvents} from './events';
import {Inventory} from './inventory';
import {reviewPage} from './reviews';
import {findFaults} from './rules';
import {
  autoEditChange,
  cellChange,
  deletion,
  inventoryQuery,
  listQuery,
  productChange,
  productFields,
  reviewsQuery,
  simulationHeaders,
} from './schemas';

class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly fields?: Record<string, string>,
  ) {
    super(message);
  }
}

/** The catalogue's HTTP API. Errors are answered as `{message}`, a 422 with `fields` too. */
export function createApi(inventory = new Inventory()): Router {
  const colleague = new Colleague(inventory);
  const noticed = (page: ProductPage): ProductPage => {
    colleague.notice(page.items);
    return page;
  };
  const find = (id: string): ProductDetails => {
    const product = /^\d+$/.test(id) && inventory.find(Number(id));
    if (!product) throw new ApiError(404, `There is no product ${id}.`);
    colleague.notice([product]);
    return product;
  };
  const checked = (fields: ProductFields, id?: number): ProductFields => {
    const faults = findFaults(inventory, fields, id);
    if (Object.keys(faults).length) throw new ApiError(422, 'Check the marked fields.', faults);
    return fields;
  };

  return express
    .Router()
    .use(simulateNetwork, express.json())
    .get('/events', streamEvents(inventory, colleague))
    .put('/colleague', ({body}, response) => {
      colleague.setWorking(autoEditChange.parse(body).autoEdit);
      response.status(204).end();
    })
    .get('/categories', (_, response) => response.json(inventory.summarize()))
    .get('/inventory', ({query}, response) =>
      response.json(noticed(inventory.table(inventoryQuery.parse(query)))),
    )
    .get('/prices', (_, response) => {
      const prices = inventory.prices();
      colleague.notice(prices);
      response.json(prices);
    })
    .get('/products', ({query}, response) =>
      response.json(noticed(inventory.list(listQuery.parse(query)))),
    )
    .get('/products/:id', ({params}, response) => response.json(find(params.id)))
    .get('/products/:id/reviews', ({params, query}, response) =>
      response.json(reviewPage(find(params.id).id, reviewsQuery.parse(query).before)),
    )
    .get('/products/:id/similar', ({params}, response) =>
      response.json(inventory.similar(find(params.id))),
    )
    .post('/products', ({body}, response) => {
      const id = inventory.create(checked(productFields.parse(body)));
      response.status(201).json(find(String(id)));
    })
    .put('/products/:id', ({params, body}, response) => {
      const product = find(params.id);
      const {version, ...fields} = productChange.parse(body);
      if (version !== product.version) throw new ApiError(409, 'Someone else has changed it.');
      inventory.update(product.id, checked(fields, product.id));
      response.json(find(params.id));
    })
    .post('/products/:id/colleague', ({params}, response) => {
      colleague.edit(find(params.id));
      response.status(204).end();
    })
    .patch('/products/:id', ({params, body}, response) => {
      inventory.update(find(params.id).id, cellChange.parse(body));
      response.json(find(params.id));
    })
    .delete('/products/:id', ({params}, response) => {
      inventory.delete(find(params.id).id);
      response.status(204).end();
    })
    .post('/deletions', ({body}, response) => {
      // One that someone else has deleted meanwhile is no reason to keep the others.
      for (const id of deletion.parse(body).ids) inventory.delete(id);
      response.status(204).end();
    })
    .use(({method, path}) => {
      throw new ApiError(404, `The API has no ${method} ${path}.`);
    })
    .use(answerError);
}

/** Each request asks for its own latency or failure, so one visitor never slows another. */
const simulateNetwork: RequestHandler = async ({headers}, _, next) => {
  const {'x-latency': latency, 'x-fail': fail} = simulationHeaders.parse(headers);
  if (latency) await delay(latency);
  if (fail) throw new ApiError(503, 'The server failed, as you asked it to.');
  next();
};

const answerError: ErrorRequestHandler = (error: unknown, _, response, next) => {
  if (error instanceof ZodError) {
    const faults = error.issues.map(({path, message}) => [...path, message].join(': '));
    response.status(400).json({message: faults.join('; ')});
  } else if (error instanceof ApiError) {
    response.status(error.status).json({message: error.message, fields: error.fields});
  } else if (error instanceof Error && 'status' in error) {
    // Express's, for a body or path that it cannot read.
    response.status(Number(error.status)).json({message: error.message});
  } else {
    next(error);
  }
};
