import {randomInt} from 'node:crypto';
import {BehaviorSubject} from 'rxjs';
import {LIMITS, type Product} from '../model/product';
import type {Inventory} from './inventory';

const PAUSE_MS = 600;
/** About two screens of products. */
const IN_SIGHT = 24;

/** Stands in for the other people who work on the catalogue. */
export class Colleague {
  readonly isWorking = new BehaviorSubject(false);
  #inSight: number[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly inventory: Inventory) {}

  /** Among 10,000 products, only edits of those that were served lately would be seen. */
  notice(products: Pick<Product, 'id'>[]): void {
    const ids = new Set([...products.map(({id}) => id), ...this.#inSight]);
    this.#inSight = [...ids].slice(0, IN_SIGHT);
  }

  setWorking(isWorking: boolean): void {
    clearInterval(this.#timer);
    if (isWorking) this.#timer = setInterval(() => this.#editAny(), PAUSE_MS).unref();
    this.isWorking.next(isWorking);
  }

  /** Gives a product another price and another stock. */
  edit({id, price, stock}: Product): void {
    this.inventory.update(id, {
      price: nudge(price, 1, LIMITS.price),
      stock: nudge(stock, 0, LIMITS.stock),
    });
  }

  #editAny(): void {
    if (!this.#inSight.length) return;
    const product = this.inventory.find(this.#inSight[randomInt(this.#inSight.length)]);
    if (product) this.edit(product);
  }
}

/** Another number nearby, within the bounds. */
function nudge(value: number, min: number, max: number): number {
  const step = randomInt(1, 6) * (randomInt(2) ? 1 : -1);
  return value + step < min || value + step > max ? value - step : value + step;
}
