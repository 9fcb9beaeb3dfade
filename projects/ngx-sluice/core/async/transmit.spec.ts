import {asyncGroup, emitter, state, transmit} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {concat, mergeMap, of, range, Subject, switchMap, take, tap, throwError} from 'rxjs';
import {
  expectUselessCache,
  FLATTEN,
  MODES,
  pages,
  watchReports,
} from '../../test-support/async-groups';

const reports = watchReports();
const oneThenDown = concat(
  of('one'),
  throwError(() => 'down'),
);

describe('transmit to a group', () => {
  it('passes values on and turns the error into completion', () => {
    const {group, log} = pages();
    const observer = {next: jest.fn(), error: jest.fn(), complete: jest.fn()};
    oneThenDown.pipe(transmit(group)).subscribe(observer);

    expect(log).toEqual(['success one', 'finish', 'fail down', 'finish']);
    expect(Object.values(observer).map(({mock}): unknown => mock.calls)).toEqual([
      [['one']],
      [],
      [[]],
    ]);
  });

  it('also feeds extra targets', () => {
    const {group, log} = pages();
    const [failed, finished] = [emitter<string>(), emitter()];
    const [failures, finishes] = [record(failed), record(finished)];
    oneThenDown.pipe(transmit(group, failed, finished)).subscribe();

    expect([failures.values, finishes.values.length, log.length]).toEqual([['down'], 2, 4]);
  });

  it('stops a source that answers at once when its subscriber leaves', () => {
    const group = asyncGroup<void, number>();
    const seen = jest.fn();
    range(100).pipe(tap(seen), transmit(group), take(2)).subscribe();
    expect([seen.mock.calls.length, group.state().successCounter]).toEqual([2, 2]);
  });

  it('shows no loading for a stream that no launch started, but cancels it', () => {
    const {group, get, calls, loading} = pages();
    get(1).pipe(transmit(group)).subscribe();
    expect(loading()).toBe(false);
    group.cancel();
    expect(calls[0].open).toBe(false);
  });

  it('starts nothing for a group that has completed', () => {
    const {group, get, calls} = pages();
    const complete = jest.fn();
    get(1).pipe(transmit(group.complete())).subscribe({complete});
    expect([calls.length, complete.mock.calls.length]).toEqual([0, 1]);
  });
});

describe('transmit to separate targets', () => {
  it('feeds states, emitters and Subjects, with finish after each result', () => {
    const [value, failed, finished] = [state(''), new Subject<unknown>(), emitter()];
    const failures = record(failed);
    const seen: unknown[] = [];
    finished.tap(() => seen.push([value(), ...failures.values]));
    oneThenDown.pipe(transmit(value, failed, finished)).subscribe();

    expect(seen).toEqual([['one'], ['one', 'down']]);
  });

  it.each([undefined, null])('reports the error if the fail target is %s', fail => {
    const finished = emitter();
    const finishes = record(finished);
    oneThenDown.pipe(transmit(state(''), fail, finished)).subscribe();
    expect([reports(), finishes.values.length]).toEqual([['down'], 2]);
  });

  it('throws for something that is no target', () => {
    expect(() => transmit(state('').asReadonly() as never)).toThrow(/not-a-target/);
  });

  it("emits a group's finish once for each result", () => {
    const {group, log} = pages();
    const {success, fail, finish} = group;
    const elsewhere = new Subject<unknown>();
    const run = (operator: ReturnType<typeof transmit<string>>) => {
      oneThenDown.pipe(operator).subscribe();
      return log.splice(0).join();
    };

    expect(run(transmit(success, fail, finish))).toBe('success one,finish,fail down,finish');
    expect(run(transmit(group, fail, finish))).toBe('success one,finish,fail down,finish');
    expect(run(transmit(success, elsewhere, finish))).toBe('success one,finish,finish');
    expect(run(transmit(elsewhere, fail, finish))).toBe('finish,fail down,finish');
  });

  it("takes a group's success and fail for the group", () => {
    const {group, launch, calls, loading} = pages(({launch, success, fail}, get) =>
      launch.effect(mergeMap(page => get(page).pipe(transmit(success, fail)))),
    );
    launch(1, 2);
    calls[0].answer();
    expect(loading()).toBe(true);
    group.cancel();
    expect(calls[1].open).toBe(false);
  });

  it('keeps the effect alive when placed after the flattening operator', () => {
    const [load, value, failure] = [emitter<number>(), state(''), state<unknown>(null)];
    load.effect(
      switchMap(page => (page ? of(`page ${page}`) : throwError(() => 'down'))),
      transmit(value, failure),
    );
    for (const page of [0, 0, 0, 0, 1]) load.emit(page);
    expect([value(), failure()]).toEqual(['page 1', 'down']);
  });
});

describe.each(MODES)('transmit placed after %sMap', mode => {
  const setUp = () =>
    pages((group, get) => group.useCache(0).launch.effect(FLATTEN[mode](get), transmit(group)));

  it('loads from each launch to its result, and caches nothing', async () => {
    const {group, launch, calls, loading} = setUp();
    expect(loading()).toBe(false);
    for (const index of [0, 1]) {
      launch(1);
      expect(loading()).toBe(true);
      calls[index].answer(`${index}`);
      expect([loading(), group.value()]).toEqual([false, `${index}`]);
    }
    await expectUselessCache();
  });

  it('lives through any number of failures and cancels', async () => {
    const {group, launch, calls, loading} = setUp();
    for (let page = 0; page < 10; page++) {
      launch(page);
      if (page < 5) calls[page].fail();
      else group.cancel().cancel().cancel();
      expect([loading(), calls[page].open]).toEqual([false, false]);
    }
    launch(10);
    calls[10].answer();
    expect([group.value(), group.state().failCounter]).toEqual(['answer 10', 5]);
    await expectUselessCache();
  });

  it('runs a launch made by a subscriber of the failure', async () => {
    const {group, launch, calls, loading} = setUp();
    group.fail.tap(() => group.reload());
    launch(1);
    calls[0].fail();
    expect([calls.map(call => call.open), loading()]).toEqual([[false, true], true]);
    calls[1].answer();
    expect([group.value(), loading()]).toEqual(['answer 1', false]);
    await expectUselessCache();
  });

  it('ends loading when the effect ends', () => {
    const {launch, calls, loading} = pages((group, get) =>
      group.launch.effect(take(1), FLATTEN[mode](get), transmit(group)),
    );
    launch(1);
    calls[0].end();
    expect(loading()).toBe(false);
  });
});
