import type {Observer} from 'rxjs';
import type {Link} from '../nodes/link';
import {type Operator, Pipeline} from '../nodes/pipeline';
import type {SourceNode} from '../nodes/source-node';
import {isInitializing, postpone, Stage} from '../scheduling/initialization';
import {ObserverLink} from './stream';

/** A link to user code, which may read any state and so waits while items are being initialized. */
class TapLink<O extends Partial<Observer<unknown>>> extends ObserverLink<O> {
  override send(value: unknown): void {
    if (isInitializing()) postpone(Stage.SIDE_EFFECTS, () => super.send(value));
    else super.send(value);
  }
}

/** A tap that gives its values to an effect's operators. */
class EffectLink extends TapLink<Pipeline> {
  protected override handle(value: unknown): void {
    this.receiver.feed(value);
  }
}

export function addTap(node: SourceNode, observer: Partial<Observer<unknown>>): Link {
  node.assertAlive();
  const link = new TapLink(node, observer);
  link.openWithSource();
  return link;
}

export function addEffect(node: SourceNode, operators: Operator[]): void {
  node.assertAlive();
  const pipeline = new Pipeline(node, operators);
  node.inStage(Stage.EFFECTS, () => pipeline.start());
  new EffectLink(node, pipeline).openWithSource();
}
