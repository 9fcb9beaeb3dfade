import {EmitterNode} from '../engine/emitter-node';
import {untrack} from '../engine/host';
import {isWiring, postpone, Stage} from '../engine/initialization';
import {warnIfStoreIsIdle} from '../errors/warnings';
import {AbstractEmitter} from './abstract-emitter';
import {withOnInit} from './abstract-item';
import {nodeOf} from './lifecycle';

declare const ngDevMode: unknown;

/** A stream of events. It holds no value, so a late subscriber gets nothing from the past. */
export class Emitter<T = void> extends AbstractEmitter<T> {
  constructor() {
    super(new EmitterNode());
  }

  /** Gives a value to every subscriber before returning. In `onInit`, it waits for all wiring. */
  emit(value: T): this {
    const node = nodeOf<EmitterNode>(this);
    if (typeof ngDevMode === 'undefined' || ngDevMode) warnIfStoreIsIdle(node);
    const push = (): void => node.push(value);
    if (isWiring()) postpone(Stage.EVENTS, push);
    else untrack(push);
    return this;
  }
}

/**
 * Creates an emitter.
 *
 * @example
 * readonly addToCart = emitter<Product>(added =>
 *   added.transmit(this.cart, (product, cart) => [...cart, product]),
 * );
 */
export function emitter<T = void>(onInit?: (emitter: Emitter<T>) => void): Emitter<T> {
  return withOnInit(new Emitter<T>(), onInit);
}
