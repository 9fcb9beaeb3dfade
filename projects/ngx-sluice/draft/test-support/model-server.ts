import {Observable, type Subscriber} from 'rxjs';
import {DOWN} from '../../query/test-support/app';
import {CONFLICT, freeze, type Order, refusal} from './orders';

/** A request that has left a browser. The server acts on it first, and its reply arrives later. */
interface Exchange {
  readonly subscriber: Subscriber<Order | undefined>;
  /** A load has none. */
  readonly sent?: Order;
  reply?: () => void;
}

export type Luck = 'fine' | 'down' | 'refused' | 'unheard';

/** Holds one order with a version. It trims text, and gives new lines their ids. */
export class ModelServer {
  order: Order = freeze({
    id: 1,
    rev: 1,
    title: '1',
    address: {city: '2', zip: 'fixed'},
    lines: [3, 4].map(id => ({id, sku: `row ${id}`, qty: id})),
  });
  readonly exchanges: Exchange[] = [];
  #lastId = 4;

  constructor(
    private readonly answersSaves: boolean,
    private readonly stored: (before: Order, after: Order) => void,
  ) {}

  readonly load = () => this.#request() as Observable<Order>;
  readonly save = (order: Order) => this.#request(order);

  /** Takes an exchange one step further. */
  advance(index: number, luck: Luck): void {
    const exchange = this.exchanges[index];
    if (!exchange.reply) exchange.reply = this.#serve(exchange, luck);
    else this.exchanges.splice(index, 1)[0].reply?.();
  }

  #request(sent?: Order) {
    return new Observable<Order | undefined>(subscriber => {
      this.exchanges.push({subscriber, sent});
    });
  }

  #serve({subscriber, sent}: Exchange, luck: Luck): () => void {
    const fail = (error: unknown) => () => subscriber.error(error);
    if (luck === 'down') return fail(DOWN);
    if (sent) {
      if (sent.rev !== this.order.rev) return fail(CONFLICT);
      if (luck === 'refused') return fail(refusal({title: 'No', 'lines.0.qty': 'No'}));
      this.#store(sent);
      // A new row whose answer is lost is known again only while neither side changes it.
      if (luck === 'unheard' && sent.lines.every(({id}) => id)) return fail(DOWN);
    }
    const answer = sent && !this.answersSaves ? undefined : this.order;
    return () => {
      subscriber.next(answer);
      subscriber.complete();
    };
  }

  #store(sent: Order): void {
    const before = this.order;
    this.order = freeze({
      ...sent,
      rev: before.rev + 1,
      title: sent.title.trim(),
      address: {...sent.address, city: sent.address.city.trim()},
      lines: sent.lines.map(line => ({...line, id: line.id ?? ++this.#lastId})),
    });
    this.stored(before, this.order);
  }
}
