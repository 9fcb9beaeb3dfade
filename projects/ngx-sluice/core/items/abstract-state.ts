import type {Observable} from 'rxjs';
import {withNode} from '../host/node-key';
import {untrack} from '../host/untrack';
import {Connection} from '../links/connection';
import type {DataSource} from '../links/data-source';
import {streamOf} from '../links/stream';
import {StateNode} from '../nodes/state-node';
import {AbstractEmitter} from './abstract-emitter';
import {type Comparison, defaultComparator, toComparator} from './comparison';
import {nodeOf} from './lifecycle';
import type {
  AnySourceIfVoid,
  EmitterOrObservable,
  SpreadFn,
  WrapSignalsIn_toObservable,
} from './link-types';

/** Calling a state returns its value. */
export type StateGetter<T> = () => T;

/** A view of a state that can be read and used as a source, but not written. */
export interface ReadonlyState<T> {
  /** The present value. */
  (): T;
  /** The present value, and then each change. */
  readonly $: Observable<T>;
  /** The present value. */
  get(): T;
}

type Patch<T> = [T] extends [
  readonly unknown[] | Date | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>,
]
  ? never
  : [T] extends [object]
    ? Partial<T>
    : never;

/** A value that changes at once when written, and reaches its subscribers in the next microtask. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the base has the method
export abstract class AbstractState<T> extends AbstractEmitter<T> {
  static {
    // A state is a function, and compilers turn `state?.()` into `state.call(…)`.
    // eslint-disable-next-line @typescript-eslint/unbound-method -- they get the state as `this`
    const {call, apply, bind} = Function.prototype;
    Object.assign(this.prototype, {call, apply, bind});
  }

  /** @param createCell Returns the function that reads the value, which becomes the state. */
  protected constructor(initial: T, createCell: (node: object) => () => unknown) {
    const node = takePreparedNode() ?? new StateNode(initial, defaultComparator);
    super(node, createCell(node));
  }

  /** The present value, like calling the state. */
  get(): T {
    return (this as unknown as StateGetter<T>)();
  }

  /** Changes the value at once, unless it compares as equal. Subscribers follow in a microtask. */
  set(value: T): this {
    nodeOf<StateNode>(this).write(value);
    return this;
  }

  /** Sets what `updater` makes of the present value. Return a new object: don't change the old one. */
  update(updater: (value: T) => T): this {
    const node = nodeOf<StateNode>(this);
    if (!node.hasCompleted) node.write(untrack(() => updater(node.latest as T)));
    return this;
  }

  /** Sets some of an object's fields, and keeps the others. */
  patch(partial: Patch<T>): this {
    return this.update(value => ({...value, ...partial}));
  }

  /** Returns to the initial value. */
  reset(): this {
    return this.set(nodeOf<StateNode>(this).initial as T);
  }

  /** A view that can be read and linked from, but not written. */
  asReadonly(): ReadonlyState<T> {
    return readonlyView(nodeOf(this), () => this.get());
  }

  /** Decides which writes are no change. */
  compareBy(comparison: Comparison<T>): this {
    nodeOf<StateNode>(this).same = toComparator(comparison);
    return this;
  }

  /** Gives subscribers changes only, not the value they find. */
  useLazyEmission(): this {
    nodeOf<StateNode>(this).lazy = true;
    return this;
  }

  /** Like `useLazyEmission`, for the next link or subscription only. */
  useLazyEmissionOnce(): this {
    nodeOf<StateNode>(this).lazyOnce = true;
    return this;
  }

  /** Keeps the state and a data source in step. If the source has a value now, that value wins. */
  connect(source: DataSource<T> | DataSource<T | undefined>): this {
    const node = nodeOf<StateNode>(this);
    node.assertAlive();
    untrack(() => new Connection(node, source).open());
    return this;
  }
}

/** A state's reducer also gets the current value. */
export interface AbstractState<T> {
  /** Takes what `reducer` makes of each value of the source and of the current value. */
  receive<V>(
    source: EmitterOrObservable<V> | WrapSignalsIn_toObservable,
    reducer: SpreadFn<[value: V, current: T], T>,
  ): this;
  // Last, because that is the overload that `apply` and `Parameters` see.
  /** Takes each value of each source. Wrap a plain Angular signal in `toObservable()`. */
  receive(
    ...sources: (EmitterOrObservable<T> | AnySourceIfVoid<T> | WrapSignalsIn_toObservable)[]
  ): this;
}

/** The node that the next state is to stand in front of, in place of a new one. */
let preparedNode: StateNode | undefined;

/** Makes the state for a node that exists already. An async group does so on first use. */
export function stateInFrontOf<S>(node: StateNode, createState: (initial: never) => S): S {
  preparedNode = node;
  try {
    return createState(node.initial as never);
  } finally {
    preparedNode = undefined;
  }
}

function takePreparedNode(): StateNode | undefined {
  const node = preparedNode;
  preparedNode = undefined;
  return node;
}

/** Turns a function that reads a state's node into a source. */
export function readonlyView<T, Read extends () => T>(
  node: object,
  read: Read,
): Read & ReadonlyState<T> {
  const view = Object.assign(withNode(read, node), {get: read});
  return Object.defineProperty(view, '$', STREAM) as unknown as Read & ReadonlyState<T>;
}

/** Shared by all views, which keeps them small and their streams unallocated until used. */
const STREAM: PropertyDescriptor = {
  configurable: true,
  get(this: AbstractState<unknown>): Observable<unknown> {
    return streamOf(nodeOf(this));
  },
};
