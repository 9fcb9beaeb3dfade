import type {Observer} from 'rxjs';
import {Link} from '../nodes/link';
import {type Operator, Pipeline} from '../nodes/pipeline';
import type {SourceNode} from '../nodes/source-node';
import {openWithSource} from '../nodes/waiting-link';
import {isInitializing, postpone, Stage} from '../scheduling/initialization';

/** A link to user code, which may read any state and so waits while items are being initialized. */
abstract class SideEffectLink extends Link {
  override send(value: unknown): void {
    if (isInitializing()) postpone(Stage.SIDE_EFFECTS, () => super.send(value));
    else super.send(value);
  }
}

class TapLink extends SideEffectLink {
  readonly #observer: Partial<Observer<unknown>>;

  constructor(source: SourceNode, observer: Partial<Observer<unknown>>) {
    super(source);
    this.#observer = observer;
  }

  protected handle(value: unknown): void {
    this.#observer.next?.(value);
  }

  protected override handleEnd(): void {
    this.#observer.complete?.();
  }
}

class EffectLink extends SideEffectLink {
  readonly #pipeline: Pipeline;

  constructor(source: SourceNode, pipeline: Pipeline) {
    super(source);
    this.#pipeline = pipeline;
  }

  protected handle(value: unknown): void {
    this.#pipeline.push(value);
  }
}

export function addTap(node: SourceNode, observer: Partial<Observer<unknown>>): Link {
  node.assertAlive();
  const link = new TapLink(node, observer);
  openWithSource(link);
  return link;
}

export function addEffect(node: SourceNode, operators: Operator[]): void {
  node.assertAlive();
  const pipeline = new Pipeline(node, operators);
  node.inStage(Stage.EFFECTS, () => pipeline.start());
  openWithSource(new EffectLink(node, pipeline));
}
