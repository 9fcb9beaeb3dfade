/** @jest-environment node */
import {
  AbstractEmitter,
  emitter,
  Emitter,
  namedGroup,
  SluiceError,
  state,
  Store,
} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {map, startWith, Subject, switchMap, take, tap, throwError} from 'rxjs';
import {flush} from '../../test-support/flush';
import {misuse} from '../../test-support/misuse';
import {watchUnhandledErrors} from '../../test-support/unhandled-errors';

const takeErrors = watchUnhandledErrors();
const failure = new Error('failure');

function failOnOne(value: number): number {
  if (value === 1) throw failure;
  return value;
}

describe('misuse', () => {
  class Page extends Store {
    readonly dialog = namedGroup({open: state(false)});
  }
  const manageLate = () => new Page().initialize().dialog.open.manage(take(1));

  it('names the item and the remedy in development', () => {
    expect(manageLate).toThrow(SluiceError);
    expect(manageLate).toThrow(/^Page\.dialog\.open .* Call manage\(\) in onInit/);
  });

  it('keeps its code in production', () => {
    const mode = jest.replaceProperty(globalThis as {ngDevMode?: unknown}, 'ngDevMode', false);
    try {
      expect(manageLate).toThrow(misuse('late-manage'));
      expect(manageLate).toThrow(/^late-manage$/);
    } finally {
      mode.restore();
    }
  });
});

describe.each([
  ['an emitter', () => emitter<number>()],
  ['a state', () => state(0).useLazyEmission()],
])('user code that throws, on %s', (_, create) => {
  it.each<[string, (source: AbstractEmitter<number>, out: Emitter<number>) => unknown]>([
    ['tap', (source, out) => source.tap(n => out.emit(failOnOne(n)))],
    [
      'effect',
      (source, out) =>
        source.effect(
          map(failOnOne),
          tap(n => out.emit(n)),
        ),
    ],
    ['receive', (source, out) => out.receive(source, failOnOne)],
    ['receive from a stream', (source, out) => out.receive(source.$.pipe(map(n => n)), failOnOne)],
    ['transmit', (source, out) => source.transmit(out, failOnOne)],
    ['select', (source, out) => out.select(source, failOnOne)],
    ['zip', (source, out) => out.zip(source, failOnOne)],
    ['wait', (source, out) => out.wait(source, failOnOne)],
    ['manage', (source, out) => out.manage(map(failOnOne)).receive(source)],
  ])('in %s is reported, and the link handles the next value', async (_, wire) => {
    const input = new Subject<number>();
    const [source, out] = [create(), emitter<number>()];
    source.receive(input);
    wire(source, out);
    const [results, bystander] = [record(out), record(source)];

    input.next(1);
    expect(await takeErrors()).toEqual([failure]);
    input.next(2);
    await flush();
    expect([results.values, bystander.values]).toEqual([[2], [1, 2]]);
  });
});

describe('an effect', () => {
  it('is subscribed again without a replay, however often values fail', async () => {
    const seen: number[] = [];
    const item = state(1).effect(
      tap(n => seen.push(n)),
      switchMap(() => throwError(() => failure)),
    );
    for (const value of [2, 3, 4, 5]) {
      item.set(value);
      await flush();
    }
    expect(seen).toEqual([1, 2, 3, 4, 5]);
    expect(await takeErrors()).toEqual(Array(5).fill(failure));
  });

  it('is given up if it fails on every subscription', async () => {
    emitter()
      .named('poll')
      .effect(
        startWith(1),
        map(() => failOnOne(1)),
      );
    expect(await takeErrors()).toEqual([
      failure,
      failure,
      failure,
      misuse('effect-abandoned', 'poll'),
    ]);
  });
});

it("a foreign observable's error is reported, and ends that link only", async () => {
  const [broken, sound, partner] = [
    new Subject<number>(),
    new Subject<number>(),
    new Subject<number>(),
  ];
  const item = state(0)
    .receive(broken, sound)
    .select(broken, partner, n => n);
  broken.error(failure);
  sound.next(2);
  expect([item(), partner.observed]).toEqual([2, false]);
  expect(await takeErrors()).toEqual([failure, failure]);
});

describe('a feedback loop', () => {
  it('through a state is stopped after 100 turns, and the state goes on', async () => {
    const count = state(0).named('count').useLazyEmission();
    const {values} = record(count.tap(n => n > 0 && count.set(n + 1)));
    count.set(1);
    expect(await takeErrors()).toEqual([misuse('feedback-loop', 'count')]);
    expect(values).toHaveLength(100);
    count.set(-1);
    await flush();
    expect(values.at(-1)).toBe(-1);
  });

  it('between links is stopped during initialization', async () => {
    const [a, b] = [state(0).named('ping'), state(0).named('ping')];
    a.receive(b.receive(a, n => n + 1));
    expect(await takeErrors()).toEqual([misuse('feedback-loop', 'ping')]);
  });

  it('through an emitter is stopped 100 deep, even if it branches', async () => {
    const echo = emitter().named('echo');
    const {values} = record(echo);
    echo.tap(() => echo.emit().emit()).emit();
    expect(values).toHaveLength(100);
    expect(await takeErrors()).toEqual([misuse('feedback-loop', 'echo')]);
  });

  it('is not a cycle that comes to rest, nor wide fan-in', async () => {
    const count = state(0);
    count.receive(count, n => Math.min(n + 1, 90));
    const sources = Array.from({length: 300}, () => state(0).useLazyEmission());
    const {values} = record(emitter<number>().receive(...sources));
    for (const source of sources) source.set(1);
    expect(await takeErrors()).toEqual([]);
    expect([count(), values.length]).toEqual([90, 300]);
  });
});

it('emitting into a store that was never initialized warns once', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  class Page extends Store {
    readonly save = emitter();
  }
  new Page().initialize().save.emit();
  emitter().emit();
  new Page().markAsReady().save.emit().emit();
  expect(warn.mock.calls).toEqual([[expect.stringContaining('Page.save')]]);
  warn.mockRestore();
});
