import {
  type MonoTypeOperatorFunction,
  type Observable,
  observable,
  type Observer,
  type OperatorFunction,
  type Subject,
  type Subscribable,
} from 'rxjs';
import {misuse} from '../errors/misuse';
import type {Source} from '../links/inputs';
import {forward, type Reducer, Select, wait, Zip} from '../links/joins';
import {addEffect, addTap} from '../links/side-effects';
import {streamOf} from '../links/stream';
import type {Operator} from '../nodes/pipeline';
import {SourceNode} from '../nodes/source-node';
import {initializing} from '../scheduling/initialization';
import {AbstractItem} from './abstract-item';
import {nodeOf} from './lifecycle';
import {splitReducer, toSources, toTarget} from './link-arguments';
import type {
  AbstractTarget,
  AnySourceIfVoid,
  EmitterOrObservable,
  Writable,
  WrapSignalsIn_toObservable,
  JoinArguments,
  SpreadFn,
  Target,
} from './link-types';

type VoidItem = {readonly $: Observable<void>};

/** What emitters and states share: a stream of values, and the links that feed and use it. */
export abstract class AbstractEmitter<T> extends AbstractItem {
  /** Lets RxJS take the item itself, as in `from(item)`. */
  declare [Symbol.observable]: () => Subscribable<T>;

  static {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- the only way to get RxJS's key
    const key = observable;
    Object.assign(this.prototype, {
      [key](this: AbstractEmitter<unknown>): Observable<unknown> {
        return this.$;
      },
    });
  }

  /** Everything the item emits. Completes with the item. */
  get $(): Observable<T> {
    return streamOf(nodeOf(this)) as Observable<T>;
  }

  /** Takes what `reducer` makes of each value of the source. */
  receive<V>(
    source: EmitterOrObservable<V> | WrapSignalsIn_toObservable,
    reducer: SpreadFn<[value: V], T>,
  ): this;
  // Last, because that is the overload that `apply` and `Parameters` see.
  /** Takes each value of each source. Wrap a plain Angular signal in `toObservable()`. */
  receive(
    ...sources: (EmitterOrObservable<T> | AnySourceIfVoid<T> | WrapSignalsIn_toObservable)[]
  ): this;
  receive(...args: unknown[]): this {
    return link(this, args, (node, sources, reducer) => {
      for (const source of sources) forward(source, node, reducer);
    });
  }

  /** Takes what `reducer` makes of the sources' latest values, like `combineLatest` without glitches. */
  select<Values extends unknown[]>(...args: JoinArguments<Values, T>): this;
  /** A `void` item needs no reducer. */
  select(this: VoidItem, ...sources: EmitterOrObservable<unknown>[]): this;
  select(...args: unknown[]): this {
    return link(this, args, (...join) => new Select(...join));
  }

  /** Takes what `reducer` makes of the sources' first values, then their second ones, and so on. */
  zip<Values extends unknown[]>(...args: JoinArguments<Values, T>): this;
  /** A `void` item needs no reducer. */
  zip(this: VoidItem, ...sources: EmitterOrObservable<unknown>[]): this;
  zip(...args: unknown[]): this {
    return link(this, args, (...join) => new Zip(...join));
  }

  /** Like `select`, but only once: when every source has given a value. */
  wait<Values extends unknown[]>(...args: JoinArguments<Values, T>): this;
  /** A `void` item needs no reducer. */
  wait(this: VoidItem, ...sources: EmitterOrObservable<unknown>[]): this;
  wait(...args: unknown[]): this {
    return link(this, args, wait);
  }

  /** Forwards each value to the targets. */
  transmit(...targets: Target<T>[]): this;
  /** Sets a state to what `reducer` makes of each value and of that state's own. */
  transmit<V>(
    target: Writable<V> & {get(): V},
    reducer: NoInfer<SpreadFn<[value: T, targetValue: V], V>>,
  ): this;
  /** Forwards what `reducer` makes of each value. */
  transmit<V>(
    target: Writable<V> | AbstractTarget<V>,
    reducer: NoInfer<SpreadFn<[value: T], V>>,
  ): this;
  transmit(...args: unknown[]): this {
    const node = nodeOf<SourceNode>(this);
    const [ends, reducer] = splitReducer(args);
    node.assertAlive();
    const targets = ends.map(end => {
      const target = toTarget(end);
      if (!target) throw misuse('not-a-target', node);
      if (target instanceof SourceNode) target.assertAlive();
      return target;
    });
    initializing(() => {
      for (const target of targets) {
        if (target instanceof SourceNode) forward(node, target, reducer);
        else forwardToSubject(node, target, reducer);
      }
    });
    return this;
  }

