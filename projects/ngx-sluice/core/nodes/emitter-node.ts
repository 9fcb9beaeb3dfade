import {misuse} from '../errors/misuse';
import {probe} from '../host/probe';
import {LOOP_LIMIT} from '../scheduling/flush';
import {SourceNode} from './source-node';
import {warnOfLostEvent} from './warnings';

declare const ngDevMode: unknown;

/** A group that decides when one of its emitters emits. */
export interface EmitterController {
  /** Gets a write, and lets it into the `manage` operators with `accept`. */
  handleWrite(emitter: EmitterNode, value: unknown): void;
  /** Gets what comes out of those, and emits it with `send`. */
  handleManaged(emitter: EmitterNode, value: unknown): void;
}

/** An event goes from `write` to `accept`, through any `manage` operators, and to `send`. */
export class EmitterNode extends SourceNode {
  controller: EmitterController | undefined = undefined;
  /** How many of its emissions are on the call stack. */
  private depth = 0;
  /** A loop stays stopped until it has unwound, or one that branches would never end. */
  private looping: boolean | undefined;

  get pending(): boolean {
    return this.depth > 0;
  }

  write(value: unknown): void {
    if (this.hasCompleted) return;
    if (this.controller) this.controller.handleWrite(this, value);
    else this.accept(value);
    if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfLostEvent(this);
  }

  accept(value: unknown): void {
    if (this.operators) this.operators.feed(value);
    else this.managed(value);
  }

  /** Gives a value to the links that were open before this call. */
  send(value: unknown): void {
    if (this.looping) return;
    if (this.depth === LOOP_LIMIT) {
      this.looping = true;
      return this.report(misuse('feedback-loop', this));
    }

    this.version++;
    const {version} = this;
    probe?.changed(this, value);
    probe?.enter(this);
    this.depth++;
    for (let link = this.firstLink; link; link = link.following) {
      if (link.version < version) link.send(value);
    }
    this.unwind();
    probe?.leave();
  }

  protected managed(value: unknown): void {
    if (this.controller) this.controller.handleManaged(this, value);
    else this.send(value);
  }

  private unwind(): void {
    this.depth--;
    if (this.looping && this.depth === 0) this.looping = false;
  }
}
