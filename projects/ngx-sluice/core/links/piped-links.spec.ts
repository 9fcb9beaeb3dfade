/** @jest-environment node */
import {asyncGroup, group, state, type StateType} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {map, of, Subject, withLatestFrom} from 'rxjs';
import {flush} from '../../test-support/flush';
import {watchUnhandledErrors} from '../../test-support/unhandled-errors';

watchUnhandledErrors();

type Count = StateType<number>;

const times = <T>(count: number, create: () => T) => Array.from({length: count}, create);

describe('a piped stream that looks downstream', () => {
  /** Makes `top` take the value of `last` on a click, and clicks. */
  async function feedBack(top: Count, side: Count, last: Count) {
    const click = new Subject<void>();
    top.receive(click.pipe(withLatestFrom(last.initialize().$)), ([, value]) => value);
    // A cycle would be cut where the flush first meets it, and `side` is the wrong place.
    side.set(0).set(10);
    click.next();
    await flush();
  }

  it('makes no glitch when it looks at the select itself', async () => {
    const top = state(1);
    const side = state(0).receive(top, n => n * 10);
    const sum = state(0).select(top, side, (a, b) => a + b);
    const {values} = record(sum);
    await feedBack(top, side, sum);
    expect(values).toEqual([11, 121]);
  });

  it.each([
    [0, 0],
    [20, 0],
    [0, 20],
    [20, 20],
  ])('makes no glitch, with %i other readers and %i other inputs', async (readers, inputs) => {
    const top = state(1);
    times(readers, () => state(0).receive(top));
    const side = state(0).receive(top, n => n * 10);
    const sum = state(0).select(top, side, (a, b) => a + b);
    const last = state(0).receive(...times(inputs, () => state(0)), sum);
    const {values} = record(sum);
    await feedBack(top, side, last);
    expect(values).toEqual([11, 121]);
  });

  it('makes no glitch through a request', async () => {
    const top = state(1);
    const side = state(0).receive(top, n => n * 10);
    const sum = state(0).select(top, side, (a, b) => a + b);
    const echo = asyncGroup<number, number>().useTask(n => of(n));
    echo.initialize().launch.receive(sum);
    const last = state(0).receive(state(0).receive(echo.value, (n = 0) => n));
    const {values} = record(sum);
    await feedBack(top, side, last);
    expect(values).toEqual([11, 121]);
  });
});

it('orders a piped link between two items that have other links', async () => {
  const top = state(1);
  const long = state(0).receive(state(0).receive(top), n => n * 10);
  const piped = state(0);
  const sum = state(0).select(top, piped, (a, b) => a + b);
  piped.receive(long.$.pipe(map(n => n)));
  await flush();
  const {values} = record(sum);
  top.set(2);
  await flush();
  expect(values).toEqual([11, 22]);
});

it('settles a chain of 10,000 piped links in one flush', async () => {
  const owner = group();
  const chain = times(10_001, () => state(0));
  chain.slice(1).forEach((each, index) => each.receive(chain[index].$.pipe(map(n => n + 1))));
  owner.initialize();
  const {values} = record(chain[10_000]);
  chain[0].set(1);
  await Promise.resolve();
  expect(values).toEqual([10_000, 10_001]);
  owner.complete();
});
