/** @jest-environment node */
import {
  AbstractGroup,
  asyncGroup,
  emitter,
  getStoreIndex,
  group,
  Group,
  namedGroup,
  NamedGroup,
  resetStore,
  state,
  Store,
} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {map, Subject, take} from 'rxjs';
import {FakeSource} from '../../test-support/fake-source';
import {flush} from '../../test-support/flush';
import {misuse} from '../../test-support/misuse';
import {watchUnhandledErrors} from '../../test-support/unhandled-errors';

watchUnhandledErrors();

describe('group', () => {
  it('owns what is created until markAsReady, nested groups included', () => {
    const before = emitter();
    const outer = group();
    const inner = group();
    const deep = state(0);
    inner.markAsReady();
    const shallow = emitter();
    outer.markAsReady().markAsReady();
    const items = [before, inner, deep, shallow, emitter()];

    outer.initialize();
    expect(items.map(item => item.isInitialized())).toEqual([false, true, true, true, false]);
    outer.complete();
    expect(items.map(item => item.isCompleted())).toEqual([false, true, true, true, false]);
  });

  it('gives onInit the group twice', () => {
    const onInit = jest.fn();
    const owner = group(onInit).initialize();
    expect(owner).toBeInstanceOf(Group);
    expect(onInit.mock.calls).toEqual([[owner, owner]]);
  });
});

describe('namedGroup', () => {
  it('owns and exposes its items, and ignores other values', () => {
    const open = state(false);
    const dialog = namedGroup({open, title: 'Hi', nothing: null});
    const later = emitter();
    expect(dialog).toBeInstanceOf(NamedGroup);
    expect(Object.entries(dialog)).toEqual([['open', open]]);
    dialog.complete();
    expect([open.isCompleted(), later.isCompleted()]).toEqual([true, false]);
  });

  it('refuses a key that would hide a method', () => {
    expect(() => namedGroup({complete: emitter()})).toThrow(misuse('reserved-key'));
  });

  it.each(['its store', 'a subscription'])('configures its children when woken by %s', by => {
    class Page extends Store {
      readonly copy = state(0, copy => copy.receive(this.pair.managed, this.pair.lazy));
      readonly pair = namedGroup({managed: state(1), lazy: state(2)}, (_, {managed, lazy}) => {
        managed.manage(map(n => n * 10)).connect(new FakeSource(3));
        lazy.useLazyEmission();
      });
    }
    const page = new Page().markAsReady();
    if (by === 'its store') page.initialize();
    expect(record(page.copy).values).toEqual([30]);
  });
});

it('a custom group wires its fields once, after its onInit', () => {
  const log: string[] = [];
  class Counter extends AbstractGroup {
    readonly add = emitter<number>();
    readonly #sum = state(0);
    readonly sum = this.#sum.asReadonly();
    readonly ready = this.markAsReady();

    protected override executeInnerDeferredActions() {
      log.push('wired');
      this.add.transmit(this.#sum, (n, sum) => sum + n);
    }
  }
  const counter = new Counter().onInit(() => log.push('onInit'));
  counter.initialize().initialize().add.emit(2);
  counter.complete().add.emit(3);
  expect([counter.sum(), log]).toEqual([2, ['onInit', 'wired']]);
});

describe('resetStore', () => {
  it('resets every state, however deep or private, and nothing outside', () => {
    class Page extends Store {
      readonly #secret = state(1);
      readonly pair = namedGroup({inner: state(2)});
      readonly all = () => [this.#secret, this.pair.inner];
    }
    const page = new Page().initialize();
    const states = [...page.all(), state(3)];
    for (const item of states) item.set(9);
    resetStore(page.pair);
    expect(states.map(item => item())).toEqual([9, 2, 9]);
    resetStore(page);
    expect(states.map(item => item())).toEqual([1, 2, 9]);
  });

  it('derives a state again whose sources were at their initial values', async () => {
    const owner = group();
    const total = state(0, total => total.select(price, count, (a, b) => a * b));
    const [price, count] = [state(5), state(2)];
    owner.initialize();
    const {values} = record(total);
    resetStore(owner);
    await flush();
    expect([total(), values]).toEqual([10, [10]]);
  });

  it('does not bring back what an event put into a state', async () => {
    const owner = group();
    const signIn = emitter<string>();
    const greeting = state('').select(signIn, state('Hi'), (name, word) => `${word} ${name}`);
    owner.initialize();
    signIn.emit('you');
    resetStore(owner);
    await flush();
    expect(greeting()).toBe('');
  });

  it('cancels requests and clears caches', () => {
    const answers = new Subject<string>();
    const task = jest.fn(() => answers.pipe(take(1)));
    const request = asyncGroup<number, string>(request => request.useTask(task).useCache(60));
    request.initialize().launch.emit(1);
    answers.next('cached');
    request.launch.emit(2);
    resetStore(request);
    expect([answers.observed, request.value()]).toEqual([false, undefined]);
    request.launch.emit(1);
    expect(task).toHaveBeenCalledTimes(3);
  });
});

it('getStoreIndex picks the items out of an object', () => {
  const items = {count: state(0), clicked: emitter()};
  expect(getStoreIndex({...items, title: 'no item', view: items.count.asReadonly()})).toEqual(
    items,
  );
});
