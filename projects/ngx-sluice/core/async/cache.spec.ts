import {asyncGroup} from 'ngx-sluice/core';
import {map, of} from 'rxjs';
import {
  expectUselessCache,
  type Mode,
  pages,
  RUNNERS,
  watchReports,
} from '../../test-support/async-groups';

const reports = watchReports();

describe.each(Object.entries(RUNNERS))('the cache with %s', (_, runner) => {
  function cached(lifetime: number | (() => boolean) = 0, size?: number, mode?: Mode) {
    const context = pages((group, get) => runner(group.useCache(lifetime, size), get, mode));
    /** Launches each page, and answers at once if that asks the server. */
    const load = (...inputs: number[]) =>
      inputs.forEach(page => {
        context.launch(page);
        context.calls.at(-1)?.answer();
      });
    return {...context, load};
  }

  it('answers a repeated input as a success, with no launch and no request', () => {
    const {group, launch, load, calls, log} = cached();
    load(1);
    launch(2);
    calls[1].fail();
    log.length = 0;
    launch(1);

    expect([log, calls.length, group.error()]).toEqual([
      ['success answer 1', 'finish'],
      2,
      undefined,
    ]);
    expect(group.state()).toEqual({
      inProgress: false,
      successful: true,
      failed: false,
      successCounter: 2,
      failCounter: 1,
    });
  });

  it('keeps a cached page on screen when a slow one was asked for before it', () => {
    const {group, launch, load, calls, loading} = cached();
    load(1);
    launch(2, 1);
    expect(loading()).toBe(false);
    calls[1].answer();
    expect(group.value()).toBe('answer 1');
  });

  it('stores answers that arrive out of order under their own inputs', () => {
    const {group, launch, calls} = cached(0, 10, 'merge');
    launch(1, 2, 3);
    for (const index of [2, 0, 1]) calls[index].answer();

    for (const page of [1, 2, 3]) {
      launch(page);
      expect(group.value()).toBe(`answer ${page}`);
    }
    expect(calls).toHaveLength(3);
  });

  it('expires an entry its seconds after the answer, however often it is used', () => {
    const {load, calls} = cached(60);
    load(1);
    jest.advanceTimersByTime(59_999);
    load(1);
    expect(calls).toHaveLength(1);
    jest.advanceTimersByTime(1);
    load(1);
    expect(calls).toHaveLength(2);
  });

  it('never expires with 0 seconds', () => {
    const {load, calls} = cached(0);
    load(1);
    jest.advanceTimersByTime(1e10);
    load(1);
    expect(calls).toHaveLength(1);
  });

  it('asks a function at each launch, and takes its error for a no', () => {
    const usable = jest.fn(() => true);
    const {load, calls} = cached(usable);
    load(1, 1);
    usable.mockReturnValueOnce(false).mockImplementationOnce(() => {
      throw new Error('clock');
    });
    load(1, 1, 1);
    expect([calls.length, reports()]).toEqual([3, [new Error('clock')]]);
  });

  it('drops the oldest entry first, even if it was just used', () => {
    const {load, inputs} = cached(0, 2);
    load(1, 2, 1, 3, 2, 1);
    expect(inputs()).toEqual([1, 2, 3, 1]);
  });

  it.each([
    [undefined, 10, 10],
    [undefined, 11, 22],
    [0, 50, 50],
  ])('with size %s, loading %i pages twice makes %i requests', (size, count, requests) => {
    const {load, calls} = cached(0, size);
    const all = Array.from({length: count}, (_, page) => page);
    load(...all, ...all);
    expect(calls).toHaveLength(requests);
  });

  it('drops one entry or all on invalidate', () => {
    const {group, load, inputs} = cached();
    load(1, 2);
    group.invalidate(1);
    load(1, 2);
    group.invalidate();
    load(1, 2);
    expect(inputs()).toEqual([1, 2, 1, 1, 2]);
  });

  it.each<[[number?], number]>([
    [[], 2],
    [[1], 2],
    [[7], 1],
  ])('delivers an answer that was on its way during invalidate(...%j)', (input, requests) => {
    const {group, launch, calls} = cached();
    launch(1);
    group.invalidate(...input);
    calls[0].answer();
    expect(group.value()).toBe('answer 1');
    launch(1);
    expect(calls).toHaveLength(requests);
  });

  it('reloads the last input past the cache, and stores the new answer', () => {
    const {group, launch, load, calls, inputs} = cached();
    load(1, 2, 1);
    group.reload();
    calls[2].answer('newer');
    load(2);
    launch(1);
    expect([inputs(), group.value()]).toEqual([[1, 2, 1], 'newer']);
  });

  it('is consulted after manage', () => {
    const {launch, calls, inputs} = pages((group, get) => {
      group.launch.manage(map(Math.round));
      runner(group.useCache(0), get);
    });
    launch(1.1);
    calls[0].answer();
    launch(0.9);
    expect(inputs()).toEqual([1]);
  });
});

it.each<[Mode, string[]]>([
  ['merge', ['success answer 1', 'success answer 2']],
  ['concat', ['success answer 2', 'success answer 1']],
  ['exhaust', ['success answer 2']],
])('a hit follows the %s mode of a task', (concurrency, successes) => {
  const {launch, calls, log} = pages((group, get) => group.useTask(get, {concurrency}).useCache(0));
  launch(1);
  calls[0].answer();
  launch(2);
  log.length = 0;
  launch(1);
  calls[1].answer();
  expect(log.filter(entry => entry !== 'finish')).toEqual(successes);
});

it('works before onInit, for any input and for an undefined answer', () => {
  const task = jest.fn(() => of(undefined));
  const group = asyncGroup<unknown, undefined>().useCache(0).useTask(task).initialize();
  for (const input of [{a: 1, b: 2}, {b: 2, a: 1}, 1, '1', undefined, undefined]) {
    group.launch.emit(input);
  }
  expect(task).toHaveBeenCalledTimes(4);
});

it('asks every time for an input that has no key', async () => {
  const task = jest.fn(() => of(''));
  const group = asyncGroup<symbol, string>().useCache(0).useTask(task).initialize();
  group.launch.emit(Symbol('a')).emit(Symbol('a'));
  expect(task).toHaveBeenCalledTimes(2);
  await expectUselessCache();
});

it('does not use an entry for longer because the clock was set back', () => {
  const load = jest.fn(() => of('answer'));
  const group = asyncGroup<void, string>().useCache(60).useTask(load).initialize();
  group.launch.emit();
  const now = jest.spyOn(Date, 'now').mockReturnValue(Date.now() - 3_600_000);
  group.launch.emit();
  now.mockRestore();
  expect(load).toHaveBeenCalledTimes(2);
});
