import {expectTypeOf} from 'expect-type';
import {
  changeDefaultComparison,
  completeWith,
  type DataSource,
  emitter,
  Emitter,
  type EmitterOrObservable,
  type EmitterOrObservableTuple,
  type EmitterOrSubject,
  operator,
  type ReadonlyState,
  SluiceError,
  type SluiceErrorCode,
  type SpreadFn,
  startWithDefined,
  state,
  type StateGetter,
  type StateType,
} from 'ngx-sluice/core';
import {
  debounceTime,
  filter,
  from,
  map,
  Observable,
  of,
  type OperatorFunction,
  Subject,
  tap,
} from 'rxjs';

const count = state(0);
const text = state('');
const numbers = emitter<number>();
const signal = emitter();
declare const stream: Observable<boolean>;

// Factories
expectTypeOf(count).toEqualTypeOf<StateType<number>>();
expectTypeOf(count).toExtend<StateGetter<number>>();
expectTypeOf(signal).toEqualTypeOf<Emitter<void>>();
expectTypeOf(count.$).toEqualTypeOf<Observable<number>>();
expectTypeOf(from(numbers)).toEqualTypeOf<Observable<number>>();
expectTypeOf(from(count)).toEqualTypeOf<Observable<number>>();
state(0, item => expectTypeOf(item).toEqualTypeOf<StateType<number>>());
emitter<string>(item => expectTypeOf(item).toEqualTypeOf<Emitter<string>>());
expectTypeOf(count.named('a').useLazyEmission().receive(numbers).initialize()).toEqualTypeOf(count);

// Writing
signal.emit();
// @ts-expect-error -- a value is needed
numbers.emit();
// @ts-expect-error -- the wrong type
count.set('1');
// @ts-expect-error -- the wrong result
count.update(String);

const user = state({id: 1, name: ''});
user.patch({name: 'a'});
// @ts-expect-error -- an unknown key
user.patch({age: 1});
// @ts-expect-error -- not an object
count.patch(1);
// @ts-expect-error -- an array
state([1]).patch([2]);
// @ts-expect-error -- there may be nothing to patch
state<{id: number} | null>(null).patch({id: 1});

user.compareBy((a, b) => a.id === b.id).compareBy('strict');
changeDefaultComparison((a, b) => a === b);
// @ts-expect-error -- an unknown comparison
user.compareBy('deep');

expectTypeOf(count.asReadonly()).toEqualTypeOf<ReadonlyState<number>>();
// @ts-expect-error -- a view cannot be written
count.asReadonly().set(1);

declare const stored: DataSource<number | undefined>;
declare const strings: DataSource<string>;
count.connect(stored);
text.connect(strings);
// @ts-expect-error -- a source of another type
count.connect(strings);

// receive
count.receive(numbers, count.asReadonly(), of(1));
state<number | null>(null).receive(count);
signal.receive(count, text, stream);
count.receive(text, (value, current) => value.length + current);
numbers.receive(stream, value => (expectTypeOf(value).toBeBoolean(), 1));
count.receive(signal, () => 1);
// @ts-expect-error -- the wrong type
count.receive(text);
// @ts-expect-error -- the wrong type
numbers.receive(text);
// @ts-expect-error -- may be null
count.receive(state<number | null>(null));
// @ts-expect-error -- a state is not a reducer
count.receive(text, count);
// @ts-expect-error -- nor is a view
numbers.receive(text, count.asReadonly());
// @ts-expect-error -- an emitter has no current value
numbers.receive(text, (value: string, current: number) => current);
// @ts-expect-error -- not a source
count.receive(Promise.resolve(1));

// select, zip and wait
text.select(count, text.asReadonly(), stream, (...values) => {
  expectTypeOf(values).toEqualTypeOf<[number, string, boolean]>();
  return '';
});
text.select(count, stream, n => n.toFixed());
text.zip(count, stream, (n, flag) => (flag ? n.toFixed() : ''));
text.zip(count, stream, n => n.toFixed());
text.wait(count, stream, (n, flag) => (flag ? n.toFixed() : ''));
text.wait(count, stream, () => '');
state<'on' | 'off'>('on').select(stream, flag => (flag ? 'on' : 'off'));
signal.select(count, text).zip(count, stream).wait(numbers, text);
signal.wait(count, text, () => undefined);
// @ts-expect-error -- only a void item can do without a reducer
count.select(count, numbers);
// @ts-expect-error -- a state is not a reducer
count.zip(text, count);
// @ts-expect-error -- the wrong result
count.wait(text, value => value);
// @ts-expect-error -- more parameters than sources
count.select(count, (a: number, b: number) => a + b);

// transmit
numbers.transmit(
  count,
  new Subject<number>(),
  emitter<number | null>(),
  signal,
  new Subject<void>(),
);
numbers.transmit(text, (n, current) => current + n.toFixed());
numbers.transmit(emitter<string>(), n => n.toFixed());
numbers.transmit(new Subject<string>(), n => n.toFixed());
numbers.transmit(state<number[]>([]), (n, list) => [...list, n]);
signal.transmit(state(true), () => false);
signal.transmit(state<'on' | 'off'>('on'), () => 'off');
// @ts-expect-error -- the wrong type
numbers.transmit(text);
// @ts-expect-error -- the target is narrower
emitter<number | null>().transmit(count);
// @ts-expect-error -- a view is no target
numbers.transmit(count.asReadonly());
// @ts-expect-error -- nor is an Observable
numbers.transmit(of(1));
// @ts-expect-error -- the wrong result
numbers.transmit(text, n => n);
// @ts-expect-error -- a state is not a reducer
numbers.transmit(text, text);
// @ts-expect-error -- an emitter has no current value
numbers.transmit(numbers, (n: number, current: number) => current);

// effect, tap and manage
numbers.effect(
  map(n => n.toFixed()),
  map(s => s.length),
  map(n => [n]),
  map(list => list.join()),
  map(s => ({s})),
  map(({s}) => s.length),
  map(n => n > 0),
  map(flag => (flag ? 'a' : 'b')),
  tap(last => expectTypeOf(last).toEqualTypeOf<'a' | 'b'>()),
);
numbers.tap(n => n.toFixed()).tap({next: n => n.toFixed()});
numbers.manage(
  filter(n => n > 0),
  debounceTime(1),
);
// @ts-expect-error -- an operator for another type
numbers.effect(map((s: string) => s));
// @ts-expect-error -- a listener for another type
numbers.tap((s: string) => s);
// @ts-expect-error -- changes the type
numbers.manage(map(String));

// Operators
expectTypeOf(stream.pipe(completeWith(signal.$, true))).toEqualTypeOf(stream);
expectTypeOf(count.$.pipe(startWithDefined(() => stored.get()))).toEqualTypeOf(count.$);
expectTypeOf(count.$.pipe(startWithDefined(() => stored.$))).toEqualTypeOf(count.$);
expectTypeOf(operator<number, string>(() => undefined)).toEqualTypeOf<
  OperatorFunction<number, string>
>();

// Types for users' own signatures
expectTypeOf(count).toExtend<EmitterOrObservable<number> & EmitterOrSubject<number>>();
expectTypeOf<[typeof count, typeof stream]>().toExtend<
  EmitterOrObservableTuple<[number, boolean]>
>();
expectTypeOf((n: number) => n.toFixed()).toExtend<SpreadFn<[number], string>>();
expectTypeOf(new SluiceError('completed').code).toEqualTypeOf<SluiceErrorCode>();
