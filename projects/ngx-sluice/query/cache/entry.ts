import {computed, signal, untracked} from '@angular/core';
import {ɵafterFlush} from 'ngx-sluice/core';
import {type Observable, Subscription} from 'rxjs';
import {type Failure, toFailure} from '../errors';
import type {Host} from '../host';
import {type Edit, Layers, type LayerTools} from './layers';

/** The server's answer starts to age this late, so that even `freshMs: 0` lets a page hydrate. */
const HYDRATION_MS = 1000;

/** A group that shows an entry, or a `fetch` that waits for it. */
export interface Observer {
  /** Whether a load may start for it now. Its input may have moved on within this tick. */
  wants(entry: object): boolean;
  /** Called, untracked, after each change of the entry, with the failure if that is the change. */
  changed(failure?: Failure): void;
}

/** What an entry needs from its cache. */
export interface EntryOwner<I, T> extends LayerTools {
  readonly host: Host;
  readonly freshMs: number;
  /** Its injector is gone, so nothing loads any more. */
  readonly destroyed: boolean;
  load(input: I): Observable<T>;
  /** The entry was used, or has gained or lost an observer. */
  touch(entry: Entry<I, T>): void;
}

/** One input's answer, and the one load that all its observers share. */
export class Entry<I, T> {
  /** The answer with its edits. It notifies on every change, so reading it tracks the other fields. */
  readonly current = signal<T | undefined>(undefined, {equal: () => false});
  /** The same, but it notifies only when it differs. */
  readonly value = computed(this.current);
  layers: Layers<T>;
  readonly observers = new Set<Observer>();
  /** Whether a load has yet to answer, or starts at the end of this tick. */
  loading = false;
  /** Why the last load failed, until an answer comes. */
  failure: Failure | undefined;
  /** When the last answer or failure came. */
  settledAt = 0;
  readonly #owner: EntryOwner<I, T>;
  /** Whether a load is owed: it starts as soon as an observer wants it and no edit is in the way. */
  #loadOwed = true;
  /** The open load. After its first answer it stays open only if the loader keeps emitting. */
  #request: Subscription | undefined;
  #releaseStability: (() => void) | undefined;

  constructor(
    owner: EntryOwner<I, T>,
    readonly key: string,
    public input: I,
  ) {
    this.#owner = owner;
    this.layers = new Layers(owner);
  }

  /** Whether an observer that comes now causes a load. */
  get needsLoad(): boolean {
    if (this.loading || this.layers.edited) return false;
    return (
      this.#loadOwed ||
      !!this.failure ||
      (!this.#request && Date.now() >= this.settledAt + this.#owner.freshMs)
    );
  }

  /** Whether the stored answer may be carried to the browser and not be asked for again. */
  get isFinal(): boolean {
    return !this.#loadOwed && !this.#request && !this.failure;
  }

  /** Adds an observer, which calls `loadIfOwed` when it is ready for the result. */
  observe(observer: Observer): void {
    this.#loadOwed ||= this.needsLoad;
    this.observers.add(observer);
    this.#owner.touch(this);
  }

  unobserve(observer: Observer): void {
    if (!this.observers.delete(observer) || this.observers.size) return;
    if (this.loading || this.#request) {
      this.#stop();
      this.invalidate();
    }
    this.#owner.touch(this);
  }

  loadIfOwed(): void {
    if (!this.loading) this.#start();
  }

  /** Stores an answer in place of the one that is on its way. */
  set(answer: T): void {
    this.#dropAwaitedAnswer();
    this.#loadOwed = false;
    this.#store(answer);
    if (!this.observers.size) this.#owner.touch(this);
  }

  /** Starts a new entry with the server's answer. */
  hydrate(answer: T, final: boolean): void {
    this.#loadOwed = !final;
    this.#store(answer);
    this.settledAt += HYDRATION_MS;
  }

  invalidate(): void {
    this.#dropAwaitedAnswer();
    this.#loadOwed = true;
    this.loading = this.observers.size > 0 && !this.layers.edited;
    if (this.loading) ɵafterFlush(() => this.loading && this.#start());
    this.publish();
  }

  /** Shows an edit, if it is meant for this entry. */
  offerEdit(edit: Edit<I, T>): void {
    if (!this.#owner.host.guard(() => edit.matches(this))) return;
    this.layers.add(edit, value => edit.change(value, this.input));
    if (this.layers.edited) this.#dropAwaitedAnswer();
    this.publish();
  }

  endEdit(edit: Edit<I, T>, succeeded: boolean): void {
    if (this.layers.end(edit, succeeded)) this.invalidate();
  }

  /** Forgets all that it knows. If it is observed, it loads again. */
  clear(): void {
    this.#stop();
    this.layers = new Layers(this.#owner);
    this.failure = undefined;
    this.invalidate();
  }

  /** Brings the signal in line with the fields, and tells the observers. */
  publish(failure?: Failure): void {
    if (this.loading) this.#releaseStability ??= this.#owner.host.pendingTasks.add();
    this.current.set(this.layers.top);
    // A copy: whoever comes because of a failure has started a new load, and must not hear of it.
    for (const observer of [...this.observers]) observer.changed(failure);
    // Last, so that a load which this change has caused leaves no stable moment in between.
    if (this.loading) return;
    this.#releaseStability?.();
    this.#releaseStability = undefined;
  }

  #start(): void {
    if (!this.#loadOwed || this.layers.edited) return;
    if (this.#owner.destroyed || ![...this.observers].some(observer => observer.wants(this))) {
      if (!this.loading) return;
      this.loading = false;
      return this.publish();
    }

    this.#stop();
    const request = (this.#request = new Subscription());
    this.#loadOwed = false;
    this.loading = true;
    this.publish();

    // The timers of a loader that keeps emitting must not keep a zone unstable.
    const {zone} = this.#owner.host;
    const inZone = (action: () => void): unknown =>
      request.closed || zone.run(() => untracked(action));
    zone.runOutsideAngular(() =>
      request.add(
        this.#owner.load(this.input).subscribe({
          next: answer => inZone(() => this.#loadOwed || this.layers.edited || this.#store(answer)),
          error: (error: unknown) =>
            inZone(() => {
              this.#stop();
              this.#settle(toFailure(error));
            }),
          complete: () => request.closed || (this.#request = undefined),
        }),
      ),
    );
  }

  #store(answer: T): void {
    this.layers.store(answer);
    this.#settle();
  }

  #settle(failure?: Failure): void {
    this.loading = false;
    this.failure = failure;
    this.settledAt = Date.now();
    this.publish(failure);
  }

  /** A loader that has answered and keeps emitting stays open. */
  #dropAwaitedAnswer(): void {
    if (this.loading && !this.#loadOwed) this.#stop();
    this.loading = false;
  }

  #stop(): void {
    const request = this.#request;
    this.#request = undefined;
    this.#owner.host.guard(() => request?.unsubscribe());
  }
}
