import {type NgZone, untracked} from '@angular/core';
import {type Observable, Subscription} from 'rxjs';
import {GONE, type Gone, type Step} from './change';

/** Hears of a load until that is stopped. */
export interface LoadListener<T> {
  answered(answer: T | Gone): void;
  failed(error: unknown): void;
  completed(): void;
}

/** One request of an entry. After its first answer it stays open only if the loader keeps emitting. */
export class Load<T> {
  readonly #subscription = new Subscription();
  /** What has happened to the entry since the request left, which its first answer may not know. */
  #missed: Step<T>[] = [];

  /** Has the first answer go through a step. */
  catchUp(step: Step<T>): void {
    this.#missed.push(step);
  }

  /** A retry leaves after all that has happened so far. */
  beginAttempt(): void {
    this.#missed = [];
  }

  start(source: Observable<T>, zone: NgZone, listener: LoadListener<T>): void {
    const subscription = this.#subscription;
    const inZone = (action: () => void): void => {
      if (!subscription.closed) zone.run(() => untracked(action));
    };
    // The timers of a loader that keeps emitting must not keep a zone unstable.
    zone.runOutsideAngular(() => {
      const running = source.subscribe({
        next: answer => inZone(() => listener.answered(this.#caughtUp(answer))),
        error: (error: unknown) => inZone(() => listener.failed(error)),
        complete: () => {
          if (!subscription.closed) listener.completed();
        },
      });
      subscription.add(running);
    });
  }

  stop(): void {
    this.#subscription.unsubscribe();
  }

  #caughtUp(answer: T): T | Gone {
    const steps = this.#missed;
    this.#missed = [];
    let value: T | Gone = answer;
    for (const step of steps) if (value !== GONE) value = step(value);
    return value;
  }
}
