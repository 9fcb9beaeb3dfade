import {type PendingTasks, type Signal, signal, untracked} from '@angular/core';

/** Counts one kind of pending work, which also keeps the application unstable. */
export class Activity {
  readonly #count = signal(0);
  readonly count: Signal<number> = this.#count.asReadonly();
  readonly #pendingTasks: PendingTasks;

  constructor(pendingTasks: PendingTasks) {
    this.#pendingTasks = pendingTasks;
  }

  /** Counts one more, until the returned function is called. Call that once. */
  begin(): () => void {
    const releaseStability = this.#pendingTasks.add();
    this.#add(1);
    return () => {
      this.#add(-1);
      releaseStability();
    };
  }

  #add(amount: number): void {
    untracked(() => this.#count.update(count => count + amount));
  }
}
