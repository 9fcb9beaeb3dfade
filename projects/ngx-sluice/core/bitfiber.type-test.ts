// Spellings that code written for Bitfiber uses.
import {expectTypeOf} from 'expect-type';
import {
  type AbstractEmitter,
  asyncGroup,
  changeDefaultComparison,
  emitter,
  type EmitterOrSubject,
  getStoreIndex,
  group,
  NamedGroup,
  namedGroup,
  state,
  type StateType,
  type StoreIndex,
  type StoreItem,
  transmit,
} from 'ngx-sluice';
import {of, Subject} from 'rxjs';

const index = {count: state(0), title: 'no item'};
expectTypeOf(getStoreIndex(index)).toEqualTypeOf<{count: StateType<number>}>();
expectTypeOf<StoreIndex<typeof index>>().toEqualTypeOf<{count: StateType<number>}>();
export const anyItems: StoreIndex = {count: state(0), items: group()};
export const numbers: StoreItem<number>[] = [state(0), emitter<number>(), group()];
// @ts-expect-error -- it has text
export const notNumbers: StoreItem<number> = state('');

const named: NamedGroup<typeof index> = namedGroup(index);
expectTypeOf(named.count).toEqualTypeOf<StateType<number>>();
expectTypeOf(named).not.toHaveProperty('title');
export const constructed: NamedGroup<typeof index> = new NamedGroup(index);
export class Labelled<Index extends object> extends NamedGroup<Index> {}

const request = asyncGroup<string, number, Error>();
of(1).pipe(transmit<string, number, Error>(request));
// @ts-expect-error -- the group succeeds with a number
of('text').pipe(transmit<string, number, Error>(request));

declare const abstract: AbstractEmitter<number>;
state(0).transmit(abstract);
state('').transmit(abstract, text => text.length);
of(1).pipe(transmit(abstract));
// @ts-expect-error -- it takes numbers
state('').transmit(abstract);

declare const end: EmitterOrSubject<number>;
state(0).receive(end);
state('').receive(end, value => value.toFixed());
state(0).select(end, end, (a, b) => a + b);
// @ts-expect-error -- a real Subject is judged by what it emits
state(0).receive(new Subject<number | string>());
export const wider: EmitterOrSubject<number> = emitter<number | string>();

changeDefaultComparison((a, b) => a.id === b.id);
