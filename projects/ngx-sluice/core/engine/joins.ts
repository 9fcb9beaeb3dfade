import {guard} from '../errors/report';
import {initialization} from './initialization';
import {active, Task} from './scheduler';
import type {SourceNode} from './source-node';
import {StateNode} from './state-node';
import {follow, type Reducer, type Source} from './wiring';

// Call these inside `initializing`, so that no source delivers before all are linked.

/** Links the latest values of `sources` to `target`: `select`, or with `once`, `wait`. */
export function combine(
  target: SourceNode,
  sources: Source[],
  reducer?: Reducer,
  once = false,
): void {
  const states = sources.filter(source => source instanceof StateNode);
  const values = new Array<unknown>(sources.length);
  /** Marks the sources with a value that the reducer has yet to get. */
  let unused: boolean[] | undefined;
  /** Earlier combinations that wait for the states to settle. */
  const backlog: unknown[][] = [];
  let missing = sources.length;
  let done = false;

  const fire = (row: unknown[]): void => {
    if (done || target.completed) return;
    const result = reducer?.(...row);
    done = once;
    if (once) stop();
    target.push(result);
  };
  const run = (): void => {
    if (!unused) return;
    unused = undefined;
    for (let row; (row = backlog.shift());) {
      const settled = row.map((value, i) => (sources[i] instanceof StateNode ? values[i] : value));
      guard(target, () => fire(settled));
    }
    fire(values);
  };
  const task = new Task(target, run, 1);

  const stop = join(target, sources, (index, value) => {
    // A state only has a latest value, but each event counts.
    if (unused?.[index] && !(sources[index] instanceof StateNode)) {
      backlog.push([...values]);
      unused = undefined;
    }
    if (!(index in values)) missing--;
    values[index] = value;
    if (missing) return;

    (unused ??= [])[index] = true;
    // A write from before this link was made may have reached some of the states and not others.
    if (states.length > 1) active?.catchUp(states);
    if (initialization || active?.flushing || isUnsettled(states)) task.schedule();
    else run();
  });
}

/** Runs for every event, where `walk`, as a generator, would nearly double the cost. */
function isUnsettled(states: SourceNode[]): boolean {
  if (!states.length) return false;
  const found = new Set(states);
  for (const node of found) {
    if (node.pending) return true;
    for (const source of node.upstream()) found.add(source);
  }
  return false;
}

/** Links the first values of `sources` to `target`, then the second ones, and so on. */
export function zip(target: SourceNode, sources: Source[], reducer?: Reducer): void {
  const queues = sources.map((): unknown[] => []);
  const ended: unknown[][] = [];
  const stopIfExhausted = (): void => {
    if (ended.some(queue => !queue.length)) stop();
  };

  const stop = join(
    target,
    sources,
    (index, value) => {
      queues[index].push(value);
      if (queues.some(queue => !queue.length)) return;
      const values = queues.map(queue => queue.shift());
      stopIfExhausted();
      target.push(reducer?.(...values));
    },
    index => {
      ended.push(queues[index]);
      stopIfExhausted();
    },
  );
}

/** Follows all sources as one link, which an error in any of them ends. */
function join(
  target: SourceNode,
  sources: Source[],
  next: (index: number, value: unknown) => void,
  complete?: (index: number) => void,
): () => void {
  const links = sources.map((source, index) =>
    follow(target, source, {
      next: value => next(index, value),
      complete: complete && (() => complete(index)),
      error: () => stop(),
    }),
  );
  const stop = (): void => links.forEach(link => link.unsubscribe());
  return stop;
}
