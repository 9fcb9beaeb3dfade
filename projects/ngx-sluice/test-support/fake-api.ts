import {Observable} from 'rxjs';

/** A request that the test answers when it likes. */
export interface Call<L> {
  readonly input: L;
  /** Whether anyone still listens. */
  open: boolean;
  /** Gives a value and stays open. */
  next(value: string): void;
  /** Gives a value and ends. By default the value names the input. */
  answer(value?: string): void;
  fail(error?: unknown): void;
  /** Ends with no further value. */
  end(): void;
}

/** A server that records each subscription to `get` as a call. */
export function fakeApi<L = number>() {
  const calls: Call<L>[] = [];
  const get = (input: L) =>
    new Observable<string>(subscriber => {
      const call: Call<L> = {
        input,
        open: true,
        next: value => subscriber.next(value),
        answer: (value = `answer ${JSON.stringify(input)}`) => {
          subscriber.next(value);
          subscriber.complete();
        },
        fail: (error = 'down') => subscriber.error(error),
        end: () => subscriber.complete(),
      };
      calls.push(call);
      return () => (call.open = false);
    });
  return {calls, get, inputs: () => calls.map(({input}) => input)};
}
