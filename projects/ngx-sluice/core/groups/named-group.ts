import {misuse} from '../errors/misuse';
import {type AbstractItem, withOnInit} from '../items/abstract-item';
import {Lifecycle, nodeOf} from '../items/lifecycle';
import type {GroupNode} from '../nodes/group-node';
import {AbstractGroup} from './abstract-group';
import type {Store} from './store';

type ItemsOf<Index> = {
  readonly [K in keyof Index as Index[K] extends AbstractItem | Store ? K : never]: ItemAt<
    Index,
    K
  >;
};

/** `NamedGroup<StoreIndex>` means any named group, and a class fits no index signature but `any`. */
type ItemAt<Index, K extends keyof Index> = [string, AbstractItem] extends [K, Index[K]]
  ? // eslint-disable-next-line @typescript-eslint/no-explicit-any -- see above
    any
  : Index[K];

/** What every named group is, whatever its items. A class of its own lets `instanceof` narrow. */
declare class AnyNamedGroup extends AbstractGroup {}

/** Owns the items it is given, and exposes them by key. */
export type NamedGroup<Index extends object = object> = AnyNamedGroup & ItemsOf<Index>;

interface NamedGroupClass {
  // The second type parameter keeps `extends` from choosing this signature.
  new <Index extends object, Given extends Index>(index: Index & Given): NamedGroup<Index>;
  // A generic class cannot extend a type whose members depend on its type argument.
  new <Index extends object = object>(index: Index): NamedGroup;
  readonly prototype: AnyNamedGroup;
}

/** The class of named groups. */
export const NamedGroup = class NamedGroup extends AbstractGroup {
  constructor(index: object) {
    super();
    this.markAsReady();
    for (const [key, item] of Object.entries(index)) {
      if (!(item instanceof Lifecycle)) continue;
      if (key in this) throw misuse('reserved-key', nodeOf(item));
      nodeOf<GroupNode>(this).adopt(nodeOf(item));
      Object.assign(this, {[key]: item});
    }
  }
} as NamedGroupClass;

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
  onInit?: (group: NamedGroup<Index>, sameGroup: NamedGroup<Index>) => void,
): NamedGroup<Index> {
  return withOnInit(new NamedGroup(index), onInit);
}
