/** @jest-environment node */
import {completeWith, operator, startWithDefined} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {EMPTY, of, Subject} from 'rxjs';
import {watchUnhandledErrors} from '../../test-support/unhandled-errors';

const takeErrors = watchUnhandledErrors();

it('operator connects a source to a subscriber, and tears down', () => {
  const source = new Subject<number>();
  const label = operator<number, string>((numbers, subscriber) =>
    numbers.subscribe(n => subscriber.next(`#${n}`)),
  );
  const {values, stop} = record(source.pipe(label));
  source.next(1);
  stop();
  expect([values, source.observed]).toEqual([['#1'], false]);
});

describe('completeWith', () => {
  function setUp(withError?: boolean) {
    const [source, trigger] = [new Subject<number>(), new Subject<void>()];
    const observer = {next: jest.fn(), complete: jest.fn()};
    source.pipe(completeWith(trigger, withError)).subscribe(observer);
    return {source, trigger, ...observer};
  }

  it("completes on the trigger's completion, not on its values", () => {
    const {source, trigger, next, complete} = setUp();
    trigger.next();
    source.next(1);
    trigger.complete();
    expect([next.mock.calls, complete.mock.calls, source.observed]).toEqual([[[1]], [[]], false]);
  });

  it("completes on the trigger's error only with the flag", async () => {
    const [plain, flagged] = [setUp(), setUp(true)];
    plain.trigger.error('plain');
    flagged.trigger.error('flagged');
    expect([plain.complete.mock.calls, flagged.complete.mock.calls]).toEqual([[], [[]]]);
    expect(await takeErrors()).toEqual(['plain']);
  });

  it('lets go of the trigger when the source ends', () => {
    const {source, trigger} = setUp();
    source.complete();
    expect(trigger.observed).toBe(false);
  });

  it('never subscribes to the source if the trigger has completed', () => {
    expect(record(of(1).pipe(completeWith(EMPTY))).values).toEqual([]);
  });
});

describe('startWithDefined', () => {
  it.each([
    [0, true, [0, 1]],
    [undefined, false, [1]],
    [null, false, [null, 1]],
    [null, true, [1]],
    [of(undefined), false, [1]],
    [of(0), false, [0, 1]],
  ])('case %#', (start, nonNullish, expected) => {
    const stream = of(1).pipe(startWithDefined<number, unknown>(() => start, nonNullish));
    expect(record(stream).values).toStrictEqual(expected);
  });

  it('asks on each subscription', () => {
    let count = 0;
    const stream = EMPTY.pipe(startWithDefined(() => ++count));
    expect([record(stream).values, record(stream).values]).toEqual([[1], [2]]);
  });

  it("emits an Observable's value only while nothing else has been", () => {
    const [start, quiet, busy] = [
      new Subject<number>(),
      new Subject<number>(),
      new Subject<number>(),
    ];
    const recordings = [quiet, busy].map(source =>
      record(source.pipe(startWithDefined(() => start))),
    );
    busy.next(1);
    start.next(0);
    start.next(-1);
    expect(recordings.map(({values}) => values)).toEqual([[0], [1]]);
  });
});
