import {misuse} from '../errors/misuse';
import {type StoreItem, withOnInit} from '../items/abstract-item';
import {Lifecycle, nodeOf} from '../items/lifecycle';
import type {GroupNode} from '../nodes/group-node';
import {AbstractGroup} from './abstract-group';
import type {Store} from './store';

type ItemsOf<Index> = {
  readonly [K in keyof Index as Index[K] extends StoreItem | Store ? K : never]: Index[K];
};

/** Owns the items it is given, and exposes them by key. */
export class NamedGroup<Index extends object = object> extends AbstractGroup {
  constructor(index: Index) {
    super();
    this.markAsReady();
    for (const [key, item] of Object.entries(index)) {
      if (!(item instanceof Lifecycle)) continue;
      if (key in this) throw misuse('reserved-key', nodeOf(item));
      nodeOf<GroupNode>(this).adopt(nodeOf(item));
      Object.assign(this, {[key]: item});
    }
  }
}

/**
 * Creates a group of the given items. Values that are not items are ignored.
 *
 * @example
 * readonly dialog = namedGroup({open: state(false), close: emitter()}, (_, {open, close}) =>
 *   close.transmit(open, () => false),
 * );
 */
export function namedGroup<Index extends object>(
  index: Index,
  onInit?: (
    group: NamedGroup<Index> & ItemsOf<Index>,
    sameGroup: NamedGroup<Index> & ItemsOf<Index>,
  ) => void,
): NamedGroup<Index> & ItemsOf<Index> {
  return withOnInit(new NamedGroup(index) as NamedGroup<Index> & ItemsOf<Index>, onInit);
}
