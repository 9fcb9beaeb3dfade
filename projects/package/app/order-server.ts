import {Injectable, signal} from '@angular/core';
import {query, records} from 'ngx-sluice/query';

export interface Line {
  id: number;
  sku: string;
  qty: number;
}

export interface Order {
  id: number;
  version: number;
  title: string;
  note: string;
  lines: Line[];
}

export const pause = (ms: number): Promise<void> => new Promise(resolve => setTimeout(resolve, ms));

/** A server with one order, which refuses an old version and more than nine of a thing. */
@Injectable({providedIn: 'root'})
export class OrderServer {
  readonly stored = signal<Order>({
    id: 1,
    version: 1,
    title: 'Tea',
    note: '',
    lines: [
      {id: 1, sku: 'cups', qty: 1},
      {id: 2, sku: 'pots', qty: 2},
    ],
  });
  readonly requests = signal(0);
  readonly one = query(() => pause(20).then(() => structuredClone(this.stored())));
  readonly #orders = records({in: [this.one], version: order => order.version});

  async save(order: Order): Promise<Order> {
    // As a request would, this drops the marks that Signal Forms put on rows.
    const sent = structuredClone(order);
    this.requests.update(count => count + 1);
    await pause(20);
    if (sent.version !== this.stored().version) throw Object.assign(new Error(), {status: 409});
    const index = sent.lines.findIndex(line => line.qty > 9);
    if (index >= 0) throw new Refusal({[`lines[${index}].qty`]: 'Out of stock'});
    return this.write(sent);
  }

  write(fields: Partial<Order>): Order {
    this.stored.update(order => ({...order, ...fields, version: order.version + 1}));
    return structuredClone(this.stored());
  }

  push(fields: Partial<Order>): void {
    this.#orders.put(this.write(fields));
  }
}

export class Refusal extends Error {
  constructor(readonly fields: Record<string, string>) {
    super('The order was refused.');
  }
}
