import {noop, Observable} from 'rxjs';
import {untrack} from './host';
import {initializing} from './initialization';
import {Link} from './link';
import {withNode} from './node-key';
import {leadsTo} from './rank';
import type {SourceNode} from './source-node';

/** The node whose foreign observable is being subscribed to. */
let feeding: SourceNode | undefined;

/** A node's `$`. */
export function createStream(node: SourceNode): Observable<unknown> {
  const stream = new Observable(subscriber => {
    node.assertAlive();
    const link = new Link(
      node,
      undefined,
      value => subscriber.next(value),
      () => subscriber.complete(),
    );
    subscriber.add(link);
    if (feeding) subscriber.add(precede(node, feeding));
    if (node.initializedIn) return untrack(() => link.open());
    initializing(() => {
      node.wake();
      link.open();
    });
  });
  return withNode(stream, node);
}

/** Subscribes to a foreign observable, and ranks `target` after the items that one is made of. */
export function feed(target: SourceNode, subscribe: () => void): void {
  const outer = feeding;
  feeding = target;
  subscribe();
  feeding = outer;
}

/** A link that only orders a flush. It makes no cycle: `withLatestFrom` may look downstream. */
function precede(source: SourceNode, target: SourceNode): Link {
  const link = new Link(source, target, noop);
  link.lazy = true;
  if (!leadsTo(target, source)) link.open();
  return link;
}
