import type {Unsubscribable} from 'rxjs';
import {guard} from '../errors/report';
import type {SourceNode} from '../nodes/source-node';
import {StateNode} from '../nodes/state-node';
import {Job, Task} from '../scheduling/flush';
import {isInitializing} from '../scheduling/initialization';
import {catchUp, isFlushing, schedule} from '../scheduling/scheduler';
import {addInput, type Receiver, type Source} from './inputs';

export type Reducer = (...values: unknown[]) => unknown;

/** Links a source to `target`: `receive`, and `transmit` to an item. */
export function forward(source: Source, target: SourceNode, reducer?: Reducer): void {
  addInput(target, source, reducer && {receive: value => target.reduce(reducer, value)});
}

/**
 * Several sources as one input, which an error in any of them ends. Create it inside `initializing`,
 * so that no source delivers before all are linked.
 */
abstract class Join implements Receiver {
  /** By source. One that has ended is forgotten, so that it does not keep its store alive. */
  readonly #inputs: (Unsubscribable | undefined)[];

  constructor(
    protected readonly target: SourceNode,
    sources: Source[],
    protected readonly reducer: Reducer | undefined,
  ) {
    this.#inputs = sources.map((source, index) => addInput(target, source, this, index));
  }

  abstract receive(value: unknown, index: number): void;

  sourceEnded(index: number): void {
    this.#inputs[index] = undefined;
  }

  sourceFailed(): void {
    this.stop();
  }

  protected stop(): void {
    for (const input of this.#inputs) input?.unsubscribe();
  }
}

/** Combines the latest values of the sources, once the states among them have settled. */
export class Select extends Join {
  /** Each source's latest value, with a hole until it has one. */
  readonly #values: unknown[];
  readonly #isState: boolean[];
  #states: StateNode[];
  /** How many sources have yet to give a value. */
  #missing: number;
  /** Marks the sources with a value that the reducer has yet to get. */
  #unused: boolean[] | undefined;
  /** Earlier combinations of events, which wait for the states to settle too. */
  #backlog: unknown[][] | undefined;
  #task: Task | undefined;

  constructor(target: SourceNode, sources: Source[], reducer: Reducer | undefined) {
    super(target, sources, reducer);
    this.#values = new Array(sources.length);
    this.#isState = sources.map(source => source instanceof StateNode);
    this.#states = sources.filter(source => source instanceof StateNode).slice();
    this.#missing = sources.length;
  }

  receive(value: unknown, index: number): void {
    const values = this.#values;
    // A state only has a latest value, but each event counts.
    if (this.#unused?.[index] && !this.#isState[index]) {
      (this.#backlog ??= []).push([...values]);
      this.#unused = undefined;
    }
    if (!(index in values)) this.#missing--;
    values[index] = value;
    if (this.#missing) return;

    (this.#unused ??= [])[index] = true;
    // A write from before this link was made may have reached some of the states and not others.
    if (this.#states.length > 1) catchUp(this.#states);
    if (isInitializing() || isFlushing() || isUnsettled(this.#states)) {
      schedule((this.#task ??= new Task(this.target, Job.COMPUTE, this.#compute.bind(this))));
    } else {
      this.#compute();
    }
  }

  override sourceEnded(index: number): void {
    super.sourceEnded(index);
    this.#states = this.#states.filter(({completed}) => !completed);
  }

  protected combine(values: unknown[]): void {
    if (!this.target.completed) this.target.write(this.reducer?.(...values));
  }

  #compute(): void {
    if (!this.#unused) return;
    this.#unused = undefined;
    for (let events; (events = this.#backlog?.shift());) {
      const settled = events.map((value, i) => (this.#isState[i] ? this.#values[i] : value));
      guard(this.target, () => this.combine(settled));
    }
    this.combine(this.#values);
  }
}

/** Runs for every event, where `walk`, as a generator, would nearly double the cost. */
function isUnsettled(states: SourceNode[]): boolean {
  if (!states.length) return false;
  const found = new Set(states);
  for (const node of found) {
    if (node.pending) return true;
    for (const source of node.dependencies()) found.add(source);
  }
  return false;
}

/** A `Select` that ends with the first combination that its reducer accepts. */
export class Wait extends Select {
  #done = false;

  protected override combine(values: unknown[]): void {
    if (this.#done || this.target.completed) return;
    const result = this.reducer?.(...values);
    this.#done = true;
    this.stop();
    this.target.write(result);
  }
}

/** Combines the first values of the sources, then the second ones, and so on. */
export class Zip extends Join {
  readonly #queues: unknown[][];
  /** The queues that will get no more values. */
  readonly #ended: unknown[][] = [];

  constructor(target: SourceNode, sources: Source[], reducer: Reducer | undefined) {
    super(target, sources, reducer);
    this.#queues = sources.map(() => []);
  }

  receive(value: unknown, index: number): void {
    const queues = this.#queues;
    queues[index].push(value);
    if (queues.some(queue => !queue.length)) return;
    const values = queues.map(queue => queue.shift());
    this.#stopIfExhausted();
    this.target.write(this.reducer?.(...values));
  }

  override sourceEnded(index: number): void {
    super.sourceEnded(index);
    this.#ended.push(this.#queues[index]);
    this.#stopIfExhausted();
  }

  #stopIfExhausted(): void {
    if (this.#ended.some(queue => !queue.length)) this.stop();
  }
}
