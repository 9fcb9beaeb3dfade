import {
  createEnvironmentInjector,
  EnvironmentInjector,
  ErrorHandler,
  Injector,
  type Provider,
  runInInjectionContext,
  signal,
} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {
  query,
  type Query,
  queryGroup,
  type QueryGroupOptions,
  type QueryOptions,
} from 'ngx-sluice/query';
import {Observable} from 'rxjs';
import {flush} from '../../test-support/flush';

/** A request that the test answers when it likes. */
export interface Call<I, T> {
  readonly input: I;
  /** Whether anyone still listens. */
  open: boolean;
  /** Gives a value and stays open. */
  next(value: T): void;
  answer(value: T): void;
  fail(error?: unknown): void;
  /** Ends with no further value. */
  end(): void;
}

export const DOWN = new Error('down');

/** A task that records each subscription as a call. */
export function fakeTask<I, T>() {
  const calls: Call<I, T>[] = [];
  const task = (input: I) =>
    new Observable<T>(subscriber => {
      const call: Call<I, T> = {
        input,
        open: true,
        next: value => subscriber.next(value),
        answer: value => {
          subscriber.next(value);
          subscriber.complete();
        },
        fail: (error = DOWN) => subscriber.error(error),
        end: () => subscriber.complete(),
      };
      calls.push(call);
      return () => (call.open = false);
    });
  return {task, calls, inputs: () => calls.map(({input}) => input)};
}

/** Gives each test an application. A test must take the errors that reach its `ErrorHandler`. */
export function useApplication(providers: Provider[] = []): () => unknown[] {
  const errors: unknown[] = [];
  const handleError = (error: unknown) => errors.push(error);
  beforeEach(() => {
    TestBed.configureTestingModule({
      providers: [{provide: ErrorHandler, useValue: {handleError}}, providers],
    });
  });
  afterEach(() => {
    jest.useRealTimers();
    jest.restoreAllMocks();
    expect(errors.splice(0)).toEqual([]);
  });
  return () => errors.splice(0);
}

/** Creates something in an injector of its own, which stands in for a page. */
export function onPage<T>(create: () => T): [created: T, leave: () => void] {
  const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
  return [runInInjectionContext(injector.get(Injector), create), () => injector.destroy()];
}

/** Lets effects, flushes and the loads that they cause start. */
export async function tick(): Promise<void> {
  TestBed.tick();
  await flush();
  TestBed.tick();
}

export function fakeQuery<I = number, T = string>(options?: QueryOptions<T>) {
  const api = fakeTask<I, T>();
  return {...api, items: TestBed.runInInjectionContext(() => query(api.task, options))};
}

/** Opens a page that shows a query, with an input that the test can change. */
export function show<I, T>(
  items: Query<I, T>,
  first: I | undefined,
  options?: QueryGroupOptions<I, T>,
) {
  const input = signal(first);
  const [group, leave] = onPage(() => queryGroup<I, T>(items, ...([input, options] as never)));
  return {group, input, leave, seen: () => [group.status(), group.value()]};
}

export function setVisibility(state: DocumentVisibilityState): void {
  jest.spyOn(document, 'visibilityState', 'get').mockReturnValue(state);
  document.dispatchEvent(new Event('visibilitychange'));
}
