import {
  Observable,
  type Observer,
  type OperatorFunction,
  type Subscriber,
  type Subscription,
} from 'rxjs';
import {misuse} from '../errors/misuse';
import {EMPTY_BAG} from '../values/bag';
import type {Node} from './node';

export type Operator = OperatorFunction<unknown, unknown>;

/** How many times in a row a pipeline is subscribed again without having been given a value. */
const MAX_RESTARTS = 2;

const enum Status {
  RUNNING,
  /** The completion that is about to arrive means a restart, not the end. */
  RESTARTING,
  CLOSED,
}

/** The pipeline whose operators are being applied, for an operator that needs to restart it. */
export let assembling: Pipeline | undefined;

/** The operators of an `effect` or of `manage`, subscribed again whenever they fail. */
export class Pipeline implements Observer<unknown> {
  /** What the operators have subscribed to their input. A Subject would double an effect's weight. */
  private inputs: readonly Subscriber<unknown>[] = EMPTY_BAG;
  private stream: Observable<unknown> | undefined;
  private subscription: Subscription | undefined;
  private restarts = 0;
  private status = Status.RUNNING;

  constructor(
    readonly node: Node,
    readonly operators: Operator[],
    private readonly output?: (value: unknown) => void,
  ) {
    node.hold(this);
  }

  applyTo(source: Observable<unknown>): Observable<unknown> {
    return source.pipe(...(this.operators as [Operator]));
  }

  start(): void {
    if (this.stream || this.status === Status.CLOSED) return;
    const outer = assembling;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- for the operators that it applies
    assembling = this;
    this.stream = this.node.guard(() => this.applyTo(new Observable(this.addInput.bind(this))));
    assembling = outer;
    this.subscribe();
  }

  /** Gives a value to the first operator. */
  feed(value: unknown): void {
    this.start();
    this.restarts = 0;
    for (const input of this.inputs) input.next(value);
  }

  /** Makes the completion that is about to arrive a restart. */
  restartOnCompletion(afterFailure: boolean): void {
    if (this.status === Status.RUNNING) this.status = Status.RESTARTING;
    if (!afterFailure) this.restarts = 0;
  }

  /** Does not complete the input first: a pending debounce would fire into a store that is gone. */
  unsubscribe(): void {
    this.status = Status.CLOSED;
    this.inputs = EMPTY_BAG;
    this.node.release(this);
    this.subscription?.unsubscribe();
  }

  // The pipeline observes what comes out of the last operator.

  next(value: unknown): void {
    this.output?.(value);
  }

  error(error: unknown): void {
    this.node.report(error);
    this.restart();
  }

  complete(): void {
    if (this.status === Status.RESTARTING) this.restart();
    else this.unsubscribe();
  }

  private addInput(input: Subscriber<unknown>): void {
    this.inputs = this.inputs.filter(({closed}) => !closed).concat([input]);
  }

  private subscribe(): void {
    const subscription = this.stream?.subscribe(this);
    if (this.status === Status.CLOSED) subscription?.unsubscribe();
    else if (!subscription?.closed) this.subscription = subscription;
  }

  private restart(): void {
    if (this.status === Status.CLOSED) return;
    this.status = Status.RUNNING;
    this.restarts++;
    if (this.restarts <= MAX_RESTARTS) return this.subscribe();
    this.unsubscribe();
    this.node.report(misuse('effect-abandoned', this.node));
  }
}
