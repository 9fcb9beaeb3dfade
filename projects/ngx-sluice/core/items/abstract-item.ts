import type {Observable} from 'rxjs';
import type {Node} from '../nodes/node';
import {collect} from '../nodes/ownership';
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

/** An emitter, a state or a group. With a type argument, its emitters and states have that type. */
export type StoreItem<T = never> = AbstractItem & {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a group's own `$` can be anything
  readonly $?: [T] extends [never] ? any : Observable<T>;
};

/** Items by key. With a type argument, the items among that object's properties. */
export type StoreIndex<Index = never> = [Index] extends [never]
  ? Record<string, AbstractItem>
  : {[K in keyof Index as Index[K] extends AbstractItem ? K : never]: Index[K]};

/** Picks the items out of an object. */
export function getStoreIndex<Index extends object>(object: Index): StoreIndex<Index> {
  const items = Object.entries(object).filter(([, value]) => value instanceof AbstractItem);
  return Object.fromEntries(items) as StoreIndex<Index>;
}

/** Applies a factory's optional `onInit` argument. */
export function withOnInit<I extends AbstractItem>(
  item: I,
  onInit: ((item: I, sameItem: I) => void) | undefined,
): I {
  return onInit ? item.onInit(onInit as (item: I) => void) : item;
}
