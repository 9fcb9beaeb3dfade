import {collect} from '../nodes/collection';
import type {Node} from '../nodes/node';
import {noteOnInit} from '../nodes/warnings';
import {Lifecycle, nodeOf} from './lifecycle';

declare const ngDevMode: unknown;

/** The base of emitters, states and groups. The store or group that is collecting owns it. */
export abstract class AbstractItem extends Lifecycle {
  protected constructor(node: object, body?: () => unknown) {
    super(node, body);
    collect(node as Node);
  }

  /** Runs `callback` once, at initialization, so it may refer to items declared later. */
  onInit(callback: (item: this) => void): this {
    const node = nodeOf(this);
    node.assertAlive();
    if (typeof ngDevMode === 'undefined' || ngDevMode) noteOnInit(node);
    node.onInit(() => callback(this));
    return this;
  }

  /** Names the item in errors and devtools. A public field is named after itself. */
  named(name: string): this {
    nodeOf(this).name = name;
    return this;
  }
}

/** An emitter, a state or a group. */
export type StoreItem = AbstractItem;

/** Items by key. */
export type StoreIndex = Record<string, StoreItem>;

/** Applies a factory's optional `onInit` argument. */
export function withOnInit<I extends AbstractItem>(
  item: I,
  onInit: ((item: I, sameItem: I) => void) | undefined,
): I {
  return onInit ? item.onInit(onInit as (item: I) => void) : item;
}
