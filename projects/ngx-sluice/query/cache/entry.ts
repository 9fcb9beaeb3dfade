import {computed, type Signal, signal} from '@angular/core';
import {ɵafterFlush, ɵguard} from 'ngx-sluice/core';
import {type Failure, toFailure} from '../errors';
import type {EditOutcome} from '../types';
import {withoutRepeats} from '../values/doubles';
import {type Change, GONE, type Gone, guarded, type Step} from './change';
import type {EntryOwner, LoadEnd, Observer} from './entry-types';
import {Flicker} from './flicker';
import {Layers} from './layers';
import {Load} from './load';
import * as phases from './phase';

/** One input's answer, and the one load that all its observers share. */
export class Entry<I, T> {
  layers: Layers<T>;
  readonly observers = new Set<Observer>();
  /** When the last answer or failure came. */
  settledAt = 0;
  readonly #owner: EntryOwner<I, T>;
  #phase: phases.Phase<T> = phases.STALE;
  /** Notifies on every change. */
  readonly #changes = signal(0);
  #value: Signal<T | undefined> | undefined;
  #flicker: Flicker | undefined;
  /** Set while the host counts a load of this entry. */
  #endActivity: (() => void) | undefined;

  constructor(
    owner: EntryOwner<I, T>,
    readonly key: string,
    public input: I,
  ) {
    this.#owner = owner;
    this.layers = new Layers(owner);
  }

  get phase(): phases.Phase<T>['name'] {
    return this.#phase.name;
  }

