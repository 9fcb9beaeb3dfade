import {Observable, type Observer, type Subscriber} from 'rxjs';
import {withNode} from '../host/node-key';
import {untrack} from '../host/untrack';
import {Link} from '../nodes/link';
import type {SourceNode} from '../nodes/source-node';
import {initializing} from '../scheduling/initialization';
import {leadsTo} from '../scheduling/rank';
import {type ForeignInput, subscribing} from './inputs';

/** A node's `$`. */
export function streamOf(node: SourceNode): Observable<unknown> {
  node.stream ??= withNode(new Observable(subscriber => subscribe(node, subscriber)), node);
  return node.stream;
}

function subscribe(node: SourceNode, subscriber: Subscriber<unknown>): void {
  node.assertAlive();
  const link = new ObserverLink(node, subscriber);
  subscriber.add(link);

  // `withLatestFrom` may look downstream, which must not make a cycle.
  if (subscribing && !leadsTo(subscribing.target, node)) {
    const dependency = new DependencyLink(node, subscribing, subscribing.target, false);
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
export class ObserverLink<O extends Partial<Observer<unknown>>> extends Link<O> {
  protected override handle(value: unknown): void {
    this.receiver.next?.(value);
  }

  protected override handleEnd(): void {
    this.receiver.complete?.();
  }
}

/**
 * Ranks an item after one whose `$` is part of its input, such as `count.$.pipe(map(…))`. It
 * handles nothing, because the value travels through the Observable.
 */
export class DependencyLink extends Link<ForeignInput> {}
