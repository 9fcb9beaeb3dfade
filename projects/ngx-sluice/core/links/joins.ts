import type {LinkEnd} from '../nodes/link';
import type {SourceNode} from '../nodes/source-node';
import {StateNode} from '../nodes/state-node';
import {Job, Task} from '../scheduling/flush';
import {isInitializing} from '../scheduling/initialization';
import {catchUp, isFlushing, schedule} from '../scheduling/scheduler';
import {addInput, type Input, type Receiver, type Source} from './inputs';

export type Reducer = (...values: unknown[]) => unknown;

/** Links a source to `target`: `receive`, and `transmit` to an item. */
export function forward(source: Source, target: SourceNode, reducer?: Reducer): void {
  addInput(target, source, reducer ? reducing(target, reducer) : target);
}

/** A state's reducer also gets the state's own value. */
function reducing(target: SourceNode, reducer: Reducer): Receiver {
  if (target instanceof StateNode) {
    return {write: value => target.write(reducer(value, target.latest))};
  }
  return {write: value => target.write(reducer(value))};
}

/**
 * Several sources as one input, which an error in any of them ends. Create it inside `initializing`,
 * so that no source delivers before all are linked.
 */
abstract class Join implements Receiver {
  /** It drops the combinations that it still has. */
  isDone: boolean | undefined;
  /** By source. One that has ended is forgotten, so that it does not keep its store alive. */
  protected readonly inputs: (Input | undefined)[];

  constructor(
    protected readonly target: SourceNode,
    sources: Source[],
    protected readonly reducer: Reducer | undefined,
  ) {
    this.inputs = sources.map((source, index) => addInput(target, source, this, index));
  }

  abstract write(value: unknown, index: number): void;

  sourceEnded(index: number): void {
    this.inputs[index] = undefined;
  }

  stop(): void {
    for (const input of this.inputs) input?.unsubscribe();
  }

  protected combine(values: unknown[]): void {
    if (!this.isDone && !this.target.hasCompleted) this.target.write(this.reducer?.(...values));
  }
}

/** Combines the latest values of the sources, once the states among them have settled. */
export class Select extends Join {
  /** Each source's latest value, with a hole until it has one. */
  private readonly latest = new Array<unknown>(this.inputs.length);
  /** How many sources have yet to give a value. */
  private missing = this.inputs.length;
  private states = this.inputs
    .map(input => input?.source)
    .filter(source => source instanceof StateNode);
  /** Marks the sources with a value that the reducer has yet to get. */
  private unused: boolean[] | undefined;
  /** Earlier combinations of events, which wait for the states to settle too. */
  private backlog: unknown[][] | undefined;
  private task: Task | undefined;

  write(value: unknown, index: number): void {
    const values = this.latest;
    // A state only has a latest value, but each event counts.
    if (this.unused?.[index] && !this.isFromState(index)) {
      this.backlog ??= [];
      this.backlog.push([...values]);
      this.unused = undefined;
    }
    if (!(index in values)) this.missing--;
    values[index] = value;
    if (this.missing) return;

    this.unused ??= [];
    this.unused[index] = true;
    // A write from before this link was made may have reached some of the states and not others.
    if (this.states.length > 1) catchUp(this.states);
    if (isInitializing() || isFlushing() || isUnsettled(this.states)) {
      this.task ??= new Task(this.target, Job.COMPUTE, this.compute.bind(this));
      schedule(this.task);
    } else {
      this.compute();
    }
  }

  override sourceEnded(index: number): void {
    super.sourceEnded(index);
    this.states = this.states.filter(({hasCompleted}) => !hasCompleted);
  }

  private isFromState(index: number): boolean {
    return this.inputs[index]?.source instanceof StateNode;
  }

  private compute(): void {
    if (!this.unused) return;
    this.unused = undefined;
    for (let events = this.backlog?.shift(); events; events = this.backlog?.shift()) {
      const settled = events.map((value, i) => (this.isFromState(i) ? this.latest[i] : value));
      this.target.guard(() => this.combine(settled));
    }
    this.combine(this.latest);
  }
}

/** Runs for every event, where `walk`, as a generator, would nearly double the cost. */
function isUnsettled(states: LinkEnd[]): boolean {
  if (!states.length) return false;
  const found = new Set(states);
  for (const node of found) {
    if (node.pending) return true;
    for (const source of node.dependencies()) found.add(source);
  }
  return false;
}

/** A `Select` that ends with the first combination that its reducer accepts. */
export function wait(target: SourceNode, sources: Source[], reducer: Reducer | undefined): void {
  const select: Select = new Select(target, sources, (...values) => {
    const result = reducer?.(...values);
    select.isDone = true;
    select.stop();
    return result;
  });
}

/** Combines the first values of the sources, then the second ones, and so on. */
export class Zip extends Join {
  private readonly queues = this.inputs.map((): unknown[] => []);

  write(value: unknown, index: number): void {
    const queues = this.queues;
    queues[index].push(value);
    if (queues.some(queue => !queue.length)) return;
    const values = queues.map(queue => queue.shift());
    this.stopIfExhausted();
    this.combine(values);
  }

  override sourceEnded(index: number): void {
    super.sourceEnded(index);
    this.stopIfExhausted();
  }

  private stopIfExhausted(): void {
    if (this.queues.some((queue, index) => !queue.length && !this.inputs[index])) this.stop();
  }
}
