import {of} from 'rxjs';
import {guard} from '../errors/report';
import {probe} from '../host/probe';
import {Job, Task} from '../scheduling/flush';
import {isInitializing, mayStillChange} from '../scheduling/initialization';
import {schedule} from '../scheduling/scheduler';
import {equals} from '../values/equals';
import type {Link} from './link';
import {SourceNode} from './source-node';
import {WaitingLink} from './waiting-link';
import {warnOfUnheardWrite} from './warnings';

declare const ngDevMode: unknown;

export type Comparator = (a: unknown, b: unknown) => boolean;

/** What a link has seen before its first value. */
const NOTHING = {};

/** All states count their versions together, so a higher version is a later write. */
let lastVersion = 0;

/** A write changes the value at once, and schedules its publication to the links. */
export class StateNode extends SourceNode {
  value: unknown;
  /** Whether links get changes only: all of them, or the next one that is made. */
  lazy = false;
  lazyOnce = false;
  /** Copies each change into the signal that users read, if there is one. */
  updateSignal: ((value: unknown) => void) | undefined;
  #redirect: ((value: unknown) => void) | undefined;
  #publication: Task | undefined;
  /** Links that opened after the latest write, and must not get it again from `manage`. */
  #linksAhead: WeakSet<Link> | undefined;

  constructor(
    readonly initial: unknown,
    public same: Comparator,
  ) {
    super();
    this.value = initial;
  }

  get pending(): boolean {
    return !!this.#publication?.queued;
  }

  redirectWrites(write: (value: unknown) => void): void {
    this.#redirect = write;
  }

  write(value: unknown): void {
    if (this.completed) return;
    if (this.#redirect) this.#redirect(value);
    else this.accept(value);
  }

  accept(value: unknown): void {
    const {same, value: old} = this;
    if (value === old) {
      if (same(old, value)) return;
      // A signal ignores the value that it holds, but this state's comparison has called it a change.
      this.updateSignal?.(NOTHING);
    } else if (
      (typeof value === 'object' || value !== value || same !== equals) &&
      same(old, value)
    ) {
      // Calling `equals` for a changed primitive would double the cost of the usual write.
      return;
    }
    this.updateSignal?.(value);
    this.value = value;
    this.version = ++lastVersion;
    probe?.changed(this, value);
    if (this.first)
      schedule((this.#publication ??= new Task(this, Job.DELIVER, this.#publish.bind(this))));
    if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfUnheardWrite(this);
  }

  reduce(reducer: (value: unknown, current: unknown) => unknown, value: unknown): void {
    this.write(reducer(value, this.value));
  }

  replaysToNextLink(): boolean {
    const replays = !this.lazyOnce;
    this.lazyOnce = false;
    return replays;
  }

  linkOpened(link: Link): void {
    this.#markAsSeen(link);
    // An item waits for its turn in the initialization's flush. Anyone else waits only while the
    // value may still change, since `withLatestFrom` needs it at once.
    const waits = link.target
      ? isInitializing()
      : this.initializing && mayStillChange(this.#hasInputs());
    this.replayTo(link, waits);
  }

  /** Gives a link the present value, now or at this state's turn in the flush. */
  replayTo(link: Link, inFlush: boolean): void {
    if (!link.wantsReplay || this.lazy) return;
    link.seen = NOTHING;
    link.version = -1;
    if (inFlush) schedule(new Task(this, Job.DELIVER, () => this.#replay(link)));
    else this.#replay(link);
  }

  override complete(): void {
    if (this.pending) guard(this, () => this.#publish(true));
    super.complete();
  }

  protected managed(value: unknown): void {
    for (let link = this.first; link; link = link.next) {
      if (link.saves || this.#linksAhead?.has(link)) continue;
      link.replay?.unsubscribe();
      link.send(value);
    }
  }

  #hasInputs(): boolean {
    return [...this.resources].some(resource => !(resource instanceof WaitingLink));
  }

  #markAsSeen(link: Link): void {
    link.seen = this.value;
    link.version = this.version;
    if (this.pending) (this.#linksAhead ??= new WeakSet()).add(link);
    else this.#linksAhead?.delete(link);
  }

  #replay(link: Link): void {
    // A publication may have come first.
    if (link.seen !== NOTHING) return;
    this.#markAsSeen(link);
    if (!this.operators) return link.send(this.value);

    link.replay = this.operators.apply(of(this.value)).subscribe({
      next: value => link.send(value),
      error: (error: unknown) => this.report(error),
    });
  }

  /** Gives the value to every link that has seen another one. */
  #publish(onlySave = false): void {
    const {value, version, operators} = this;
    let compared: unknown = NOTHING;
    let changed = true;
    let forOperators = false;

    for (let link = this.first; link; link = link.next) {
      if (link.version >= version || (onlySave && !link.saves)) continue;
      link.version = version;
      // Most links have seen the same value, so one comparison serves them all.
      if (!Object.is(link.seen, compared)) {
        compared = link.seen;
        changed = compared === NOTHING || !this.same(compared, value);
      }
      if (!changed) continue;

      link.seen = value;
      this.#linksAhead?.delete(link);
      if (operators && !link.saves) forOperators = true;
      else link.send(value);
    }
    if (forOperators) operators?.push(value);
  }
}
