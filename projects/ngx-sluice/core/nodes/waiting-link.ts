import type {Unsubscribable} from 'rxjs';
import {inStage, Stage} from '../scheduling/initialization';
import {withoutMember} from '../values/bag';
import type {Link} from './link';
import type {Node} from './node';
import {noteWaitingLink} from './warnings';

declare const ngDevMode: unknown;

/** Opens a link in its source's initialization, and starts that if it can. */
export function openWithSource(link: Link): void {
  link.source.inStage(Stage.LINKS, () => link.open());
  link.source.wake();
}

/**
 * A link whose target is not initialized yet, and may never be. The source holds it and withdraws
 * it on completion, or a long-lived target would keep every source alive.
 */
export class WaitingLink implements Unsubscribable {
  readonly #link: Link;
  readonly #target: Node;

  constructor(link: Link, target: Node) {
    this.#link = link;
    this.#target = target;
    link.source.hold(this);
    target.onInit(this.#start);
    target.hold(this);
    if (typeof ngDevMode === 'undefined' || ngDevMode) noteWaitingLink(link.source, target, true);
  }

  unsubscribe(): void {
    this.#stopWaiting();
    this.#target.callbacks = withoutMember(this.#target.callbacks, this.#start);
    this.#link.end();
  }

  readonly #start = (): void => {
    this.#stopWaiting();
    inStage(Stage.LINKS, () => openWithSource(this.#link));
  };

  #stopWaiting(): void {
    const {source} = this.#link;
    source.release(this);
    this.#target.release(this);
    if (typeof ngDevMode === 'undefined' || ngDevMode) noteWaitingLink(source, this.#target, false);
  }
}
