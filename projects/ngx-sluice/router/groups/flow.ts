import type {Observable, Subscription} from 'rxjs';

/** A user's operators on a form's changes, which can forget what they are holding back. */
export class Flow<T> {
  /** Whether it has had input since it started. One that fails without any would fail again. */
  fed = false;
  #subscription: Subscription | undefined;

  constructor(
    readonly changes: Observable<T>,
    readonly next: (value: T) => void,
    readonly report: (error: unknown) => void,
  ) {}

  /** Drops debounced input, and what `distinctUntilChanged` remembers. */
  restart(): void {
    this.unsubscribe();
    this.fed = false;
    this.#subscription = this.changes.subscribe({
      next: this.next,
      error: (error: unknown) => {
        this.report(error);
        if (this.fed) this.restart();
      },
    });
  }

  unsubscribe(): void {
    this.#subscription?.unsubscribe();
  }
}
