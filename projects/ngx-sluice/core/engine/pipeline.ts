import {type Observable, Subject, type Subscription} from 'rxjs';
import {misuse} from '../errors/misuse';
import {guard, report} from '../errors/report';
import type {Operator, SourceNode} from './source-node';

/** How many times in a row a pipeline is subscribed again without having been given a value. */
const MAX_RESTARTS = 2;

/** The pipeline whose operators are being applied, for an operator that needs to restart it. */
export let assembling: Pipeline | undefined;

/** The operators of an `effect` or of `manage`, subscribed again whenever they fail. */
export class Pipeline {
  readonly #input = new Subject<unknown>();
  readonly #output: ((value: unknown) => void) | undefined;
  #stream: Observable<unknown> | undefined;
  #subscription: Subscription | undefined;
  #restarts = 0;
  #revived = false;
  #closed = false;

  constructor(
    readonly node: SourceNode,
    readonly operators: Operator[],
    output?: (value: unknown) => void,
  ) {
    this.#output = output;
    node.hold(this);
  }

  apply(source: Observable<unknown>): Observable<unknown> {
    return source.pipe(...(this.operators as [Operator]));
  }

  start(): void {
    if (this.#stream || this.#closed) return;
    guard(this.node, () => this.#subscribe((this.#stream = assemble(this, this.#input))));
  }

  next(value: unknown): void {
    this.start();
    this.#restarts = 0;
    this.#input.next(value);
  }

  /** Makes the completion that is about to arrive a restart instead of the end. */
  revive(afterFailure: boolean): void {
    this.#revived = true;
    if (!afterFailure) this.#restarts = 0;
  }

  /** Does not complete the input first: a pending debounce would fire into a store that is gone. */
  unsubscribe(): void {
    this.#closed = true;
    this.node.opened?.delete(this);
    this.#subscription?.unsubscribe();
  }

  #subscribe(stream: Observable<unknown>): void {
    this.#revived = false;
    const subscription = stream.subscribe({
      next: this.#output,
      error: (error: unknown) => {
        report(error, this.node);
        this.#restart(stream);
      },
      complete: () => (this.#revived ? this.#restart(stream) : this.unsubscribe()),
    });
    if (this.#closed) subscription.unsubscribe();
    else if (!subscription.closed) this.#subscription = subscription;
  }

  #restart(stream: Observable<unknown>): void {
    if (this.#closed) return;
    if (this.#restarts++ < MAX_RESTARTS) return this.#subscribe(stream);
    this.unsubscribe();
    report(misuse('effect-abandoned', this.node), this.node);
  }
}

function assemble(pipeline: Pipeline, input: Subject<unknown>): Observable<unknown> {
  assembling = pipeline;
  try {
    return pipeline.apply(input.asObservable());
  } finally {
    assembling = undefined;
  }
}
