import {untrack} from '../host/untrack';
import {EmitterNode} from '../nodes/emitter-node';
import {isWiring, postpone, Stage} from '../scheduling/initialization';
import {AbstractEmitter} from './abstract-emitter';
import {withOnInit} from './abstract-item';
import {nodeOf} from './lifecycle';

/** A stream of events. It holds no value, so a late subscriber gets nothing from the past. */
export class Emitter<T = void> extends AbstractEmitter<T> {
  constructor() {
    super(new EmitterNode());
  }

  /** Gives a value to every subscriber before returning. In `onInit`, it waits for all wiring. */
  emit(value: T): this {
    const node = nodeOf<EmitterNode>(this);
    const write = (): void => node.write(value);
    if (isWiring()) postpone(Stage.EVENTS, write);
    else untrack(write);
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
