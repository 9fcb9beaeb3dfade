import type {ɵItemHandle} from 'ngx-sluice/core';
import type {Observable, Subscription} from 'rxjs';

/** A user's operators on a form's input, which can forget what they are holding back. */
export class Flow<T> {
  private subscription: Subscription | undefined;

  /**
   * @param input Emits when input is about to enter the operators.
   * @param output What leaves them.
   * @param group Ends the flow, and hears of its errors.
   */
  constructor(
    readonly input: Observable<unknown>,
    readonly output: Observable<T>,
    readonly take: (value: T) => void,
    readonly group: ɵItemHandle,
  ) {
    group.hold(this);
    this.restart();
  }

  /** Drops debounced input, and what `distinctUntilChanged` remembers. */
  restart(): void {
    this.unsubscribe();
    let hadInput = false;
    const subscription = this.input.subscribe(() => {
      hadInput = true;
    });
    this.subscription = subscription;
    const error = (cause: unknown): void => {
      this.group.report(cause);
      // Operators that fail without any input would fail again at once.
      if (hadInput) this.restart();
    };
    subscription.add(this.output.subscribe({next: this.take, error}));
  }

  unsubscribe(): void {
    this.subscription?.unsubscribe();
  }
}
