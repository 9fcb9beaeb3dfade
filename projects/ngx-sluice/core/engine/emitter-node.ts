import {misuse} from '../errors/misuse';
import {report} from '../errors/report';
import {probe} from './host';
import {LOOP_LIMIT} from './scheduler';
import {SourceNode} from './source-node';

export class EmitterNode extends SourceNode {
  /** Lets a group handle what `manage` let through; it calls `send` for what is to be emitted. */
  gate: ((value: unknown) => void) | undefined;
  #depth = 0;
  #looping = false;

  get pending(): boolean {
    return this.#depth > 0;
  }

  take(value: unknown): void {
    if (this.managed) this.managed.next(value);
    else this.release(value);
  }

  reduce(reducer: (value: unknown) => unknown, value: unknown): void {
    this.push(reducer(value));
  }

  greet(): void {
    // An emitter has nothing to replay.
  }

  send(value: unknown): void {
    // A loop stays stopped until it has unwound: one that branches would otherwise never end.
    if (this.#looping) return;
    if (this.#depth === LOOP_LIMIT) {
      this.#looping = true;
      return report(misuse('feedback-loop', this), this);
    }

    const version = ++this.version;
    this.#depth++;
    probe?.changed(this, value);
    probe?.enter(this);
    for (let link = this.first; link; link = link.next) {
      if (link.version < version) link.send(value);
    }
    probe?.leave();
    if (!--this.#depth) this.#looping = false;
  }

  protected release(value: unknown): void {
    if (this.gate) this.gate(value);
    else this.send(value);
  }
}
