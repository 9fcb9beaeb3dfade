import {transmit} from 'ngx-sluice/core';
import {
  concatMap,
  debounceTime,
  delay,
  exhaustMap,
  filter,
  merge,
  mergeMap,
  type MonoTypeOperatorFunction,
  of,
  switchMap,
  take,
  takeUntil,
} from 'rxjs';
import {
  expectUselessCache,
  FLATTEN,
  type Mode,
  pages,
  RUNNERS,
  watchReports,
} from '../../test-support/async-groups';

watchReports();

const under = (mode: Mode) => pages((group, get) => RUNNERS.transmit(group.useCache(0), get, mode));
const behind = (operator: MonoTypeOperatorFunction<number>, mode: Mode = 'switch') =>
  pages((group, get) =>
    group.useCache(0).launch.effect(
      operator,
      FLATTEN[mode](page => get(page).pipe(transmit(group))),
    ),
  );

describe('transmit under a queue', () => {
  it('keeps loading until the last launch of concatMap has its result', () => {
    const {group, launch, calls, loading} = under('concat');
    const seen: boolean[] = [];
    group.finish.tap(() => seen.push(loading()));
    launch(1, 2, 3, 4);
    calls[0].answer();
    calls[1].fail();
    calls[2].answer();
    calls[3].answer();
    expect(seen).toEqual([true, true, true, false]);
  });

  it('keeps loading when a later operator ends each request', () => {
    const {group, launch, calls, loading} = pages((group, get) =>
      group.launch.effect(concatMap(page => get(page).pipe(transmit(group), take(1)))),
    );
    const seen: boolean[] = [];
    group.finish.tap(() => seen.push(loading()));
    launch(1, 2, 3);
    for (const index of [0, 1, 2]) calls[index].next('');
    expect(seen).toEqual([true, true, false]);
  });

  it('caches only the launches that started at once', () => {
    const {launch, calls, inputs} = under('concat');
    launch(1, 2);
    calls[0].answer();
    calls[1].answer();
    launch(1, 2);
    expect(inputs()).toEqual([1, 2, 2]);
  });

  it('does not cache a queued request under the launch that made room for it', () => {
    const {group, launch, calls} = pages((group, get) => {
      const skip = group.launch.$.pipe(filter(page => page === 3));
      group
        .useCache(0)
        .launch.effect(concatMap(page => get(page).pipe(transmit(group), takeUntil(skip))));
    });
    launch(1, 2, 3);
    calls[1].answer();
    calls[2].fail();
    launch(3);
    expect([calls.length, group.state().successCounter]).toEqual([4, 1]);
  });

  it('does not cache a request queued by a subscriber under the launch being emitted', () => {
    const {group, launch} = pages(group =>
      RUNNERS.transmit(group.useCache(0), page => of(`page ${page}`), 'concat'),
    );
    group.success.$.pipe(take(1)).subscribe(() => launch(2));
    launch(1, 1);
    expect(group.value()).toBe('page 1');
  });

  it('drops the queue on a hit', () => {
    const {group, launch, calls, inputs} = under('concat');
    launch(1);
    calls[0].answer();
    launch(2, 3, 1);
    expect([inputs(), calls[1].open, group.value()]).toEqual([[1, 2], false, 'answer 1']);
  });
});

describe('transmit under exhaustMap', () => {
  it.each(['answer', 'fail', 'end'] as const)('ends loading on %s, whatever it dropped', ending => {
    const {launch, calls, inputs, loading} = under('exhaust');
    launch(1, 2, 3);
    calls[0][ending]();
    expect(loading()).toBe(false);
    launch(2);
    calls[1].answer();
    launch(2);
    expect([inputs(), loading()]).toEqual([[1, 2], false]);
  });

  it('ends loading when it drops the launch of a subscriber', () => {
    const {group, launch, calls, loading} = under('exhaust');
    group.fail.tap(() => group.reload());
    launch(1);
    calls[0].fail();
    expect([calls.length, loading()]).toEqual([1, false]);
  });

  it('ends loading beside a stream that stays open', () => {
    const {launch, calls, loading} = pages((group, get) => {
      get(0).pipe(transmit(group)).subscribe();
      group.launch.effect(exhaustMap(page => get(page).pipe(transmit(group))));
    });
    launch(1, 2);
    calls[1].answer();
    expect(loading()).toBe(false);
  });
});

describe('transmit behind debounceTime', () => {
  it('loads from the first launch to the answer for the last, and caches nothing', async () => {
    const {launch, calls, inputs, loading} = behind(debounceTime(100));
    for (const index of [0, 1]) {
      launch(1, 2, 3);
      expect(loading()).toBe(true);
      jest.advanceTimersByTime(100);
      calls[index].answer();
      expect(loading()).toBe(false);
    }
    expect(inputs()).toEqual([3, 3]);
    await expectUselessCache();
  });

  it('keeps loading when an answer arrives while the next launch is held back', async () => {
    const {launch, calls, loading} = behind(debounceTime(100));
    launch(1);
    jest.advanceTimersByTime(100);
    launch(2);
    calls[0].answer();
    expect(loading()).toBe(true);
    jest.advanceTimersByTime(100);
    calls[1].answer();
    expect(loading()).toBe(false);
    await expectUselessCache();
  });

  it('cancels a launch that is held back, and runs the next', () => {
    const {group, launch, inputs, loading} = behind(debounceTime(100));
    launch(1);
    group.cancel().cancel();
    jest.advanceTimersByTime(100);
    expect([inputs(), loading()]).toEqual([[], false]);
    launch(2);
    jest.advanceTimersByTime(100);
    expect([inputs(), loading()]).toEqual([[2], true]);
  });

  it('lets another stream in after a cancel that had nothing to stop', async () => {
    const {group, launch, calls} = behind(debounceTime(100));
    launch(1, 2);
    jest.advanceTimersByTime(100);
    calls[0].answer();
    of('pushed').pipe(transmit(group.cancel())).subscribe();
    expect(group.value()).toBe('pushed');
    await expectUselessCache();
  });
});

describe('transmit behind other operators', () => {
  it('follows every delayed launch, and caches none', async () => {
    const {launch, calls, loading} = behind(delay(100), 'merge');
    launch(1, 2);
    jest.advanceTimersByTime(100);
    calls[0].answer();
    expect(loading()).toBe(true);
    calls[1].answer();
    expect(loading()).toBe(false);
    launch(1, 2);
    jest.advanceTimersByTime(100);
    expect(calls).toHaveLength(4);
    await expectUselessCache();
  });

  it('stays loading after a filtered launch, until the next one is answered', () => {
    const {launch, calls, loading} = behind(filter(page => page > 0));
    launch(0);
    expect(loading()).toBe(true);
    launch(1);
    calls[0].answer();
    launch(1);
    expect([loading(), calls.length]).toEqual([false, 1]);
  });

  it.each([switchMap, mergeMap])('waits for every stream that one launch starts', flatten => {
    const {launch, calls, loading} = pages((group, get) =>
      group.launch.effect(
        flatten((page: number) =>
          merge(get(page).pipe(transmit(group)), get(-page).pipe(transmit(group))),
        ),
      ),
    );
    launch(1);
    calls[0].answer();
    expect(loading()).toBe(true);
    calls[1].answer();
    expect(loading()).toBe(false);
  });
});
