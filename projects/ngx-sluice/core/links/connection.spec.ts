/** @jest-environment node */
import {state} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {map, Subject} from 'rxjs';
import {FakeSource} from '../../test-support/fake-source';
import {flush} from '../../test-support/flush';
import {watchUnhandledErrors} from '../../test-support/unhandled-errors';

const takeErrors = watchUnhandledErrors();

describe('on connecting', () => {
  it.each([5, 0, null])('a stored %p wins, and is not written back', async stored => {
    const source = new FakeSource<number | null>(stored);
    expect(state<number | null>(1).connect(source)()).toBe(stored);
    await flush();
    expect(source.writes).toEqual([]);
  });

  it("an empty source gets the state's value, if it has one", () => {
    const [filled, empty] = [new FakeSource<number>(), new FakeSource<number>()];
    state(1).set(2).connect(filled);
    state<number | undefined>(undefined).connect(empty);
    expect([filled.writes, empty.writes]).toEqual([[2], []]);
  });
});

it('each side follows the other, with no echo', async () => {
  const source = new FakeSource(0);
  const item = state(0).connect(source);
  const {values} = record(item);
  item.set(1).set(2);
  await flush();
  source.$.next(3);
  expect(item()).toBe(3);
  await flush();
  expect([source.writes, values]).toEqual([[2], [0, 2, 3]]);
});

it('a late echo does not undo a newer write', async () => {
  const echo = new Subject<number>();
  const item = state(0).connect({$: echo, get: () => 0, set: jest.fn(), remove: jest.fn()});
  item.set(1);
  await flush();
  item.set(2);
  echo.next(1);
  expect(item()).toBe(2);
});

it('a write in the same tick as a change of the source is saved', async () => {
  const source = new FakeSource(0);
  const item = state(0).connect(source);
  source.$.next(1);
  item.set(0);
  await flush();
  expect(source.get()).toBe(0);
});

it('an undefined state empties the source, and stays undefined', async () => {
  const source = new FakeSource(2);
  const item = state<number | undefined>(1).connect(source).set(undefined);
  await flush();
  expect([source.writes, item()]).toEqual([['removed'], undefined]);
});

it('an emptied source resets the state, and stays empty', async () => {
  const source = new FakeSource(2);
  const item = state(1).connect(source);
  source.$.next(undefined);
  await flush();
  expect([item(), source.writes]).toEqual([1, []]);
});

it('of several sources the last filled one wins, and a change reaches the others', async () => {
  const [form, draft] = [new FakeSource('blank'), new FakeSource('saved')];
  state('').connect(form).connect(draft);
  await flush();
  form.$.next('typed');
  await flush();
  expect([form.writes, draft.writes]).toEqual([['saved'], ['typed']]);
});

it('the source gets the stored value, whatever manage and lazy emission do', async () => {
  const source = new FakeSource<number>();
  state(1)
    .manage(map(n => -n))
    .useLazyEmission()
    .connect(source)
    .initialize()
    .set(2);
  await flush();
  expect(source.writes).toEqual([1, 2]);
});

it('completion saves a pending write, tells nobody else, and lets go of the source', async () => {
  const source = new FakeSource(0);
  const item = state(0).connect(source);
  const {values} = record(item);
  item.set(1).complete();
  expect([source.writes, source.$.observed]).toEqual([[1], false]);
  await flush();
  expect([source.writes, values]).toEqual([[1], [0]]);
});

it('a failed write is reported, and the next one is tried', async () => {
  const source = new FakeSource(0);
  const item = state(0).connect(source);
  jest.spyOn(source, 'set').mockImplementationOnce(() => {
    throw new Error('full');
  });
  item.set(1);
  expect(await takeErrors()).toEqual([new Error('full')]);
  item.set(2);
  await flush();
  expect(source.writes).toEqual([2]);
});

it("an error in the source's stream is reported, and ends that connection only", async () => {
  const [broken, sound] = [new FakeSource(0), new FakeSource(0)];
  const item = state(0).connect(broken).connect(sound);
  broken.$.error(new Error('gone'));
  item.set(1);
  expect(await takeErrors()).toEqual([new Error('gone')]);
  expect([broken.writes, sound.writes]).toEqual([[], [1]]);
});

it.each([
  ['a', 'b'],
  ['b', 'a'],
] as const)(
  'of two states on one source, %s and then %s, the later write wins',
  async (...order) => {
    const source = new FakeSource('light');
    const states = {a: state('').connect(source), b: state('').connect(source)};
    states[order[0]].set('dark');
    states[order[1]].set('blue');
    await flush();
    expect([states.a(), states.b(), source.get()]).toEqual(['blue', 'blue', 'blue']);
  },
);

it('a value from the source is not written back by a flush that is under way', async () => {
  const source = new FakeSource(0);
  const item = state(0);
  item.useLazyEmissionOnce().tap(value => value === 1 && source.$.next(2));
  item.connect(source).set(1);
  await flush();
  expect([item(), source.get(), source.writes]).toEqual([2, 2, []]);
});
