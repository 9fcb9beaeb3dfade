/** @jest-environment node */
import {asyncGroup, emitter, state} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {map, of, Subject} from 'rxjs';
import {flush} from '../../test-support/flush';
import {watchUnhandledErrors} from '../../test-support/unhandled-errors';

watchUnhandledErrors();

const joined = (...values: unknown[]) => values.join(' ');

describe('select', () => {
  it('combines the latest values, and goes on when one source completes', () => {
    const [a, b] = [emitter<string>(), new Subject<number>()];
    const {values} = record(emitter<string>().select(a, b, joined));
    a.emit('lost').emit('a');
    b.next(1);
    b.next(2);
    b.complete();
    a.emit('b');
    expect(values).toEqual(['a 1', 'a 2', 'b 2']);
  });

  it('runs once for a diamond with sides of different lengths', async () => {
    const top = state(1);
    const middle = emitter<number>().receive(top, n => n * 10);
    const long = state(0).receive(middle, n => n * 10);
    const {values} = record(emitter<string>().select(top, long.asReadonly(), joined));
    top.set(2);
    await flush();
    expect(values).toEqual(['1 100', '2 200']);
  });

  it('is ordered after the items in a piped stream', async () => {
    const top = state(1);
    const far = state(0).receive(state(0).receive(top, n => n * 10));
    const {values} = record(emitter<string>().select(top, far.$.pipe(map(n => `${n}`)), joined));
    top.set(2);
    await flush();
    expect(values).toEqual(['1 10', '2 20']);
  });

  it('waits for a request that is linked to its other source later', async () => {
    const top = state(1);
    const tenfold = asyncGroup<number, number>().useTask(n => of(n * 10));
    const both = state('').select(top, tenfold.initialize().value, joined);
    let far = top;
    for (let step = 0; step < 5; step++) far = state(0).receive(far);
    tenfold.launch.receive(far);
    await flush();
    const {values} = record(both);
    top.set(2);
    await flush();
    expect(values).toEqual(['1 10', '2 20']);
  });

  it('pairs every event with the states as they settle', async () => {
    const [click, base] = [emitter<string>(), state(1)];
    const double = state(0).receive(base, n => n * 2);
    const {values} = record(emitter<string>().select(click, double, joined));
    base.set(2);
    click.emit('a').emit('b');
    await flush();
    expect(values).toEqual(['a 4', 'b 4']);
  });

  it.each(['before', 'after'])(
    'waits for a state that its event feeds, linked %s it',
    async when => {
      const [click, last] = [emitter<number>(), state(0)];
      if (when === 'before') click.transmit(last);
      const {values} = record(emitter<string>().select(click, last, joined));
      if (when === 'after') click.transmit(last);
      click.emit(1);
      await flush();
      expect(values).toEqual(['1 1']);
    },
  );

  it('sees no mixed values when it is made between a write and its flush', async () => {
    const base = state(1);
    const double = state(0).receive(base, n => n * 2);
    base.set(2);
    const {values} = record(emitter<string>().select(base, double, joined));
    expect(values).toEqual(['2 4']);
    await flush();
    expect(values).toEqual(['2 4']);
  });

  it('stays ordered when a longer path is linked later', async () => {
    const [top, side] = [state(1), state(1)];
    const {values} = record(emitter<string>().select(top, side, joined));
    side.receive(state(0).receive(state(0).receive(top)));
    top.set(2);
    await flush();
    expect(values).toEqual(['1 1', '2 2']);
  });
});

describe('zip', () => {
  it('pairs values by position', () => {
    const [a, b] = [emitter<string>(), emitter<number>()];
    const {values} = record(emitter<string>().zip(a, b, joined));
    a.emit('a').emit('b').emit('c');
    b.emit(1).emit(2);
    expect(values).toEqual(['a 1', 'b 2']);
  });

  it('lets go of its sources when a completed one is used up', () => {
    const numbers = new Subject<number>();
    const {values} = record(emitter<string>().zip(of('a'), numbers, joined));
    numbers.next(1);
    expect([values, numbers.observed]).toEqual([['a 1'], false]);
  });
});

describe('wait', () => {
  it('fires once and lets go of its sources, while the item lives on', () => {
    const [a, b] = [new Subject<string>(), emitter<number>()];
    const item = emitter<string>().wait(a, b, joined);
    const {values} = record(item);
    a.next('a');
    b.emit(1).emit(2);
    item.emit('alive');
    expect([values, a.observed]).toEqual([['a 1', 'alive'], false]);
  });

  it('fires once for several events that waited for a state', async () => {
    const [click, base] = [emitter<string>(), state(1)];
    const {values} = record(emitter<string>().wait(click, base, joined));
    base.set(2);
    click.emit('a').emit('b');
    await flush();
    expect(values).toEqual(['a 2']);
  });
});

it.each(['select', 'zip', 'wait'] as const)('%s needs no reducer on a void item', method => {
  const item = emitter();
  item[method](state(1), state('a'));
  expect(record(item).values).toEqual([undefined]);
});

it('a select that is made late sees a write from after an earlier late select', async () => {
  const [x, y, source] = [state(0), state(0), state(1)];
  const twice = state(0).receive(source, n => n * 2);
  const copy = state(0).receive(twice);
  const direct = state(0).receive(source.$.pipe(map(n => n)));
  state(0)
    .tap(() => undefined)
    .set(1);
  // This makes the waiting flush index its tasks.
  state(0).select(x, y, Math.max);
  source.set(2);

  const pairs: number[][] = [];
  emitter<number[]>()
    .tap(pair => pairs.push(pair))
    .select(direct, source, copy, (...values) => values);
  await flush();
  expect(pairs).toEqual([[2, 2, 4]]);
});
