import {
  ApplicationRef,
  computed,
  effect,
  ErrorHandler,
  Injectable,
  isSignal,
  isWritableSignal,
  signal,
} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {
  asyncSignalGroup,
  AsyncSignalGroup,
  NgStore,
  resetStore,
  signalState,
  transmit,
} from 'ngx-sluice';
import {mountStore, record, settle} from 'ngx-sluice/testing';
import {concatMap, filter, firstValueFrom, of, switchMap, throwError} from 'rxjs';
import {fakeApi} from '../test-support/fake-api';

type Pages = AsyncSignalGroup<number, string>;
type Wire = (group: Pages, get: ReturnType<typeof fakeApi<number>>['get']) => unknown;

async function mount(wire: Wire, errors: unknown[] = []) {
  const {get, calls} = fakeApi();
  @Injectable()
  class PageStore extends NgStore {
    readonly pages = asyncSignalGroup<number, string>(group => wire(group, get));
  }
  const {store, destroy} = await mountStore(PageStore, {
    providers: [{provide: ErrorHandler, useValue: {handleError: errors.push.bind(errors)}}],
  });
  return {group: store.pages, calls, destroy};
}

/** Whether the application is stable once change detection has had its turn. */
async function isStable(): Promise<boolean> {
  const application = TestBed.inject(ApplicationRef);
  application.tick();
  await new Promise(resolve => setTimeout(resolve));
  return firstValueFrom(application.isStable);
}

describe('asyncSignalGroup', () => {
  it('has signals for state, value and error', () => {
    const {get, calls} = fakeApi();
    const group = asyncSignalGroup<number, string>(
      group => group.useTask(get),
      'none',
    ).initialize();
    const view = computed(() => [group.state().inProgress, group.value(), group.error()]);

    expect(group).toBeInstanceOf(AsyncSignalGroup);
    expect([group.state, group.value, group.error].map(isSignal)).toEqual([true, true, true]);
    expect(view()).toEqual([false, undefined, undefined]);
    group.launch.emit(1);
    expect(view()).toEqual([true, undefined, undefined]);
    calls[0].fail();
    expect(view()).toEqual([false, 'none', 'down']);
  });

  it('has a value and an error that are sources, but cannot be written', async () => {
    const group = asyncSignalGroup<number, string, string>().initialize();
    const both = signalState('').select(group.value, group.error, (a, b) => `${a} ${b}`);
    const {values} = record(group.value);
    group.success.emit('one');
    group.fail.emit('down');
    await Promise.resolve();

    expect([group.value.get(), group.error.get(), both()]).toEqual(['one', 'down', 'one down']);
    expect(values).toEqual([undefined, 'one']);
    expect([group.state, group.value, group.error].map(isWritableSignal)).toEqual([
      true,
      false,
      false,
    ]);
    resetStore(group);
    expect([group.value(), group.error()]).toEqual([undefined, undefined]);
  });

  it('has current, lasting signals however late they are first used', () => {
    const group = asyncSignalGroup<number, number>(group => group.useTask(n => of(n * 2)));
    group.initialize().launch.emit(2);
    const view = computed(() => [group.state().successCounter, group.value()]);
    expect(view()).toEqual([1, 4]);
    group.launch.emit(3);
    expect(view()).toEqual([2, 6]);
    expect(group.state).toBe(group.state);
    expect(group.value).toBe(group.value);
  });

  it('keeps its states when another store is the first to use them', async () => {
    const group = asyncSignalGroup<number, number>(group => group.useTask(n => of(n))).initialize();
    @Injectable()
    class Reader extends NgStore {
      readonly status = group.state;
    }
    (await mountStore(Reader)).destroy();
    group.launch.emit(1);
    expect(group.state().successCounter).toBe(1);
  });

  it('tracks nothing when an Angular effect gives it commands', async () => {
    const token = signal('a');
    const {group} = await mount(group => group.useTask(() => of(token())).useCache(() => !token()));
    const commands = jest.fn(() => {
      group.launch.emit(1);
      void group.run(1);
      group.reload().cancel().invalidate();
    });
    TestBed.runInInjectionContext(() => effect(commands));
    await settle();
    token.set('b');
    group.launch.emit(2);
    await settle();
    expect(commands).toHaveBeenCalledTimes(1);
  });

  it("gives the store's ErrorHandler an error that has nowhere to go", async () => {
    const errors: unknown[] = [];
    const {group} = await mount(({launch, success}) => {
      launch.effect(switchMap(() => throwError(() => 'inside').pipe(transmit(success))));
      launch.effect(
        switchMap(() => throwError(() => 'after')),
        transmit(signalState('')),
      );
    }, errors);
    group.launch.emit(1);
    expect(errors).toEqual(['inside', 'after']);
  });
});

describe.each<[string, Wire]>([
  ['useTask', (group, get) => group.useTask(get, {concurrency: 'concat'})],
  ['transmit', (group, get) => group.launch.effect(concatMap(n => get(n).pipe(transmit(group))))],
])('the application, with %s,', (_, wire) => {
  it.each<[string, (page: Awaited<ReturnType<typeof mount>>) => unknown]>([
    ['gives a value and stays open', ({calls}) => calls[0].next('one')],
    ['fails', ({calls}) => calls[0].fail()],
    ['ends empty', ({calls}) => calls[0].end()],
    ['is cancelled', ({group}) => group.cancel()],
    ['loses its store', ({destroy}) => destroy()],
  ])('is unstable until the request %s', async (_, end) => {
    const page = await mount(wire);
    page.group.launch.emit(1);
    expect(await isStable()).toBe(false);
    end(page);
    expect(await isStable()).toBe(true);
  });

  it('is unstable until a queue is through', async () => {
    const {group, calls} = await mount(wire);
    group.launch.emit(1).emit(2);
    const settled = jest.fn();
    void settle().then(settled);
    calls[0].answer();
    expect([await isStable(), settled.mock.calls.length]).toEqual([false, 0]);
    calls[1].answer();
    expect(await isStable()).toBe(true);
  });
});

it.each<[string, Wire]>([
  ['nothing listens', () => undefined],
  ['an operator drops it', group => group.launch.effect(filter(() => false))],
  ['transmit is last', (group, get) => group.launch.effect(switchMap(get), transmit(group))],
])('the application stays stable after a launch when %s', async (_, wire) => {
  const {group} = await mount(wire);
  group.launch.emit(1);
  expect([group.state().inProgress, await isStable()]).toEqual([true, true]);
});
