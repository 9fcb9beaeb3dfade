import {asyncGroup, emitter, resetStore, Store, transmit} from 'ngx-sluice/core';
import {debounce, debounceTime, EMPTY, NEVER, of, switchMap, takeUntil, timer} from 'rxjs';
import {type Get, MODES, type Pages, pages, watchReports} from '../../test-support/async-groups';
import {flush} from '../../test-support/flush';
import {takeWarnings} from '../../test-support/warnings';

watchReports();

describe('a status', () => {
  it('has no error after a success that follows a failure', () => {
    const {group, launch, calls} = pages((group, get) =>
      group.useTask(get, {concurrency: 'merge'}),
    );
    launch(1, 2);
    calls[0].fail('down');
    expect([group.state().failed, group.error()]).toEqual([true, 'down']);
    calls[1].answer();
    expect([group.state(), group.error()]).toMatchObject([
      {successful: true, failed: false},
      undefined,
    ]);
  });
});

it.each([Infinity, 2 ** 31])('a timeout of %d ms does not fail at once', timeoutMs => {
  const {launch, calls, log} = pages((group, get) => group.useTask(get, {timeoutMs}));
  launch(1);
  jest.advanceTimersByTime(60_000);
  calls[0].answer();
  expect(log).toEqual(['launch 1', 'success answer 1', 'finish']);
});

describe('keepValue: false', () => {
  const strict = (concurrency: (typeof MODES)[number] = 'switch') =>
    pages((group, get) => group.useTask(get, {keepValue: false, concurrency}));

  it('clears the value for another input, also if that fails', () => {
    const {group, launch, calls} = strict();
    launch(1);
    calls[0].answer();
    launch(2);
    expect(group.value()).toBeUndefined();
    calls[1].fail();
    expect(group.value()).toBeUndefined();
  });

  it('keeps it for the same input and for a reload', () => {
    const {group, launch, calls} = strict();
    launch(1);
    calls[0].answer();
    launch(1);
    group.reload();
    expect(group.value()).toBe('answer 1');
  });

  it.each(['merge', 'concat'] as const)("shows no earlier input's late answer under %s", mode => {
    const {group, launch, calls, log} = strict(mode);
    launch(1, 2);
    calls[0].answer();
    expect([group.value(), log.at(-2)]).toEqual([undefined, 'success answer 1']);
    calls[1].answer();
    expect(group.value()).toBe('answer 2');
  });

  it('keeps it for a launch that is ignored', () => {
    const {group, launch, calls} = strict('exhaust');
    launch(1, 2);
    calls[0].answer();
    expect(group.value()).toBe('answer 1');
  });

  it('is off by default', () => {
    const {group, launch, calls} = pages((group, get) => group.useTask(get));
    launch(1);
    calls[0].answer();
    launch(2);
    expect(group.value()).toBe('answer 1');
  });
});

describe('a run that gives no result', () => {
  class Orders extends Store {
    readonly save = asyncGroup<number, string>(group => group.useTask(id => (id ? NEVER : EMPTY)));
    readonly send = asyncGroup<number, string>(group =>
      group.useTask(() => NEVER, {concurrency: 'exhaust'}),
    );
  }

  it.each<[string, (store: Orders) => unknown]>([
    ['a newer launch replaced it', ({save}) => save.launch.emit(2)],
    ['it was cancelled', ({save}) => save.cancel()],
    ['it was cancelled', resetStore],
    ['the group has completed', store => store.complete()],
  ])('names its group, and says that %s', async (reason, stop) => {
    const store = new Orders().initialize();
    const run = store.save.run(1);
    stop(store);
    await expect(run).rejects.toMatchObject({
      name: 'AbortError',
      message: `A request of Orders.save gave no result: ${reason}.`,
    });
  });

  it('says so if it was ignored, or ended empty', async () => {
    const {save, send} = new Orders().initialize();
    send.launch.emit(1);
    await expect(send.run(2)).rejects.toThrow("the concurrency is 'exhaust'");
    await expect(save.run(0)).rejects.toThrow('ended without a value');
  });
});

describe('a cache', () => {
  const answered = async (wire: (group: Pages, get: Get) => unknown) => {
    const {launch, calls} = pages((group, get) => wire(group.named('pages').useCache(60), get));
    for (const page of [1, 2]) {
      launch(page);
      jest.advanceTimersByTime(100);
      calls.at(-1)?.answer();
      await flush();
    }
  };

  it.each<[string, (group: Pages, get: Get) => unknown]>([
    [
      'behind a debounce',
      (group, get) =>
        group.launch.effect(
          debounceTime(100),
          switchMap(page => get(page).pipe(transmit(group))),
        ),
    ],
    [
      'with transmit after the flattening operator',
      (group, get) => group.launch.effect(switchMap(get), transmit(group)),
    ],
    [
      'with answers that are emitted by hand',
      (group, get) =>
        group.launch.tap(page => get(page).subscribe(text => group.success.emit(text))),
    ],
  ])('warns once that it stores nothing %s', async (_, wire) => {
    await answered(wire);
    expect(takeWarnings()).toEqual([
      expect.stringContaining('pages has a cache that stores nothing'),
    ]);
  });

  it('is silent with the debounce in manage, which lets it work', async () => {
    await answered((group, get) => group.useTask(get).launch.manage(debounceTime(100)));
    expect(takeWarnings()).toEqual([]);
  });
});

it('debounced launches are not taken for a queue because an earlier one started at once', () => {
  const {launch, calls, loading} = pages((group, get) =>
    group.launch.effect(
      debounce(page => (page === 1 ? of(0) : timer(100))),
      switchMap(page => get(page).pipe(transmit(group))),
    ),
  );
  launch(1);
  calls[0].answer();
  launch(2, 3);
  jest.advanceTimersByTime(100);
  calls[1].next('answer');
  expect(loading()).toBe(false);
});

it("a queue goes on when a launch's subscriber ends the request ahead of it", () => {
  const {launch, inputs} = pages((group, get) =>
    group.useTask(page => get(page).pipe(takeUntil(group.launch.$)), {concurrency: 'concat'}),
  );
  launch(1, 2, 3);
  expect(inputs()).toEqual([1, 2, 3]);
});

it("transmit's other targets follow a result that had to wait for its turn", () => {
  const seen: unknown[] = [];
  const {launch} = pages(group => {
    const done = emitter().tap(() => seen.push(group.value()));
    group.launch.effect(switchMap(page => of(`answer ${page}`).pipe(transmit(group, null, done))));
    group.success.tap(answer => {
      if (answer !== 'answer 1') return;
      group.launch.emit(2);
      group.invalidate();
    });
  });
  launch(1);
  expect(seen.at(-1)).toBe('answer 2');
});
