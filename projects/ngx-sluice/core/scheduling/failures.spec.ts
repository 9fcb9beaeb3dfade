import fc from 'fast-check';
import {asyncGroup, emitter, state, Store} from 'ngx-sluice/core';
import {map, of, tap} from 'rxjs';
import {watchReports} from '../../test-support/async-groups';
import {flush} from '../../test-support/flush';

const takeReports = watchReports();

/** Has every kind of callback, and calls `step` in each. */
class Busy extends Store {
  readonly count = state(1);
  readonly clicked = emitter<number>();
  readonly twice = state(0);
  readonly sum = state(0);
  readonly request = asyncGroup<number, number>();
  readonly failures: unknown[] = [];

  constructor(
    readonly step: () => void,
    inOnInit?: () => void,
  ) {
    super();
    const checked = <T>(value: T): T => (step(), value);
    this.count.onInit(count => count.compareBy((a, b) => checked(a === b)).tap(step));
    this.clicked.onInit(clicked => {
      inOnInit?.();
      checked(clicked).transmit(this.count, checked).effect(tap(step));
    });
    this.twice.onInit(twice => twice.receive(this.count.$.pipe(map(n => checked(n * 2)))));
    this.sum.onInit(sum => {
      checked(sum)
        .select(this.count, this.twice, (a, b) => checked(a + b))
        .manage(map(checked));
    });
    this.request.onInit(request => {
      request.useTask(n => of(checked(n))).useCache(() => checked(true));
      request.launch.receive(this.sum);
      request.success.tap(step);
      request.fail.tap(error => this.failures.push(error));
    });
    this.markAsReady();
  }

  beforeStoreInit() {
    this.step();
  }

  afterStoreInit() {
    this.step();
  }

  beforeStoreComplete() {
    this.step();
  }
}

const calm = () => new Busy(() => undefined);

async function expectToWork(store: Busy, count: number) {
  store.clicked.emit(count);
  await flush();
  expect([store.twice(), store.sum(), store.request.value()]).toEqual(
    [2, 3, 3].map(n => n * count),
  );
}

it('callbacks that throw at random leave other stores working, and lose no error', async () => {
  const older = calm().initialize();
  const failingSteps = fc.uniqueArray(fc.nat(50), {minLength: 1, maxLength: 8});
  let count = 1;

  const property = fc.asyncProperty(failingSteps, async failing => {
    const thrown: unknown[] = [];
    const seen: unknown[] = [];
    let steps = 0;
    let inner: Busy | undefined;
    const store = new Busy(
      () => {
        if (!failing.includes(steps++)) return;
        thrown.push(new Error(`step ${steps}`));
        throw thrown.at(-1);
      },
      () => (inner = calm().initialize()),
    );

    const actions = [
      () => store.initialize(),
      () => store.count.set(2),
      () => store.clicked.emit(1),
      () => store.complete(),
    ];
    for (const action of actions) {
      try {
        action();
      } catch (error) {
        seen.push(error);
      }
      await flush();
    }

    expect([...seen, ...store.failures, ...takeReports()]).toEqual(expect.arrayContaining(thrown));
    for (const other of [older, inner, calm().initialize()]) {
      if (other) await expectToWork(other, ++count);
    }
  });
  await fc.assert(property, {seed: 12, numRuns: Number(process.env['MODEL_RUNS'] ?? 200)});
});

it('a store whose initialization throws is completed, and starts no request', () => {
  const task = jest.fn(() => of(1));
  class Broken extends Store {
    readonly request = asyncGroup<void, number>(group => group.useTask(task).launch.emit());
    readonly count = state(0, () => {
      throw new Error('broken');
    });
  }
  const store = new Broken();
  expect(() => store.initialize()).toThrow('broken');
  expect([store.isCompleted(), task.mock.calls]).toEqual([true, []]);
});