  /** Whether a load has yet to answer, or starts at the end of this tick. */
  get isLoading(): boolean {
    return this.phase === 'due' || phases.isRunning(this.#phase);
  }

  /** Why the last load failed, until the next one starts. */
  get failure(): Failure | undefined {
    return 'failure' in this.#phase ? this.#phase.failure : undefined;
  }

  /** The answer with its edits. */
  get shown(): T | undefined {
    const {top} = this.layers;
    return top === GONE ? undefined : top;
  }

  /** The same as a signal, which notifies only when it differs. */
  get value(): Signal<T | undefined> {
    return (this.#value ??= computed(() => this.track().shown));
  }

  /** Whether what it holds is too old, or missing, and nothing is on its way or in the way. */
  get needsLoad(): boolean {
    if (this.isLoading || this.phase === 'streaming' || this.layers.edited) return false;
    const {freshMs, host} = this.#owner;
    return this.phase !== 'resolved' || host.clock.now() >= this.settledAt + freshMs;
  }

  /** Whether a group that comes now causes a load. */
  get loadsOnArrival(): boolean {
    const isTruce = this.phase !== 'stale' && this.#flicker?.isTruce(this.#owner.host.clock.now());
    return !isTruce && this.needsLoad;
  }

  /** Makes the reader hear of every change. */
  track(): this {
    this.#changes();
    return this;
  }

  /** Adds an observer, which calls `loadIfOwed` when it is ready for the result. */
  observe(observer: Observer, loads = this.loadsOnArrival): void {
    if (loads) this.#enter(phases.requested(this.#phase));
    this.#flicker?.noteArrival(this.#owner.host.clock.now());
    this.observers.add(observer);
    this.#owner.touch(this);
  }

  unobserve(observer: Observer): void {
    if (!this.observers.delete(observer)) return;
    if (this.observers.size) {
      const awaitsLoad = this.isLoading || this.phase === 'stale';
      if (awaitsLoad) this.#flicker ??= new Flicker();
      return this.#flicker?.noteDeparture(this.#owner.host.clock.now(), awaitsLoad);
    }
    this.#flicker = undefined;
    const next = phases.abandoned(this.#phase);
    if (next !== this.#phase) this.#show(next);
    this.#owner.touch(this);
  }

  loadIfOwed(): void {
    if (this.phase === 'stale') this.#start();
  }

  invalidate(): void {
    this.#owe(phases.invalidated(this.#phase));
  }

  /** Like `invalidate`, but it also brings back an entry that was removed. */
  reload(): void {
    this.#owe(phases.requested(this.#phase));
  }

  /** Stores an answer in place of the one that is on its way. */
  set(answer: T, at = this.#owner.host.clock.now()): void {
    this.layers.receive(answer, this.#owner.nextMoment());
    this.settledAt = at;
    this.#show(phases.overwritten(this.#phase));
  }

  update(change: Change<I, T>): void {
    const step = guarded<T>(value => change.apply(value, this.input), this.#owner.host);
    if (phases.isRunning(this.#phase)) this.#phase.load.catchUp(step);
    const {answered, confirmed} = this.layers;
    if (!answered || confirmed === GONE) return;

    const updated = step(confirmed);
    if (updated === GONE) return this.remove();
    if (Object.is(updated, confirmed)) return;
    this.layers.update(step, updated);
    this.publish();
  }

  addEdit(edit: Change<I, T>): void {
    this.layers.add(edit, value => edit.apply(value, this.input));
    this.#show(this.layers.edited ? phases.heldBack(this.#phase) : this.#phase);
  }

  endEdit(edit: Change<I, T>, outcome: EditOutcome): void {
    if (!this.layers.has(edit)) return;
    const succeeded = outcome !== 'withdrawn';
    const staysFresh =
      outcome === 'kept-fresh' && !phases.isRunning(this.#phase) && !this.layers.isInDoubt(edit);
    this.layers.end(edit, succeeded);
    if (succeeded && this.layers.confirmed === GONE) return this.remove();
    if (succeeded && phases.isRunning(this.#phase)) {
      // The answer on its way may hold this write already.
      const {keyOf, host} = this.#owner;
      const repeat: Step<T> = value => withoutRepeats(value, edit.apply(value, this.input), keyOf);
      this.#phase.load.catchUp(guarded(repeat, host));
    }
    this.#owe(staysFresh ? this.#phase : phases.invalidated(this.#phase));
  }

  /** Forgets its answer. Pending edits stay, for one that may come later. */
  remove(): void {
    this.layers.forgetAnswer();
    this.#show(phases.REMOVED);
    this.#owner.touch(this);
  }

  /** Forgets all that it knows. If it is observed, it loads again. */
  clear(): void {
    this.layers = new Layers(this.#owner);
    this.#owe(phases.STALE);
  }

  /** Tells readers and observers of a change. */
  publish(end?: LoadEnd): void {
    if (this.isLoading) this.#endActivity ??= this.#owner.host.loads.begin();
    this.#changes.set(this.#owner.nextMoment());
    // A copy: whoever comes because of a failure has started a new load, and must not hear of it.
    for (const observer of [...this.observers]) observer.changed(end);
    // Last, so that a load which this change has caused leaves no stable moment in between.
    if (this.isLoading) return;
    this.#endActivity?.();
    this.#endActivity = undefined;
  }

  #enter(next: phases.Phase<T>): void {
    const {load} = this.#phase;
    this.#phase = next;
    if (load && load !== next.load) ɵguard(() => load.stop(), this.#owner.host);
  }

  #show(next: phases.Phase<T>, end?: LoadEnd): void {
    this.#enter(next);
    this.publish(end);
  }

  /** Enters a phase, and schedules the load that it may owe. */
  #owe(next: phases.Phase<T>, end?: LoadEnd): void {
    const isFree = next.name === 'stale' && this.observers.size > 0 && !this.layers.edited;
    if (!isFree) return this.#show(next, end);
    ɵafterFlush(() => {
      if (this.phase === 'due') this.#start();
    });
    this.#show(phases.scheduled(next), end);
  }

  #start(): void {
    const owner = this.#owner;
    const isWanted = [...this.observers].some(observer => observer.wants(this));
    if (!isWanted || owner.destroyed || this.layers.edited) {
      if (this.isLoading) this.#show(phases.heldBack(this.#phase));
      return;
    }

    const load = new Load<T>();
    const askedAt = owner.nextMoment();
    this.#show(phases.started(this.#phase, load));
    if (this.#phase.load !== load) return;
    const source = owner.load(this, () => load.beginAttempt());
    load.start(source, owner.host.zone, {
      answered: answer => this.#answered(load, answer, askedAt),
      failed: error => this.#failed(error),
      completed: () => this.#enter(phases.closed(this.#phase)),
    });
  }

  #answered(load: Load<T>, answer: T | Gone, askedAt: number): void {
    if (answer === GONE) return this.remove();
    if (!phases.isRunning(this.#phase)) {
      // A later value of a stream may or may not contain a pending write.
      if (this.phase !== 'streaming' || this.layers.edited)
        return this.#enter(phases.invalidated(this.#phase));
      return this.set(answer);
    }
    this.layers.receive(answer, askedAt);
    this.#endLoad(phases.answered(this.#phase, load));
  }

  #failed(error: unknown): void {
    const failure = toFailure(error);
    this.#endLoad(phases.failed(this.#phase, failure), failure);
    this.#owner.failed(error);
  }

  #endLoad(next: phases.Phase<T>, failure?: Failure): void {
    this.settledAt = this.#owner.host.clock.now();
    this.#flicker?.noteLoadEnd(this.settledAt);
    this.#owe(next, {entry: this, failure});
  }
}
