import type {Observable, Subscription} from 'rxjs';

/** A user's operators on a form's input, which can forget what they are holding back. */
export class Flow<T> {
  #subscription: Subscription | undefined;

  /**
   * @param input Emits when input is about to enter the operators.
   * @param output What leaves them.
   */
  constructor(
    readonly input: Observable<unknown>,
    readonly output: Observable<T>,
    readonly next: (value: T) => void,
    readonly report: (error: unknown) => void,
  ) {}

  /** Drops debounced input, and what `distinctUntilChanged` remembers. */
  restart(): void {
    this.unsubscribe();
    let hadInput = false;
    const subscription = (this.#subscription = this.input.subscribe(() => (hadInput = true)));
    const error = (cause: unknown): void => {
      this.report(cause);
      // Operators that fail without any input would fail again at once.
      if (hadInput) this.restart();
    };
    subscription.add(this.output.subscribe({next: this.next, error}));
  }

  unsubscribe(): void {
    this.#subscription?.unsubscribe();
  }
}
