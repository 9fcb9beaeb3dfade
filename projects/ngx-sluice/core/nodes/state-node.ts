import {of, type Subject} from 'rxjs';
import {probe} from '../host/probe';
import {untrack} from '../host/untrack';
import {Job, Task} from '../scheduling/flush';
import {isInitializing, mayStillChange} from '../scheduling/initialization';
import {schedule} from '../scheduling/scheduler';
import {equals} from '../values/equals';
import {Link} from './link';
import {SourceNode} from './source-node';
import {warnOfUnheardWrite} from './warnings';

declare const ngDevMode: unknown;

export type Comparator = (a: unknown, b: unknown) => boolean;

/** What a link has seen before its first value. */
const NOTHING = {};

/** All states count their versions together, so a higher version is a later write. */
let lastVersion = 0;

/** A write changes the value at once, and schedules its publication to the links. */
export class StateNode extends SourceNode {
  override name: string | undefined = undefined;
  latest: unknown;
  /** Whether all links get changes only. */
  lazy: boolean | undefined;
  /** Whether the next link that is made does. */
  lazyOnce: boolean | undefined;
  /** Copies each change into the signal that users read, if there is one. */
  updateSignal: ((value: unknown) => void) | undefined = undefined;
  /** Emits during each change, for one who cannot wait for the flush. Its first listener makes it. */
  changes: Subject<unknown> | undefined;
  private redirect: ((value: unknown) => void) | undefined;
  /** Works out a value that no link has asked for yet. */
  private unheard: (() => unknown) | undefined;
  /** Gives each change to the links. The first change that has any makes it. */
  publication: Task | undefined = undefined;

  constructor(
    readonly initial: unknown,
    public same: Comparator,
  ) {
    super();
    this.latest = initial;
  }

  get pending(): boolean {
    return !!this.publication?.queued;
  }

  redirectWrites(write: (value: unknown) => void): void {
    this.redirect = write;
  }

  write(value: unknown): void {
    if (this.hasCompleted) return;
    if (this.redirect) this.redirect(value);
    else this.accept(value);
  }

  accept(value: unknown): void {
    const {same} = this;
    if (same(this.latest, value)) return;
    // A signal ignores the value that it holds, but this state's comparison has called it a change.
    if (value === this.latest) this.updateSignal?.(NOTHING);
    this.updateSignal?.(value);
    this.commit(value);
  }

  acceptWhenHeard(read: () => unknown): void {
    const isHeard = !!this.firstLink || !!probe;
    this.unheard = isHeard ? undefined : read;
    if (isHeard) this.accept(untrack(read));
  }

  /** Whether writing the value is sure to be a change, and nothing else. */
  isPlainChange(value: unknown): boolean {
    // `NaN` is the one primitive that differs from itself.
    const isNewPrimitive = typeof value !== 'object' && value !== this.latest && value === value;
    return isNewPrimitive && this.same === equals && !this.redirect && !this.hasCompleted;
  }

  /** Records a change that the signal already has. */
  commit(value: unknown): void {
    this.latest = value;
    this.version = ++lastVersion;
    probe?.changed(this, value);
    if (this.firstLink) {
      this.publication ??= new Task(this, Job.DELIVER, this.publish.bind(this));
      schedule(this.publication);
    }
    this.changes?.next(value);
    if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfUnheardWrite(this);
  }

  replaysToNextLink(): boolean {
    if (!this.lazyOnce) return true;
    this.lazyOnce = false;
    return false;
  }

  linkOpened(link: Link): void {
    if (this.unheard) this.acceptWhenHeard(this.unheard);
    this.markAsSeen(link);
    // An item waits for its turn in the initialization's flush. Anyone else waits only while the
    // value may still change, since `withLatestFrom` needs it at once.
    const waits = link.target
      ? isInitializing()
      : this.initializing && mayStillChange(this.hasInputs());
    this.replayTo(link, waits);
  }

  /** Whether a link is owed the value that it finds. */
  replaysTo(link: Link): boolean {
    return !!link.wantsReplay && !this.lazy;
  }

  /** Gives a link the present value, now or at this state's turn in the flush. */
  replayTo(link: Link, inFlush: boolean): void {
    if (!this.replaysTo(link)) return;
    link.seen = NOTHING;
    link.version = -1;
    if (inFlush) schedule(new Task(this, Job.DELIVER, () => this.replay(link)));
    else this.replay(link);
  }

  override complete(): void {
    if (this.pending) this.guard(() => this.publish(true));
    super.complete();
  }

  protected managed(value: unknown): void {
    for (let link = this.firstLink; link; link = link.following) {
      if (link.saves || link.isAhead) continue;
      link.replay?.unsubscribe();
      link.send(value);
    }
  }

  private hasInputs(): boolean {
    return [...this.resources].some(
      resource => !(resource instanceof Link && resource.source === this),
    );
  }

  private markAsSeen(link: Link): void {
    link.seen = this.latest;
    link.version = this.version;
    link.isAhead = this.pending;
  }

  private replay(link: Link): void {
    // A publication may have come first.
    if (link.seen !== NOTHING) return;
    this.markAsSeen(link);
    if (!this.operators) return link.send(this.latest);

    link.replay = this.operators.applyTo(of(this.latest)).subscribe({
      next: value => link.send(value),
      error: (error: unknown) => this.report(error),
    });
  }

  /** Gives the value to every link that has seen another one. */
  private publish(onlySave = false): void {
    const {latest: value, version, operators} = this;
    let compared: unknown = NOTHING;
    let changed = true;
    let forOperators = false;

    for (let link = this.firstLink; link; link = link.following) {
      if (link.version >= version || (onlySave && !link.saves)) continue;
      link.version = version;
      // Most links have seen the same value, so one comparison serves them all.
      if (!Object.is(link.seen, compared)) {
        compared = link.seen;
        changed = compared === NOTHING || !this.same(compared, value);
      }
      if (!changed) continue;

      link.seen = value;
      link.isAhead = false;
      if (operators && !link.saves) forOperators = true;
      else link.send(value);
    }
    if (forOperators) operators?.feed(value);
  }
}
