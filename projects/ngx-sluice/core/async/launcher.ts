import {type Observable, of, Subscription} from 'rxjs';
import {causedBy, probe} from '../host/probe';
import type {EmitterController, EmitterNode} from '../nodes/emitter-node';
import type {GroupController} from '../nodes/group-node';
import {isInitializing, postpone, Stage} from '../scheduling/initialization';
import {contentKey} from '../values/content-key';
import {equals} from '../values/equals';
import {Lane} from './queue';
import {Abort, Request} from './request';
import type {Requests} from './requests';
import {showLaunch} from './results';
import {runTask, type TaskFn, type TaskOptions} from './task';

/** Takes an async group's commands, and decides what each launch starts. */
export class Launcher implements EmitterController, GroupController {
  task: TaskFn<unknown, unknown> | undefined;
  options: TaskOptions | undefined;
  /** The last launch that was not ignored. */
  last: Request | undefined;

  constructor(readonly requests: Requests) {}

  handleWrite(emitter: EmitterNode, value: unknown): void {
    const {group, ports} = this.requests;
    if (emitter !== ports.launches) {
      return this.requests.settle(new Request(), emitter === ports.successes, value, Lane.COMMANDS);
    }
    // What runs a launch is set up in `onInit`. While the owner is still collecting, it has to wait.
    const isUnwired = group.awaitsInitialization || emitter.awaitsInitialization;
    if (isUnwired) emitter.wake();
    if (isUnwired && !emitter.initializedIn && !this.task)
      emitter.inStage(Stage.EVENTS, () => emitter.accept(value));
    else emitter.accept(value);
  }

  handleManaged(emitter: EmitterNode, value: unknown): void {
    const {ports, delivering} = this.requests;
    if (emitter === ports.launches) return this.submit(new Request(value));
    if (emitter === ports.successes && !this.isOutdated(delivering)) ports.lastValue.write(value);
    emitter.send(value);
  }

  submit(request: Request): void {
    const answered = this.requests.delivering;
    this.command(() => this.decide(request, answered, true), request);
  }

  reload(): void {
    const answered = this.requests.delivering;
    this.command(() => this.last && this.decide(new Request(this.last.input), answered, false));
  }

  cancel(): void {
    this.command(() => this.requests.cancel(Abort.CANCELLED));
  }

  /** Drops the cache entry of an input, or all, and keeps answers on their way out of the cache. */
  invalidate(inputs: unknown[]): void {
    const {requests} = this;
    const key = contentKey(inputs[0]);
    requests.enqueue(Lane.COMMANDS, () => {
      if (inputs.length) requests.cache?.answers.delete(key);
      else requests.cache?.answers.clear();
      for (const request of requests.all)
        if (!inputs.length || request.key === key) request.key = null;
    });
  }

  /** Does not wait for its turn, because the group's states are about to complete. */
  complete(): void {
    const {requests} = this;
    // Its effects end first, or they would start their queued launches.
    requests.ports.launches.complete();
    requests.cancel(Abort.COMPLETED);
    requests.drained();
  }

  /** Queues a command, once the items that are being initialized have their first values. */
  private command(step: () => void, request?: Request): void {
    const {requests} = this;
    if (isInitializing()) postpone(Stage.SIDE_EFFECTS, () => this.command(step, request));
    else if (requests.isEndlessLoop(requests.ports.launches))
      request?.giveUp(requests.group, Abort.LOOP);
    else requests.enqueue(Lane.COMMANDS, step);
  }

  /** @param answered The request whose subscriber asked for this launch, if any. */
  private decide(request: Request, answered: unknown, mayUseCache: boolean): void {
    const {input} = request;
    const {requests, task, options = {}} = this;
    const {group, ports, cache, newest} = requests;
    const {concurrency = 'switch'} = options;
    if (group.hasCompleted) return request.giveUp(group, Abort.COMPLETED);

    const key = cache && contentKey(input);
    let hit: {value: unknown} | undefined;
    if (cache && mayUseCache) group.guard(() => (hit = cache.find(key)));

    // A request that has just answered makes way, so that its subscribers can launch the next.
    if (concurrency === 'exhaust' && newest && newest !== answered) {
      if (!hit) ports.launches.send(input);
      return request.giveUp(group, Abort.IGNORED);
    }

    const previous = this.last;
    this.last = request;
    if (this.isOutdated(previous)) ports.lastValue.write(undefined);
    showLaunch(ports);

    const source = hit ? of(hit.value) : task && runTask(task, input, options);
    if (!source) return this.emitLaunch(key, request);

    // Without a task, nothing says that one hit should replace another.
    if (concurrency === 'switch') requests.cancel(Abort.REPLACED, ({isHit}) => isHit && !task);
    request.launched = true;
    request.isHit = !!hit;
    if (!hit) request.key = key;
    requests.add((requests.newest = request));

    const start = (): void => this.start(request, source);
    // It takes its place before `launch` emits, whose subscribers may end the one ahead of it.
    const ahead = concurrency === 'concat' && newest;
    if (ahead) ahead.startNext = start;
    if (!hit) this.emitLaunch(key, request);
    if (!task) start();
    // The subscribers of `launch` may have cancelled or replaced it, and their commands go first.
    else if (!ahead) requests.enqueue(Lane.COMMANDS, start);
  }

  /** Whether `value` must not show a launch's answer, because another input came after it. */
  private isOutdated(request: Request | undefined): boolean {
    const mustMatch = this.options?.keepValue === false && !!request?.launched;
    return mustMatch && !equals(request.input, this.last?.input);
  }

  private emitLaunch(key: string | undefined, request: Request): void {
    const {streams, ports} = this.requests;
    streams.duringLaunch(key, !!this.task, () => ports.launches.send(request.input));
    // The launch is the cause of the request's results, however late they come.
    if (probe) causedBy(ports.launches, () => probe?.remember(request));
  }

  private start(request: Request, source: Observable<unknown>): void {
    const {requests} = this;
    if (request.cancelled) return;
    // A source that answers at once can be cancelled before there is anything to unsubscribe.
    const subscription = new Subscription();
    request.stop = () => subscription.unsubscribe();

    const running = source.subscribe({
      next: value => requests.settle(request, true, value),
      error: (error: unknown) => {
        requests.settle(request, false, error);
        requests.end(request);
      },
      complete: () => requests.end(request),
    });
    requests.group.guard(() => subscription.add(running));
  }
}
