import {misuse} from '../errors/misuse';
import type {Named} from '../errors/names';
import {report} from '../errors/report';
import type {AsyncContext} from '../host/async-context';
import {currentOrigin, type Origin, setOrigin} from '../host/origin';
import {probe} from '../host/probe';
import type {Scoped} from '../host/scope';
import {currentZone, type Zone} from '../host/zone';
import {type Ranked, rankOf} from './rank';

/** How often an item may fire in one flush, or re-enter itself, before it counts as a loop. */
export const LOOP_LIMIT = 100;

/** The same while requests answer at once. That is progress too, as when paging through a cache. */
export const ANSWER_LOOP_LIMIT = 10_000;

/** Of one node's tasks, those that compute its value run before those that deliver it. */
export const enum Job {
  COMPUTE,
  DELIVER,
}

interface TaskNode extends Ranked, Named, Scoped {
  /** The server render whose flush its tasks join. */
  readonly render: object | undefined;
}

/** Work that waits for its node's turn in a flush. */
export class Task {
  /** Whether it is in a flush. It is never in two, or in one twice. */
  queued = false;
  /** The zone of the latest write that asked for it. */
  zone: Zone | undefined = undefined;
  /** That write's context on a server. It is let go of when the task has run. */
  context: AsyncContext | undefined = undefined;
  /** On whose behalf that write was made. It is let go of too. */
  origin: Origin = undefined;
  private lastFlush = 0;
  /** How often it has run in the flush with that id. */
  private turns = 0;

  constructor(
    readonly node: TaskNode,
    readonly job: Job,
    private readonly work: () => void,
  ) {}

  /** Does the work, unless it has run `limit` times in this flush. It never throws. */
  perform(flushId: number, limit: number): void {
    this.turns = this.lastFlush === flushId ? this.turns + 1 : 0;
    this.lastFlush = flushId;
    this.queued = false;
    if (this.context) this.runInContext(this.context, limit);
    else this.run(limit);
  }

  private runInContext(context: AsyncContext, limit: number): void {
    this.context = undefined;
    context.runInAsyncScope(() => this.run(limit));
  }

  private run(limit: number): void {
    const {node, zone, turns} = this;
    const outer = currentOrigin();
    setOrigin(this.origin);
    this.origin = undefined;
    // What follows from delivering a value is the node's doing.
    probe?.enter(this.job === Job.DELIVER ? node : this);
    try {
      if (turns === limit) throw misuse('feedback-loop', node);
      if (turns > limit) return;
      if (zone && zone !== currentZone()) zone.run(this.work);
      else this.work();
    } catch (error) {
      report(error, node);
    } finally {
      setOrigin(outer);
      probe?.leave();
    }
  }
}

/** Each rank has a bucket for each job. */
function levelOf(rank: number, job: Job): number {
  return rank * 2 + job;
}

let lastId = 0;

/** Tasks in buckets by rank, so that they run upstream first and without recursion. */
export class Flush {
  running = false;
  /** Who was last asked to run its microtask. */
  microtaskOwner: unknown;
  /** The nodes that `catchUp` has looked at, which keeps its work linear. */
  checked: Set<unknown> | undefined;
  loopLimit = LOOP_LIMIT;
  private readonly id = ++lastId;
  private readonly buckets: (Task[] | undefined)[] = [];
  /** How many buckets hold tasks. None of them is below `lowest`. */
  filled = 0;
  private lowest = 0;
  /** The nodes that have a task here. It is made when someone first asks, which is rare. */
  private nodes: Set<unknown> | undefined;

  /** @param isInitialization Whether an initialization runs it. Any other waits for a microtask. */
  constructor(readonly isInitialization = false) {}

  add(task: Task): void {
    // An unranked node lands in the first bucket, and is sorted when the flush reaches it.
    const level = task.node.rank ? levelOf(task.node.rank, task.job) : 0;
    if (!this.filled || level < this.lowest) this.lowest = level;
    const bucket = this.buckets[level];
    if (bucket) {
      bucket.push(task);
    } else {
      this.buckets[level] = [task];
      this.filled++;
    }
    this.nodes?.add(task.node);
  }

  hasTaskOfAny(nodes: unknown[]): boolean {
    this.nodes ??= new Set(this.tasks().map(task => task.node));
    return nodes.some(node => this.nodes?.has(node));
  }

  /** Moves all tasks of another flush into this one. */
  takeOver(other: Flush): void {
    for (const task of other.tasks()) this.add(task);
    other.buckets.length = 0;
    other.filled = 0;
    other.nodes = undefined;
  }

  /** Runs the tasks, and those that they add. */
  drain(): void {
    this.running = true;
    while (this.filled) {
      const level = this.lowest;
      this.lowest++;
      const tasks = this.buckets[level];
      if (!tasks) continue;
      this.filled--;
      this.buckets[level] = undefined;
      for (const task of tasks) {
        if (levelOf(rankOf(task.node), task.job) > level) {
          this.add(task);
        } else {
          this.nodes?.delete(task.node);
          task.perform(this.id, this.loopLimit);
        }
      }
    }
    this.running = false;
  }

  private tasks(): Task[] {
    return this.buckets.flatMap(bucket => bucket ?? []);
  }
}