  /** Runs the item's values through RxJS operators. After an error, it goes on with the next value. */
  effect(op1: OperatorFunction<T, unknown>): this;
  /** The same with two operators. */
  effect<A>(op1: OperatorFunction<T, A>, op2: OperatorFunction<A, unknown>): this;
  /** The same with three operators. */
  effect<A, B>(
    op1: OperatorFunction<T, A>,
    op2: OperatorFunction<A, B>,
    op3: OperatorFunction<B, unknown>,
  ): this;
  /** The same with four operators. */
  effect<A, B, C>(
    op1: OperatorFunction<T, A>,
    op2: OperatorFunction<A, B>,
    op3: OperatorFunction<B, C>,
    op4: OperatorFunction<C, unknown>,
  ): this;
  /** The same with five operators. */
  effect<A, B, C, D>(
    op1: OperatorFunction<T, A>,
    op2: OperatorFunction<A, B>,
    op3: OperatorFunction<B, C>,
    op4: OperatorFunction<C, D>,
    op5: OperatorFunction<D, unknown>,
  ): this;
  /** The same with six operators. */
  effect<A, B, C, D, E>(
    op1: OperatorFunction<T, A>,
    op2: OperatorFunction<A, B>,
    op3: OperatorFunction<B, C>,
    op4: OperatorFunction<C, D>,
    op5: OperatorFunction<D, E>,
    op6: OperatorFunction<E, unknown>,
  ): this;
  /** The same with seven operators. */
  effect<A, B, C, D, E, F>(
    op1: OperatorFunction<T, A>,
    op2: OperatorFunction<A, B>,
    op3: OperatorFunction<B, C>,
    op4: OperatorFunction<C, D>,
    op5: OperatorFunction<D, E>,
    op6: OperatorFunction<E, F>,
    op7: OperatorFunction<F, unknown>,
  ): this;
  /** The same with eight operators. */
  effect<A, B, C, D, E, F, G>(
    op1: OperatorFunction<T, A>,
    op2: OperatorFunction<A, B>,
    op3: OperatorFunction<B, C>,
    op4: OperatorFunction<C, D>,
    op5: OperatorFunction<D, E>,
    op6: OperatorFunction<E, F>,
    op7: OperatorFunction<F, G>,
    op8: OperatorFunction<G, unknown>,
  ): this;
  /** The same with nine operators or more. */
  effect<A, B, C, D, E, F, G, H>(
    op1: OperatorFunction<T, A>,
    op2: OperatorFunction<A, B>,
    op3: OperatorFunction<B, C>,
    op4: OperatorFunction<C, D>,
    op5: OperatorFunction<D, E>,
    op6: OperatorFunction<E, F>,
    op7: OperatorFunction<F, G>,
    op8: OperatorFunction<G, H>,
    op9: OperatorFunction<H, unknown>,
    ...more: OperatorFunction<never, unknown>[]
  ): this;
  effect(...operators: unknown[]): this {
    addEffect(nodeOf(this), operators as Operator[]);
    return this;
  }

  /** Calls a function, or an observer, with each value. */
  tap(observer: ((value: T) => void) | Partial<Observer<T>>): this {
    const handlers = typeof observer === 'function' ? {next: observer} : observer;
    addTap(nodeOf(this), handlers as Partial<Observer<unknown>>);
    return this;
  }

  /**
   * Passes everything the item emits through operators, once for all subscribers. A state's own
   * value is unaffected. Call it before or during initialization.
   */
  manage(...operators: MonoTypeOperatorFunction<T>[]): this {
    nodeOf<SourceNode>(this).addOperators(operators as Operator[]);
    return this;
  }
}

function link<I extends AbstractItem>(
  item: I,
  args: unknown[],
  wire: (node: SourceNode, sources: Source[], reducer: Reducer | undefined) => unknown,
): I {
  const node = nodeOf<SourceNode>(item);
  const [ends, reducer] = splitReducer(args);
  const sources = toSources(ends, node);
  initializing(() => wire(node, sources, reducer));
  return item;
}

function forwardToSubject(node: SourceNode, subject: Subject<unknown>, reducer?: Reducer): void {
  const link = addTap(node, {next: value => subject.next(reducer ? reducer(value) : value)});
  const stop = (): void => link.unsubscribe();
  node.hold(subject.subscribe({error: stop, complete: stop}));
}
