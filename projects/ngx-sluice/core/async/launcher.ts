import {type Observable, of, Subscription} from 'rxjs';
import {causedBy, probe} from '../host/probe';
import type {EmitterController, EmitterNode} from '../nodes/emitter-node';
import type {GroupController} from '../nodes/group-node';
import {isInitializing, postpone, Stage} from '../scheduling/initialization';
import {contentKey} from '../values/content-key';
import {equals} from '../values/equals';
import type {Entry} from './cache';
import {HeldAnswers} from './held-answers';
import {Lane} from './queue';
import {Abort, Request} from './request';
import type {Requests} from './requests';
import {showLaunch, showProgress} from './results';
import {runTask, type TaskFn, type TaskOptions} from './task';

/** Takes an async group's commands, and decides what each launch starts. */
export class Launcher implements EmitterController, GroupController {
  task: TaskFn<unknown, unknown> | undefined;
  /** The last launch that was not ignored. */
  last: Request | undefined;
  private options: TaskOptions | undefined;

  constructor(readonly requests: Requests) {}

  private get concurrency(): TaskOptions['concurrency'] {
    return this.options?.concurrency ?? 'switch';
  }

  useTask(task: TaskFn<unknown, unknown>, options: TaskOptions | undefined): void {
    this.task = task;
    this.options = options;
    if (options?.keepValue === false) this.requests.heldAnswers ??= new HeldAnswers();
  }

  handleWrite(emitter: EmitterNode, value: unknown): void {
    const {group, ports} = this.requests;
    if (emitter !== ports.launches) {
      return this.requests.settleByHand(emitter === ports.successes, value);
    }
    // What runs a launch is set up in `onInit`. While the owner is still collecting, it has to wait.
    const isUnwired = group.awaitsInitialization || emitter.awaitsInitialization;
    if (isUnwired) emitter.wake();
    const mustWait = isUnwired && !emitter.initializedIn && !this.task;
    if (mustWait) emitter.inStage(Stage.EVENTS, () => emitter.accept(value));
    else emitter.accept(value);
  }

  handleManaged(emitter: EmitterNode, value: unknown): void {
    const {ports, heldAnswers} = this.requests;
    if (emitter === ports.launches) return this.submit(new Request(value));
    if (emitter === ports.successes) {
      const request = heldAnswers?.take(value);
      if (!this.isOutdated(request)) ports.lastValue.write(value);
    }
    emitter.send(value);
  }

  submit(request: Request): void {
    const answered = this.requests.delivering;
    this.showWhileWaiting(true);
    this.command(() => this.decide(request, answered, true), request);
  }

  reload(): void {
    const answered = this.requests.delivering;
    if (this.last) this.showWhileWaiting(true);
    this.command(() => {
      if (this.last) this.decide(new Request(this.last.input), answered, false);
    });
  }

  cancel(): void {
    this.showWhileWaiting(false);
    this.command(() => this.requests.cancel(Abort.CANCELLED));
  }

  /** Drops the cache entry of an input, or all, and keeps answers on their way out of the cache. */
  invalidate(inputs: unknown[]): void {
    const {requests} = this;
    const key = contentKey(inputs[0]);
    requests.enqueue(Lane.COMMANDS, () => {
      if (inputs.length) requests.cache?.answers.delete(key);
      else requests.cache?.answers.clear();
      for (const request of requests.all) {
        if (!inputs.length || request.key === key) request.invalidated = true;
      }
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

  /** A subscriber's command waits for its turn, but the next subscriber may ask `inProgress` now. */
  private showWhileWaiting(inProgress: boolean): void {
    if (this.requests.isBusy) showProgress(this.requests.ports, inProgress);
  }

  /** Queues a command, once the items that are being initialized have their first values. */
  private command(step: () => void, request?: Request): void {
    const {requests} = this;
    if (isInitializing()) {
      postpone(Stage.SIDE_EFFECTS, () => this.command(step, request));
    } else if (requests.isEndlessLoop(requests.ports.launches)) {
      request?.giveUp(requests.group, Abort.LOOP);
    } else {
      requests.enqueue(Lane.COMMANDS, step);
    }
  }

  /** @param answered The request whose subscriber asked for this launch, if any. */
  private decide(request: Request, answered: Request | undefined, mayUseCache: boolean): void {
    const {group} = this.requests;
    if (group.hasCompleted) return request.giveUp(group, Abort.COMPLETED);

    const hit = this.askCache(request, mayUseCache);
    const isAdmitted = this.applyConcurrency(request, answered);
    if (isAdmitted) this.launch(request, hit);
  }

  /** Gives the entry that answers the request, or else notes where its answer is to be cached. */
  private askCache(request: Request, mayUseCache: boolean): Entry | undefined {
    const {cache, group} = this.requests;
    if (!cache) return undefined;

    const key = contentKey(request.input);
    const hit = mayUseCache ? group.guard(() => cache.find(key)) : undefined;
    if (hit) request.isHit = true;
    else request.key = key;
    return hit;
  }

  /** Ignores the request, which gives false, or makes it the last one and replaces those it should. */
  private applyConcurrency(request: Request, answered: Request | undefined): boolean {
    const {requests, task, concurrency} = this;
    const {group, ports, newest} = requests;

    // A request that has just answered makes way, so that its subscribers can launch the next.
    if (concurrency === 'exhaust' && newest && newest !== answered) {
      if (!request.isHit) ports.launches.send(request.input);
      request.giveUp(group, Abort.IGNORED);
      return false;
    }

    this.showAsLast(request);
    if (concurrency !== 'switch') return true;
    if (task) requests.cancel(Abort.REPLACED);
    // Without a task, the user's operators replace requests. They never hear of a hit, so that does
    // it here, though nothing says that it should replace another hit.
    else if (request.isHit) requests.cancel(Abort.REPLACED, ({isHit}) => !!isHit);
    return true;
  }

  /** Records the request, emits `launch` unless the cache has answered, and has the request start. */
  private launch(request: Request, hit: Entry | undefined): void {
    const {requests, task} = this;
    const source = this.sourceFor(request, hit);
    // The user's operators take it from here.
    if (!source) return this.emitLaunch(request);

    const ahead = this.concurrency === 'concat' ? requests.newest : undefined;
    request.launched = true;
    requests.newest = request;
    requests.add(request);

    const start = (): void => this.start(request, source);
    // It takes its place before `launch` emits, whose subscribers may end the one ahead of it.
    if (ahead) ahead.startNext = start;
    if (!hit) this.emitLaunch(request);
    if (!task) start();
    // The subscribers of `launch` may have cancelled or replaced it, and their commands go first.
    else if (!ahead) requests.enqueue(Lane.COMMANDS, start);
  }

  private showAsLast(request: Request): void {
    const {ports} = this.requests;
    const previous = this.last;
    this.last = request;
    if (this.isOutdated(previous)) ports.lastValue.write(undefined);
    showLaunch(ports);
  }

  private sourceFor(request: Request, hit: Entry | undefined): Observable<unknown> | undefined {
    if (hit) return of(hit.value);
    return this.task && runTask(this.task, request.input, this.options ?? {});
  }

  /** Whether `value` must not show a launch's answer, because another input came after it. */
  private isOutdated(request: Request | undefined): boolean {
    const mustMatch = this.options?.keepValue === false && !!request?.launched;
    return mustMatch && !equals(request.input, this.last?.input);
  }

  private emitLaunch(request: Request): void {
    const {streams, ports} = this.requests;
    streams.duringLaunch(request.key, !!this.task, () => ports.launches.send(request.input));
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
