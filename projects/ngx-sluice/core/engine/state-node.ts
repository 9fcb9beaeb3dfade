import {of} from 'rxjs';
import {guard, report} from '../errors/report';
import {probe} from './host';
import {initialization, Stage} from './initialization';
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
    // A signal ignores the value that it holds, but this state's comparison has called it a change.
    if (value === this.value) this.mirror?.(NOTHING);
    this.mirror?.(value);
    this.commit(value);
  }

  /** Records a change that the cell already has. */
  commit(value: unknown): void {
    this.value = value;
    this.version++;
    probe?.changed(this, value);
    if (this.first) (this.#publication ??= new Task(this, this.#publish.bind(this))).schedule();
  }

  reduce(reducer: (value: unknown, current: unknown) => unknown, value: unknown): void {
    this.push(reducer(value, this.value));
  }

  greet(link: Link): void {
    link.seen = this.value;
    link.muted = this.pending;
    // During initialization, the value is final only when whatever may feed this state has run.
    const early =
      initialization && initialization.stage < (this.opened ? Stage.EFFECTS : Stage.SOURCES);
    this.offer(link, !!(link.target ? initialization : early && this.initializing));
  }

  /** Gives a link the current value, now or at this state's turn in the flush. */
  offer(link: Link, inTurn: boolean): void {
    if (link.lazy || this.lazy) return;
    link.seen = NOTHING;
    link.version = -1;
    if (inTurn) new Task(this, () => this.#replay(link)).schedule();
    else this.#replay(link);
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
