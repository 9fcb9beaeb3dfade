import {
  isObservable,
  type Observable,
  type Observer,
  Subscription,
  type Unsubscribable,
} from 'rxjs';
import {misuse} from '../errors/misuse';
import {guard, report} from '../errors/report';
import {EmitterNode} from './emitter-node';
import {untrack} from './host';
import {initialization, inStage, isWiring, postpone, Stage} from './initialization';
import {Link} from './link';
import {findNode} from './node-key';
import {Pipeline} from './pipeline';
import {type Operator, SourceNode} from './source-node';
import {feed} from './stream';

export type Source = SourceNode | Observable<unknown>;
export type Reducer = (...values: unknown[]) => unknown;

/** Splits the arguments of a wiring method. A state is a function too, but never the reducer. */
export function splitReducer(args: unknown[]): [ends: unknown[], reducer?: Reducer] {
  const last = args.at(-1);
  return args.length > 1 && typeof last === 'function' && !findNode(last)
    ? [args.slice(0, -1), last as Reducer]
    : [args];
}

export function toSources(values: unknown[], target: SourceNode): Source[] {
  target.assertAlive();
  return values.map(value => {
    const stream = findNode(value) ?? (value as {$?: unknown} | undefined)?.$ ?? value;
    if (stream instanceof SourceNode) stream.assertAlive();
    else if (!isObservable(stream)) throw misuse('not-a-source', target);
    return stream;
  });
}

/** Feeds `target` from a source until either completes. Without `next`, values go straight in. */
export function follow(
  target: SourceNode,
  source: Source,
  {next, complete, error}: Partial<Observer<unknown>>,
): Unsubscribable {
  if (source instanceof SourceNode) {
    const link = new Link(source, target, next, complete);
    whenListening(target, Stage.LINKS, () => start(link));
    return link;
  }

  const subscription = new Subscription(() => target.opened?.delete(subscription));
  let held = 0;
  /** Waits for the wiring, and then behind the notifications that had to. */
  const inTurn = (notify: () => unknown): void => {
    // A debounce on a sibling's `$` fires when that completes, which must not start anything.
    const run = (): void =>
      guard(target, () => subscription.closed || target.ending || untrack(notify));
    if (!(held ? initialization : isWiring())) return run();
    held++;
    postpone(Stage.EVENTS, () => {
      held--;
      run();
    });
  };
  const observer: Observer<unknown> = {
    next: value => inTurn(() => (next ? next(value) : target.push(value))),
    error: (failure: unknown) => {
      report(failure, target);
      inTurn(() => {
        subscription.unsubscribe();
        error?.(failure);
      });
    },
    complete: () =>
      inTurn(() => {
        subscription.unsubscribe();
        complete?.();
      }),
  };
  target.hold(subscription);
  whenListening(target, Stage.SOURCES, () => {
    if (!subscription.closed) feed(target, () => subscription.add(source.subscribe(observer)));
  });
  return subscription;
}

/** The link behind `receive`, and behind `transmit` to an item. */
export function forward(source: Source, target: SourceNode, reducer?: Reducer): void {
  follow(target, source, {next: reducer && (value => target.reduce(reducer, value))});
}

/** Gives a node's values to user code. */
export function listen(node: SourceNode, next: (value: unknown) => void, end?: () => void): Link {
  node.assertAlive();
  const link = new Link(node, undefined, next, end);
  link.sideEffect = true;
  start(link);
  return link;
}

export function addEffect(node: SourceNode, operators: Operator[]): void {
  node.assertAlive();
  const pipeline = new Pipeline(node, operators);
  node.defer(Stage.EFFECTS, () => pipeline.start());
  listen(node, value => pipeline.next(value));
}

function start(link: Link): void {
  link.source.defer(Stage.LINKS, () => link.open());
  link.source.wake();
}

/**
 * An owned item starts with its owner, and an emitter when it has a listener: what it took before
 * would be lost. A state on its own can be read at any time, so its links work at once.
 */
function whenListening(target: SourceNode, stage: Stage, step: () => void): void {
  if (target.owner || target instanceof EmitterNode) target.defer(stage, step);
  else inStage(stage, step);
}
