import {misuse} from '../errors/misuse';
import {report} from '../errors/report';
import {probe} from './host';
import {rankOf, walk} from './rank';
import type {SourceNode} from './source-node';

/** How often an item may fire in one flush, or re-enter itself, before it counts as a loop. */
export const LOOP_LIMIT = 100;

/** Work that waits for its node's turn in a flush. */
export class Task {
  queued = false;
  readonly #work: () => void;
  #lastQueue = 0;
  #turns = 0;

  /** @param lead 1 to run before the node's other tasks, as whatever computes its value must. */
  constructor(
    readonly node: SourceNode,
    work: () => void,
    readonly lead = 0,
  ) {
    this.#work = work;
  }

  schedule(): void {
    probe?.remember(this);
    if (this.queued) return;
    this.queued = true;
    if (!active) {
      const queue = (active = new Queue());
      void Promise.resolve().then(() => {
        queue.flush();
        active = undefined;
      });
    }
    active.add(this);
  }

  /** Does the work, unless it has had too many turns in the queue with this id. */
  run(queue: number): void {
    const turns = (this.#turns = this.#lastQueue === queue ? this.#turns + 1 : 0);
    this.#lastQueue = queue;
    this.queued = false;
    probe?.enter(this);
    try {
      if (turns < LOOP_LIMIT) this.#work();
      else if (turns === LOOP_LIMIT) throw misuse('feedback-loop', this.node);
    } catch (error) {
      report(error, this.node);
    }
    probe?.leave();
  }
}

/** Tasks in buckets by rank, so that a flush goes upstream first without recursion. */
class Queue {
  flushing = false;
  readonly #id = ++lastQueueId;
  /** The queue that this one interrupts. */
  readonly #outer = active;
  readonly #buckets: (Task[] | undefined)[] = [];
  #filled = 0;
  #lowest = 0;
  /** The nodes with a task here, and those that `catchUp` has looked at. They keep it linear. */
  #waiting: Set<unknown> | undefined;
  #checked: Set<unknown> | undefined;

  add(task: Task): void {
    // An unranked node lands in the first bucket, and is sorted when the flush reaches it.
    const level = task.node.rank && task.node.rank * 2 - task.lead;
    if (!this.#filled || level < this.#lowest) this.#lowest = level;
    if ((this.#buckets[level] ??= []).push(task) === 1) this.#filled++;
    this.#waiting?.add(task.node);
  }

  /** Takes over the interrupted queue's tasks, if one of them may still change one of `nodes`. */
  catchUp(nodes: SourceNode[]): void {
    const outer = this.#outer;
    if (!outer || !outer.#filled) return;
    const tasks = (): Task[] => outer.#buckets.flatMap(bucket => bucket ?? []);
    const waiting = (outer.#waiting ??= new Set(tasks().map(({node}) => node)));
    const ancestors = [...walk(nodes, 'upstream', (this.#checked ??= new Set()))];
    if (!ancestors.some(node => waiting.has(node))) return;
    for (const task of tasks()) this.add(task);
    outer.#buckets.length = outer.#filled = 0;
    waiting.clear();
  }

  /** Returns whether there was anything to run. */
  flush(): boolean {
    const busy = this.#filled > 0;
    this.flushing = true;
    while (this.#filled) {
      const level = this.#lowest++;
      const tasks = this.#buckets[level];
      if (!tasks) continue;
      this.#filled--;
      this.#buckets[level] = undefined;
      for (const task of tasks) {
        if (rankOf(task.node) * 2 - task.lead > level) {
          this.add(task);
        } else {
          this.#waiting?.delete(task.node);
          task.run(this.#id);
        }
      }
    }
    this.flushing = false;
    return busy;
  }
}

/** The queue that tasks go to. */
export let active: Queue | undefined;
let lastQueueId = 0;

/** Flushes what `action` schedules before returning, and leaves earlier writes to their microtask. */
export function inOwnQueue(action: (flush: () => boolean) => void): void {
  const outer = active;
  const queue = (active = new Queue());
  try {
    action(() => queue.flush());
  } finally {
    queue.flush();
    active = outer;
  }
}

/** Calls back in a microtask, once no state has a change left to deliver. */
export function afterFlush(callback: () => void): void {
  void Promise.resolve().then(() => (active ? afterFlush(callback) : callback()));
}
