// Ways to use the types that programs have relied on, and that a change is apt to break unnoticed.
import {expectTypeOf} from 'expect-type';
import {
  AbstractGroup,
  type AbstractItem,
  type AsyncGroup,
  emitter,
  type Emitter,
  getStoreIndex,
  NamedGroup,
  namedGroup,
  state,
  type StateType,
  type StoreIndex,
  type StoreItem,
  transmit,
} from 'ngx-sluice/core';
import {type Observable, of} from 'rxjs';

type Controls = {close: Emitter<string>};
const controls = {close: emitter<string>()};

// An annotation can name a group's items, or stand for any named group.
const exact: NamedGroup<Controls> = namedGroup(controls);
expectTypeOf(exact.close).toEqualTypeOf<Emitter<string>>();
const loose: NamedGroup<StoreIndex> = exact;
loose['close'].complete();
declare const emitters: Record<string, Emitter<string>>;
expectTypeOf(namedGroup(emitters)['close']).toEqualTypeOf<Emitter<string>>();

export function wrap<V>(inner: StateType<V>): StateType<V> {
  return namedGroup({inner}).inner;
}

// `instanceof` tells a named group from other groups.
declare const either: NamedGroup<Controls> | AsyncGroup<string, number>;
if (either instanceof NamedGroup) expectTypeOf(either).toEqualTypeOf<NamedGroup<Controls>>();
else expectTypeOf(either).toEqualTypeOf<AsyncGroup<string, number>>();

// A subclass may be generic, and have members that are no items.
export class Titled<Index extends StoreIndex> extends NamedGroup<Index> {
  title = '';
}

// That rules out the next three. Each is followed by what the page on upgrading says to write.
// @ts-expect-error -- an interface must know its members
export interface Section<Index extends object> extends NamedGroup<Index> {
  heading: string;
}
export type Chapter<Index extends object> = NamedGroup<Index> & {heading: string};

class Popup extends NamedGroup<Controls> {}
// @ts-expect-error -- a subclass does not know its items
export const popup: NamedGroup<Controls> = new Popup(controls);
class Sheet extends NamedGroup<Controls> {
  declare readonly close: Emitter<string>;
}
export const sheet: NamedGroup<Controls> = new Sheet(controls);

// @ts-expect-error -- one type argument chooses the signature that subclasses use
export const spelledOut: NamedGroup<Controls> = new NamedGroup<Controls>(controls);
export const created: NamedGroup<Controls> = namedGroup<Controls>(controls);

// Wrappers see the general overloads.
const targets: Parameters<typeof transmit> = [emitter<unknown>(), null, emitter()];
transmit(...targets);
const ticks: Observable<string>[] = [of('tick')];
const ping = emitter();
expectTypeOf(ticks).toExtend<Parameters<typeof ping.receive>>();
const text = state('');
expectTypeOf(ticks).toExtend<Parameters<typeof text.receive>>();

// An item takes any source only if it is sure to be `void`.
export function listen<Nothing extends void, Some>(quiet: Emitter<Nothing>, loud: Emitter<Some>) {
  quiet.receive(ticks[0]);
  // @ts-expect-error -- it may carry a value
  loud.receive(ticks[0]);
}
// @ts-expect-error -- it may carry a number
emitter<number | undefined>().receive(ticks[0]);
emitter<never>().receive(ticks[0]);

// Every group is a `StoreItem`, whatever it means by `$`.
class Streams extends AbstractGroup {
  readonly $ = {text: text.$};
}
export const items: StoreItem[] = [new Streams(), text, ping];
expectTypeOf<StoreItem<unknown>['$']>().toEqualTypeOf<Observable<unknown> | undefined>();
// @ts-expect-error -- it holds text
export const numeric: StoreItem<number> = text;
export function streamOf<V>(source: Emitter<V>): Observable<V> | undefined {
  const item: StoreItem<V> = source;
  return item.$;
}

expectTypeOf<keyof StoreIndex>().toEqualTypeOf<string>();
expectTypeOf<StoreIndex[string]>().toEqualTypeOf<AbstractItem>();
export function itemsOf<Holder extends object>(holder: Holder): StoreIndex<Holder> {
  Object.keys(getStoreIndex(holder));
  return getStoreIndex(holder);
}
