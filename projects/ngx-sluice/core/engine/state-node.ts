import {of} from 'rxjs';
import {guard, report} from '../errors/report';
import {probe} from './host';
import {initialization} from './initialization';
import type {Link} from './link';
import {Task} from './scheduler';
import {SourceNode} from './source-node';

export type Comparator = (a: unknown, b: unknown) => boolean;

/** What a link has seen before its first value. */
const NOTHING = {};

export class StateNode extends SourceNode {
  value: unknown;
  lazy = false;
  /** Copies each change into the cell that users read, if that is not `value` itself. */
  mirror: ((value: unknown) => void) | undefined;
  #publication: Task | undefined;

  constructor(
    public initial: unknown,
    public same: Comparator,
  ) {
    super();
    this.value = initial;
  }

  get pending(): boolean {
    return !!this.#publication?.queued;
  }

  take(value: unknown): void {
    if (this.same(this.value, value)) return;
    this.mirror?.(value);
    this.value = value;
    this.version++;
    probe?.changed(this, value);
    if (this.first) (this.#publication ??= new Task(this, () => this.#publish())).schedule();
  }

  reduce(reducer: (value: unknown, current: unknown) => unknown, value: unknown): void {
    this.push(reducer(value, this.value));
  }

  greet(link: Link): void {
    link.seen = this.value;
    link.muted = this.pending;
    if (link.lazy || this.lazy) return;

    link.seen = NOTHING;
    link.version = -1;
    // While items are being wired, the current value may not be the derived one yet.
    if (link.target ? initialization : this.initializing) {
      new Task(this, () => this.#replay(link)).schedule();
    } else {
      this.#replay(link);
    }
  }

  override reset(): void {
    this.push(this.initial);
  }

  override complete(): void {
    if (this.pending) guard(this, () => this.#publish(true));
    super.complete();
  }

  protected release(value: unknown): void {
    for (let link = this.first; link; link = link.next) {
      if (link.raw || link.muted) continue;
      link.replay?.unsubscribe();
      link.send(value);
    }
  }

  #replay(link: Link): void {
    if (link.seen !== NOTHING) return;
    link.seen = this.value;
    link.version = this.version;
    link.muted = this.pending;
    if (!this.managed) return link.send(this.value);

    link.replay = this.managed.apply(of(this.value)).subscribe({
      next: value => link.send(value),
      error: (error: unknown) => report(error, this),
    });
  }

  /** Gives the value to every link that has seen another one. */
  #publish(toDataSourcesOnly = false): void {
    const {value, version, managed} = this;
    let compared: unknown = NOTHING;
    let changed = true;
    let wanted = false;

    for (let link = this.first; link; link = link.next) {
      if (link.version >= version || (toDataSourcesOnly && !link.raw)) continue;
      link.version = version;
      // Most links have seen the same value, so one comparison serves them all.
      if (!Object.is(link.seen, compared)) {
        compared = link.seen;
        changed = compared === NOTHING || !this.same(compared, value);
      }
      if (!changed) continue;

      link.seen = value;
      link.muted = false;
      if (managed && !link.raw) wanted = true;
      else link.send(value);
    }
    if (wanted) managed?.next(value);
  }
}
