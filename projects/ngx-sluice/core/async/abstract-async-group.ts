import {misuse} from '../errors/misuse';
import {AbstractGroup} from '../groups/abstract-group';
import {
  type AbstractState,
  type ReadonlyState,
  type StateGetter,
  stateInFrontOf,
} from '../items/abstract-state';
import {Emitter} from '../items/emitter';
import {type Lifecycle, nodeOf} from '../items/lifecycle';
import type {GroupNode} from '../nodes/group-node';
import type {Owner} from '../nodes/node';
import {type Comparator, StateNode} from '../nodes/state-node';
import {equals} from '../values/equals';
import {Cache} from './cache';
import {Launcher} from './launcher';
import {Request} from './request';
import {Requests} from './requests';
import {type AsyncData, IDLE, type Ports} from './results';
import type {TaskFn, TaskOptions} from './task';

type StateFactory = <T>(initial: T) => AbstractState<T> & StateGetter<T>;
type ViewFactory = <T>(node: object) => ReadonlyState<T>;

/** A request's life as items: launch it, hear of its result, and show where it stands. */
export abstract class AbstractAsyncGroup<L, S, F = unknown> extends AbstractGroup {
  /** Starts a request for an input. It does not emit when the cache answers. */
  readonly launch = new Emitter<L>();
  /** Emits each answer. */
  readonly success = new Emitter<S>();
  /** Emits each failure. */
  readonly fail = new Emitter<F>();
  /** Follows each success and each failure. */
  readonly finish = new Emitter();
  readonly #launcher: Launcher;
  readonly #createState: StateFactory;
  readonly #createView: ViewFactory;
  #state: (AbstractState<AsyncData> & StateGetter<AsyncData>) | undefined;
  #value: ReadonlyState<S | undefined> | undefined;
  #error: ReadonlyState<F | undefined> | undefined;

  /**
   * @param createState Makes the group's states, and so decides whether they are signals.
   * @param fallbackValue Emitted on `success` after each failure.
   * @param createView Not public API. Makes `value` and `error` lighter than a state with a view.
   */
  protected constructor(
    createState: StateFactory,
    fallbackValue?: S,
    createView: ViewFactory = node => stateInFrontOf(node as StateNode, createState).asReadonly(),
  ) {
    super();
    this.#createState = createState;
    this.#createView = createView;
    this.#launcher = assemble(this, fallbackValue);
  }

  /** Where the group's requests stand. */
  get state(): AbstractState<AsyncData> & StateGetter<AsyncData> {
    // Made on first use: a signal weighs twice as much as its node, and many are never read.
    this.#state ??= stateInFrontOf(
      this.#launcher.requests.ports.progress,
      this.#createState<AsyncData>,
    );
    return this.#state;
  }

  /** What `success` last emitted. It stays while the next request loads, unless `keepValue` is off. */
  get value(): ReadonlyState<S | undefined> {
    this.#value ??= this.#createView(this.#launcher.requests.ports.lastValue);
    return this.#value;
  }

  /** The last failure, until the next launch or success. */
  get error(): ReadonlyState<F | undefined> {
    this.#error ??= this.#createView(this.#launcher.requests.ports.lastError);
    return this.#error;
  }

  /** Lets the group run the request for each launch. The task returns a promise or an Observable. */
  useTask(task: TaskFn<L, S>, options?: TaskOptions): this {
    nodeOf(this).assertAlive();
    this.#launcher.useTask(task as TaskFn<unknown, unknown>, options);
    return this;
  }

  /**
   * Answers a repeated input from memory.
   *
   * @param lifetime Seconds, with `0` for ever, or a function that says whether an entry may be used.
   * @param size The most entries to keep, with `0` for no limit. The oldest leaves first.
   */
  useCache(lifetime: number | (() => boolean), size = 10): this {
    nodeOf(this).assertAlive();
    this.#launcher.requests.cache = new Cache(lifetime, size);
    return this;
  }

  /**
   * Launches the task, and settles with that launch's first result. It rejects with an `AbortError`
   * if there will be none.
   */
  run(input: L): Promise<S> {
    const launcher = this.#launcher;
    nodeOf(this.launch).wake();
    if (!launcher.task && !this.isCompleted()) throw misuse('no-task', nodeOf(this));

    const result = new Promise((resolve, reject) =>
      launcher.submit(new Request(input, {resolve, reject})),
    );
    // The group shows the failure too, so the caller may ignore the promise.
    result.catch(() => undefined);
    return result as Promise<S>;
  }

  /** Stops all running and queued requests. They emit nothing. */
  cancel(): this {
    this.#launcher.cancel();
    return this;
  }

  /** Launches the last input again, past the cache. Before the first launch it does nothing. */
  reload(): this {
    this.#launcher.reload();
    return this;
  }

  /** Drops the cache entry of one input, or all entries. */
  invalidate(...input: [input?: L]): this {
    this.#launcher.invalidate(input);
    return this;
  }
}

/** Adds the nodes of a group's states, and puts its emitters under the control of its launcher. */
function assemble(
  item: Record<'launch' | 'success' | 'fail' | 'finish', Lifecycle> & AbstractGroup,
  fallback: unknown,
): Launcher {
  const group = nodeOf<GroupNode>(item);
  const addState = (name: string, initial: unknown, same: Comparator): StateNode => {
    const node = new StateNode(initial, same);
    node.name = name;
    group.adopt(node);
    return node;
  };
  const ports: Ports = {
    launches: nodeOf(item.launch),
    successes: nodeOf(item.success),
    failures: nodeOf(item.fail),
    finishes: nodeOf(item.finish),
    progress: addState('state', IDLE, equals),
    lastValue: addState('value', undefined, Object.is),
    lastError: addState('error', undefined, Object.is),
  };
  const {launches, successes, failures, finishes, progress, lastValue, lastError} = ports;
  for (const port of [successes, failures, finishes, progress, lastError]) port.dependOn(launches);
  lastValue.dependOn(successes);

  const launcher = new Launcher(new Requests(group, ports, fallback));
  group.controller = launcher;
  for (const emitter of [launches, successes, failures]) emitter.controller = launcher;
  return launcher;
}

/** The requests of an async group, given its node. */
export function requestsOf(group: Owner | undefined): Requests | undefined {
  const controller = (group as GroupNode | undefined)?.controller;
  return controller instanceof Launcher ? controller.requests : undefined;
}
