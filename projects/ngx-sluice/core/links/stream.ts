import {Observable, type Subscriber} from 'rxjs';
import {withNode} from '../host/node-key';
import {untrack} from '../host/untrack';
import {Link} from '../nodes/link';
import type {SourceNode} from '../nodes/source-node';
import {initializing} from '../scheduling/initialization';
import {leadsTo} from '../scheduling/rank';
import {type ObservableInput, subscribing} from './inputs';

/** A node's `$`. */
export function streamOf(node: SourceNode): Observable<unknown> {
  return (node.stream ??= withNode(
    new Observable(subscriber => subscribe(node, subscriber)),
    node,
  ));
}

function subscribe(node: SourceNode, subscriber: Subscriber<unknown>): void {
  node.assertAlive();
  const link = new StreamLink(node, subscriber);
  subscriber.add(link);

  // `withLatestFrom` may look downstream, which must not make a cycle.
  if (subscribing && !leadsTo(subscribing.target, node)) {
    const dependency = new DependencyLink(node, subscribing);
    subscriber.add(dependency);
    dependency.open();
  }

  if (node.initializedIn) return untrack(() => link.open());
  initializing(() => {
    node.wake();
    link.open();
  });
}

/** A subscription to an item's `$`. */
class StreamLink extends Link {
  readonly #subscriber: Subscriber<unknown>;

  constructor(source: SourceNode, subscriber: Subscriber<unknown>) {
    super(source);
    this.#subscriber = subscriber;
  }

  protected handle(value: unknown): void {
    this.#subscriber.next(value);
  }

  protected override handleEnd(): void {
    this.#subscriber.complete();
  }
}

/** Ranks an item after one whose `$` is part of its input, such as `count.$.pipe(map(…))`. */
export class DependencyLink extends Link {
  constructor(
    source: SourceNode,
    readonly input: ObservableInput,
  ) {
    super(source, input.target, false);
  }

  protected handle(): void {
    // The value travels through the Observable.
  }
}
