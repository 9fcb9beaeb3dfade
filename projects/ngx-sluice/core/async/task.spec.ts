import {type TaskOptions, transmit} from 'ngx-sluice/core';
import {finalize, mergeMap, NEVER, of, TimeoutError} from 'rxjs';
import {MODES, pages, watchReports} from '../../test-support/async-groups';

const reports = watchReports();

function tasks(options?: TaskOptions) {
  const signals: AbortSignal[] = [];
  const result = pages((group, get) =>
    group.useTask((page, {abortSignal}) => (signals.push(abortSignal), get(page)), options),
  );
  return {...result, aborted: () => signals.map(signal => signal.aborted)};
}

describe('concurrency', () => {
  it('replaces the running request by default', () => {
    const {launch, aborted} = tasks();
    launch(1, 2);
    expect(aborted()).toEqual([true, false]);
  });

  it('runs requests side by side under merge', () => {
    const {group, launch, calls, loading} = tasks({concurrency: 'merge'});
    launch(1, 2);
    calls[1].answer();
    expect([group.value(), loading()]).toEqual(['answer 2', true]);
    calls[0].answer();
    expect([group.value(), loading()]).toEqual(['answer 1', false]);
  });

  it('starts each request when the one before has ended under concat', () => {
    const {launch, calls, inputs, loading} = tasks({concurrency: 'concat'});
    launch(1, 2, 3);
    calls[0].next('one');
    expect([inputs(), loading()]).toEqual([[1], true]);
    calls[0].end();
    calls[1].fail();
    expect([inputs(), loading()]).toEqual([[1, 2, 3], true]);
  });

  it('emits a launch under exhaust, but otherwise ignores it', () => {
    const {group, launch, calls, inputs, log, loading} = tasks({concurrency: 'exhaust'});
    launch(1, 2);
    calls[0].answer();
    expect([log.slice(0, 2), loading()]).toEqual([['launch 1', 'launch 2'], false]);
    group.reload();
    expect(inputs()).toEqual([1, 1]);
  });

  it.each(MODES)('lets a subscriber of a result launch the next under %s', concurrency => {
    const {group, launch, calls, inputs, loading} = tasks({concurrency});
    group.fail.tap(() => group.reload());
    group.success.tap(() => launch(2));
    launch(1);
    calls[0].fail();
    calls[1].answer();
    expect([inputs(), calls[2].open, loading()]).toEqual([[1, 1, 2], true, true]);
  });

  it.each(MODES)('stops and reports a result that launches itself under %s', concurrency => {
    const {group, launch, loading} = pages(group => group.useTask(() => of(''), {concurrency}));
    group.finish.tap(() => group.reload());
    launch(1);
    expect([reports(), loading()]).toMatchObject([[{code: 'feedback-loop'}], false]);
  });

  it('shares its record with transmit', () => {
    const {group, launch, calls, loading} = pages((group, get) => {
      group.useTask(get).launch.effect(mergeMap(page => get(-page).pipe(transmit(group))));
    });
    launch(1);
    calls[1].answer();
    expect(loading()).toBe(true);
    launch(2);
    group.cancel();
    expect([loading(), calls.map(call => call.open)]).toEqual([
      false,
      [false, false, false, false],
    ]);
  });
});

describe('a task', () => {
  it('may return a promise, whose late answer is dropped once replaced', async () => {
    const {launch, log} = pages(group =>
      group.useTask(page => new Promise(resolve => setTimeout(() => resolve(`${page}`), page))),
    );
    launch(20, 10);
    await jest.advanceTimersByTimeAsync(20);
    expect(log).toEqual(['launch 20', 'launch 10', 'success 10', 'finish']);
  });

  it('fails like any other if it throws', () => {
    const {launch, log} = pages(group =>
      group.useTask(() => {
        throw new Error('bad');
      }),
    );
    launch(1, 2);
    expect(log.join()).toBe('launch 1,fail Error: bad,finish,launch 2,fail Error: bad,finish');
  });

  it('is aborted by cancel and by completion, but not by its own end', () => {
    const {group, launch, calls, aborted} = tasks();
    launch(1);
    calls[0].answer();
    launch(2);
    calls[1].fail();
    launch(3);
    group.cancel();
    launch(4);
    group.complete();
    expect(aborted()).toEqual([false, false, true, true]);
  });

  it('finds its signal aborted if it reads it only after being replaced', () => {
    const contexts: {abortSignal: AbortSignal}[] = [];
    pages(group => group.useTask((_, context) => (contexts.push(context), NEVER))).launch(1, 2);
    expect(contexts.map(({abortSignal}) => abortSignal.aborted)).toEqual([true, false]);
  });

  it('emits no more once cancelled, even if it answers at once', () => {
    const {group, launch, log} = pages(group => group.useTask(() => of('a', 'b')));
    group.success.tap(() => group.cancel());
    launch(1);
    expect(log).toEqual(['launch 1', 'success a', 'finish']);
  });

  it('has an error in its teardown reported', () => {
    const broken = finalize<never>(() => {
      throw new Error('teardown');
    });
    const {group, launch, loading} = pages(group => group.useTask(() => NEVER.pipe(broken)));
    launch(1);
    group.cancel();
    expect([reports().length, loading()]).toEqual([1, false]);
  });

  it('is retried in silence, and fails with the last error', () => {
    const {launch, calls, log} = tasks({retry: 2});
    launch(1);
    for (const attempt of [0, 1, 2]) calls[attempt].fail(attempt);
    expect([calls.length, log]).toEqual([3, ['launch 1', 'fail 2', 'finish']]);
  });

  it('keeps loading between attempts, and can be cancelled there', () => {
    const {group, launch, calls, loading} = tasks({retry: {count: 5, delay: 100}});
    launch(1);
    calls[0].fail();
    expect([calls.length, loading()]).toEqual([1, true]);
    jest.advanceTimersByTime(100);
    calls[1].fail();
    group.cancel();
    jest.advanceTimersByTime(100);
    expect([calls.length, loading()]).toEqual([2, false]);
  });

  it('times out per attempt, and aborts that attempt', () => {
    const {group, launch, aborted} = tasks({timeoutMs: 100, retry: 1});
    launch(1);
    jest.advanceTimersByTime(199);
    expect([aborted(), group.error()]).toEqual([[true, false], undefined]);
    jest.advanceTimersByTime(1);
    expect(group.error()).toBeInstanceOf(TimeoutError);
  });

  it('does not time out while queued, or after its first value', () => {
    const {group, launch, calls} = tasks({timeoutMs: 100, concurrency: 'concat'});
    launch(1, 2);
    calls[0].next('one');
    jest.advanceTimersByTime(500);
    calls[0].end();
    calls[1].answer();
    expect(group.state()).toMatchObject({successCounter: 2, failCounter: 0});
  });
});
