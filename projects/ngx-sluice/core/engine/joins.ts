import {isFlushing, Task} from './scheduler';
import {SourceNode} from './source-node';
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
  const values: unknown[] = [];
  const unused = new Set<number>();
  let missing = sources.length;

  const run = (): void => {
    if (!unused.size || target.completed) return;
    unused.clear();
    const result = reducer?.(...values);
    if (once) stop();
    target.push(result);
  };
  const task = new Task(target, run, 1);

  const stop = join(target, sources, (index, value) => {
    // A state only has a latest value, but each event counts.
    if (unused.has(index) && !(sources[index] instanceof StateNode)) {
      run();
      if (once) return;
    }
    if (!(index in values)) missing--;
    values[index] = value;
    if (missing) return;

    unused.add(index);
    const unsettled =
      isFlushing() || sources.some(source => source instanceof SourceNode && source.pending);
    if (unsettled) task.schedule();
    else run();
  });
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
      complete: () => complete?.(index),
      error: () => stop(),
    }),
  );
  const stop = (): void => links.forEach(link => link.unsubscribe());
  return stop;
}
