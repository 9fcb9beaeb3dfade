import type {GroupNode} from '../engine/group-node';
import {misuse} from '../errors/misuse';
import {AbstractGroup} from '../groups/abstract-group';
import type {AbstractState, ReadonlyState, StateGetter} from '../items/abstract-state';
import {Emitter} from '../items/emitter';
import {nodeOf} from '../items/lifecycle';
import {Cache} from './cache';
import {Launcher, whenWired} from './launcher';
import type {AsyncData} from './results';
import {runTask, type TaskFn, type TaskOptions} from './task';

/** A request's life as items: launch it, hear of its result, and show where it stands. */
export abstract class AbstractAsyncGroup<L, S, F = unknown> extends AbstractGroup {
  /** Starts a request for an input. It does not emit when the cache answers. */
  readonly launch = new Emitter<L>();
  readonly success = new Emitter<S>();
  readonly fail = new Emitter<F>();
  /** Follows each success and each failure. */
  readonly finish = new Emitter();
  readonly state: AbstractState<AsyncData> & StateGetter<AsyncData>;
  /** What `success` last emitted. It stays while the next request loads. */
  readonly value: ReadonlyState<S | undefined>;
  /** The last failure, until the next launch. */
  readonly error: ReadonlyState<F | undefined>;
  readonly #launcher: Launcher;

  /**
   * @param createState Makes the group's states, and so decides whether they are signals.
   * @param fallbackValue Emitted on `success` after each failure.
   */
  protected constructor(
    createState: <T>(initial: T) => AbstractState<T> & StateGetter<T>,
    fallbackValue?: S,
  ) {
    super();
    this.state = createState<AsyncData>({
      inProgress: false,
      successful: false,
      failed: false,
      successCounter: 0,
      failCounter: 0,
    }).compareBy('equals');
    const value = createState<S | undefined>(undefined).compareBy('strict');
    const error = createState<F | undefined>(undefined).compareBy('strict');
    this.value = value.asReadonly();
    this.error = error.asReadonly();

    const node = nodeOf<GroupNode>(this);
    node.requests = this.#launcher = new Launcher(
      node,
      {
        launch: nodeOf(this.launch),
        success: nodeOf(this.success),
        fail: nodeOf(this.fail),
        finish: nodeOf(this.finish),
        state: nodeOf(this.state),
        value: nodeOf(value),
        error: nodeOf(error),
      },
      fallbackValue,
    );
  }

  /** Lets the group run the request for each launch. The task returns a promise or an Observable. */
  useTask(task: TaskFn<L, S>, options: TaskOptions = {}): this {
    nodeOf(this).assertAlive();
    this.#launcher.task = input => runTask(task, input as L, options);
    this.#launcher.concurrency = options.concurrency;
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
    this.#launcher.cache = new Cache(lifetime, size);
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
      whenWired(() => launcher.launch(input, {resolve, reject})),
    );
    // The group shows the failure too, so the caller may ignore the promise.
    result.catch(() => undefined);
    return result as Promise<S>;
  }

  /** Stops all running and queued requests. They emit nothing. */
  cancel(): this {
    whenWired(() => this.#launcher.cancel());
    return this;
  }

  /** Launches the last input again, past the cache. Before the first launch it does nothing. */
  reload(): this {
    whenWired(() => this.#launcher.reload());
    return this;
  }

  /** Drops the cache entry of one input, or all entries. */
  invalidate(...input: [input?: L]): this {
    this.#launcher.invalidate(input);
    return this;
  }
}
