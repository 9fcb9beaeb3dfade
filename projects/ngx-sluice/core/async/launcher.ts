import {type Observable, of, Subscription} from 'rxjs';
import {untrack} from '../engine/host';
import {initialization, postpone, Stage} from '../engine/initialization';
import type {Node} from '../engine/node';
import {LOOP_LIMIT} from '../engine/scheduler';
import {misuse} from '../errors/misuse';
import {guard, report} from '../errors/report';
import {contentKey} from '../values/content-key';
import {abort, type Request} from './request';
import {Requests} from './requests';
import {emitLaunch, patchState, type Ports} from './results';
import {runTask, type TaskFn, type TaskOptions} from './task';

/** Decides what each launch of an async group starts: nothing, a cache hit, a task or an effect. */
export class Launcher extends Requests {
  task: TaskFn<unknown, unknown> | undefined;
  options: TaskOptions | undefined;
  /** The last input, boxed because it may be `undefined`. */
  #last: [input: unknown] | undefined;
  /** How many requests, each answering at once and launching the next, led to the present one. */
  #depth = 0;

  constructor(group: Node, ports: Ports, fallback: unknown) {
    super(group, ports, fallback);
    const {launch, success, fail, finish, state, value, error} = ports;
    for (const port of [success, fail, finish, state, error]) port.driver = launch;
    value.driver = success;

    launch.gate = input => whenWired(() => this.launch(input));
    success.intercept = result => this.settle(true, result);
    fail.intercept = failure => this.settle(false, failure);
    success.gate = result => {
      value.push(result);
      success.send(result);
    };
  }

  launch(input: unknown, request: Request = {}, pastCache = false): void {
    const {group, ports, task, cache, options = {}} = this;
    const {concurrency = 'switch'} = options;
    const previous = this.newest;
    const depth = this.#depth + 1;
    if (depth > LOOP_LIMIT) report(misuse('feedback-loop', ports.launch), group);
    if (depth > LOOP_LIMIT || group.completed) return abort(request);

    const key = cache && contentKey(input);
    let hit: {value: unknown} | undefined;
    if (!pastCache) guard(group, () => (hit = cache?.get(key)));

    // A request that is giving its result makes way, so that a subscriber can launch the next.
    if (concurrency === 'exhaust' && previous && !previous.delivering) {
      if (!hit) ports.launch.send(input);
      return abort(request);
    }

    this.#last = [input];
    patchState(ports, {inProgress: true, successful: false, failed: false});
    ports.error.push(undefined);

    const source = hit ? of(hit.value) : task && runTask(task, input, options);
    if (source) {
      request.launched = true;
      this.add((this.newest = request));
      if (!hit) request.key = key;
      if (concurrency === 'switch') this.cancel(request);
    }
    if (!hit) this.handover.emit(key, !!task, () => emitLaunch(ports, input, request));
    if (!source) return;

    const start = (): void => this.#start(request, source, depth);
    if (concurrency === 'concat' && previous && this.all.has(previous)) previous.next = start;
    else start();
  }

  reload(): void {
    if (this.#last) this.launch(this.#last[0], {}, true);
  }

  /** Drops the cache entry of an input, or all, and keeps answers on their way out of the cache. */
  invalidate(inputs: unknown[]): void {
    const key = contentKey(inputs[0]);
    if (inputs.length) this.cache?.entries.delete(key);
    else this.cache?.entries.clear();
    for (const request of this.all) {
      if (!inputs.length || request.key === key) request.key = undefined;
    }
  }

  reset(): void {
    this.cancel();
    this.invalidate([]);
    this.#last = undefined;
  }

  complete(): void {
    // Its effects end first, or they would start their queued launches.
    this.ports.launch.complete();
    this.cancel();
  }

  #start(request: Request, source: Observable<unknown>, depth: number): void {
    if (!this.all.has(request)) return;
    const subscription = new Subscription();
    request.stop = () => subscription.unsubscribe();
    // A source that answers at once can be cancelled before there is anything to unsubscribe.
    const settle = (successful: boolean, result: unknown): void => {
      if (!subscription.closed) this.settle(successful, result, request);
    };

    const outer = this.#depth;
    this.#depth = depth;
    const running = source.subscribe({
      next: value => settle(true, value),
      error: (error: unknown) => {
        settle(false, error);
        this.remove(request);
      },
      complete: () => this.remove(request),
    });
    this.#depth = outer;
    guard(this.group, () => subscription.add(running));
  }
}

/** Runs a command now, or in its turn once the items being initialized have their first values. */
export function whenWired(command: () => void): void {
  if (initialization) postpone(Stage.HELD, command);
  else untrack(command);
}
