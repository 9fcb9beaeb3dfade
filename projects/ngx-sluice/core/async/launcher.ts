import {type Observable, type Observer, of} from 'rxjs';
import {probe} from '../engine/host';
import {HELD, initialization, postpone} from '../engine/initialization';
import type {Node} from '../engine/node';
import {guard} from '../errors/report';
import {contentKey} from '../values/content-key';
import {abort, type Request, Requests} from './requests';
import {patchState, type Ports} from './results';
import {runTask, type TaskFn, type TaskOptions} from './task';

/** Decides what each launch of an async group starts: nothing, a cache hit, a task or an effect. */
export class Launcher extends Requests {
  task: TaskFn<unknown, unknown> | undefined;
  options: TaskOptions = {};
  /** The last input, boxed because it may be `undefined`. */
  last: [input: unknown] | undefined;
  /** The launch that is being emitted. Only what starts meanwhile is known to be its request. */
  #emitting: Request | undefined;
  /** How many launches have not reached `transmit`, and whether those were cancelled. */
  #unseen = 0;
  #refusing = false;

  constructor(group: Node, ports: Ports, fallback: unknown) {
    super(group, ports, fallback);
    const {launch, success, fail, finish, state, value, error} = ports;
    launch.drive(success, fail, finish, state, error);
    success.drive(value);

    launch.gate = input => this.launch(input);
    success.intercept = result => {
      const key = this.#emitting?.key;
      if (key) this.cache?.set(key, result);
      this.settle(true, result);
    };
    fail.intercept = failure => this.settle(false, failure);
    success.gate = result => {
      value.push(result);
      success.send(result);
    };
    group.hold({unsubscribe: () => this.cancel()});
  }

  launch(input: unknown, request: Request = {}, pastCache = false): void {
    if (initialization) return postpone(HELD, () => this.launch(input, request, pastCache));
    if (this.group.completed) return abort(request);

    const {task, cache, ports} = this;
    let hit: {value: unknown} | undefined;
    request.key = cache && contentKey(input);
    if (!pastCache) guard(this.group, () => (hit = cache?.get(request.key)));
    const mode = (task && this.options.concurrency) ?? 'switch';

    // A request that is giving its result makes way, so that a subscriber can launch the next.
    if (mode === 'exhaust' && [...this.all].some(other => other !== this.delivering)) {
      abort(request);
      if (!hit) ports.launch.send(input);
      return;
    }

    this.last = [input];
    const source = hit ? of(hit.value) : task && runTask(task, input, this.options);
    if (source) {
      request.awaited = true;
      this.add(request);
      if (mode === 'switch') this.cancel(request);
    } else {
      this.unclaimed = request;
      this.#unseen++;
      this.#refusing = false;
    }
    patchState(ports, {inProgress: this.inProgress, successful: false, failed: false});
    ports.error.reset();

    if (hit) request.key = undefined;
    else this.#emit(input, request);
    if (!source || !this.all.has(request)) return;

    probe?.enter(hit ? ports.state : ports.launch);
    probe?.remember(request);
    probe?.leave();
    const start = (): void => this.subscribe(request, source);
    if (mode !== 'concat') return start();
    request.start = start;
    this.advance();
  }

  /**
   * Records a stream that reached `transmit`. A `shared` one sits after the flattening operator,
   * and so carries the answers to all launches.
   */
  claim(
    source: Observable<unknown>,
    then: Observer<unknown>,
    onCancel: () => void,
    shared: boolean,
  ): Request {
    const emitting = shared ? undefined : this.#emitting;
    const request: Request = {key: emitting?.key, onCancel: this.#apart(onCancel)};
    const launched = !!emitting || (!shared && this.#unseen > 0);
    if (launched && this.#unseen) this.#unseen--;
    if (this.group.completed || (launched && this.#refusing)) {
      then.complete();
      return request;
    }
    if (launched) {
      request.awaited = true;
      if (!emitting || emitting === this.unclaimed) this.unclaimed = undefined;
    }

    probe?.remember(request);
    this.add(request);
    this.refresh();
    this.subscribe(request, source, {
      next: then.next,
      error: this.#apart(then.error),
      complete: this.#apart(then.complete),
    });
    return request;
  }

  override cancel(except?: Request): void {
    this.#refusing = !this.task;
    super.cancel(except);
  }

  /** Drops the cache entry of an input, or all, and keeps answers on their way out of the cache. */
  invalidate(inputs: unknown[]): void {
    const key = inputs.length ? contentKey(inputs[0]) : undefined;
    if (inputs.length) this.cache?.entries.delete(key);
    else this.cache?.entries.clear();
    for (const request of this.all) {
      if (!inputs.length || request.key === key) request.key = undefined;
    }
  }

  reset(): void {
    this.cancel();
    this.invalidate([]);
    this.last = undefined;
  }

  #emit(input: unknown, request: Request): void {
    const outer = this.#emitting;
    this.#emitting = request;
    this.ports.launch.send(input);
    this.#emitting = outer;
  }

  /** What starts because a stream ends was queued earlier, whatever launch is being emitted now. */
  #apart(end: (error?: unknown) => void): (error?: unknown) => void {
    return error => {
      const outer = this.#emitting;
      this.#emitting = undefined;
      end(error);
      this.#emitting = outer;
    };
  }
}
