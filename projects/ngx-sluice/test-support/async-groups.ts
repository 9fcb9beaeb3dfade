import {asyncGroup, type AsyncGroup, type TaskOptions, transmit} from 'ngx-sluice/core';
import {
  concatMap,
  config,
  exhaustMap,
  mergeMap,
  type Observable,
  type OperatorFunction,
  switchMap,
} from 'rxjs';
import {fakeApi} from './fake-api';
import {flush} from './flush';
import {takeWarnings} from './warnings';

export type Mode = NonNullable<TaskOptions['concurrency']>;
export type Pages = AsyncGroup<number, string>;
export type Get = (page: number) => Observable<string>;

export const MODES: Mode[] = ['switch', 'merge', 'concat', 'exhaust'];
export const FLATTEN: Record<Mode, (project: Get) => OperatorFunction<number, string>> = {
  switch: project => switchMap(project),
  merge: project => mergeMap(project),
  concat: project => concatMap(project),
  exhaust: project => exhaustMap(project),
};

/** The two ways to run a group's requests. */
export const RUNNERS = {
  useTask: (group: Pages, get: Get, concurrency: Mode = 'switch') =>
    group.useTask(get, {concurrency}),
  transmit: (group: Pages, get: Get, mode: Mode = 'switch') =>
    group.launch.effect(FLATTEN[mode](page => get(page).pipe(transmit(group)))),
};

/** An initialized group on a fake server, with a log of what it emits. */
export function pages(wire?: (group: Pages, get: Get) => unknown, fallback?: string) {
  const api = fakeApi();
  const log: string[] = [];
  const group = asyncGroup<number, string>(group => {
    group.launch.tap(page => log.push(`launch ${page}`));
    group.success.tap(value => log.push(`success ${value}`));
    group.fail.tap(error => log.push(`fail ${String(error)}`));
    group.finish.tap(() => log.push('finish'));
    wire?.(group, api.get);
  }, fallback).initialize();

  return {
    ...api,
    group,
    log,
    launch: (...inputs: number[]) => inputs.forEach(input => group.launch.emit(input)),
    loading: () => group.state().inProgress,
  };
}

/** Expects the warning about a cache that cannot store a group's answers. */
export async function expectUselessCache(): Promise<void> {
  await flush();
  expect(takeWarnings()).toEqual([expect.stringContaining('has a cache that stores nothing')]);
}

/** Turns on fake timers for each test, and fails it on any reported error that it did not take. */
export function watchReports(): () => unknown[] {
  const errors: unknown[] = [];
  const take = () => {
    jest.advanceTimersByTime(0);
    return errors.splice(0);
  };
  beforeEach(() => {
    jest.useFakeTimers();
    config.onUnhandledError = error => errors.push(error);
  });
  afterEach(() => {
    const left = take();
    config.onUnhandledError = null;
    jest.useRealTimers();
    expect(left).toEqual([]);
  });
  return take;
}
