import {
  Component,
  computed,
  createEnvironmentInjector,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  Injectable,
  InjectionToken,
  Injector,
  type OnDestroy,
  type Provider,
  signal,
  type Type,
} from '@angular/core';
import {toObservable} from '@angular/core/rxjs-interop';
import {TestBed} from '@angular/core/testing';
import {provideRouter} from '@angular/router';
import {RouterTestingHarness} from '@angular/router/testing';
import {emitter, NgStore, provideNgStore, signalState, state} from 'ngx-sluice';
import {mountStore, record, settle} from 'ngx-sluice/testing';
import {of} from 'rxjs';
import {flush} from '../test-support/flush';
import {watchUnhandledErrors} from '../test-support/unhandled-errors';

const takeErrors = watchUnhandledErrors();
const NAME = new InjectionToken<string>('name', {factory: () => 'root'});

@Injectable()
class Counter extends NgStore {
  readonly count = signalState(0);
}

function mount<S>(store: Type<S>, providers: Provider[] = [store]) {
  @Component({template: '', providers})
  class Page {
    readonly store = inject(store);
  }
  const fixture = TestBed.configureTestingModule({imports: [Page]}).createComponent(Page);
  return {store: fixture.componentInstance.store, destroy: () => fixture.destroy()};
}

function mountInInjector<S>(store: Type<S>, providers: Provider[] = [store]) {
  const injector = createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));
  return {store: injector.get(store), destroy: () => injector.destroy()};
}

function mountInRoot<S>(store: Type<S>, providers: Provider[] = [store]) {
  TestBed.configureTestingModule({providers});
  return {store: TestBed.inject(store), destroy: () => void TestBed.resetTestingModule()};
}

describe.each([
  ['a component', mount],
  ['an environment injector', mountInInjector],
  ['the root', mountInRoot],
])('provided by %s', (_, provide) => {
  it('waits for initialize, and completes with its provider', () => {
    const {store, destroy} = provide(Counter);
    expect(store.isInitialized()).toBe(false);
    store.initialize();
    destroy();
    expect([store.isCompleted(), store.count.isCompleted()]).toEqual([true, true]);
  });

  it('outlives its provider after unregisterOnDestroy', () => {
    const {store, destroy} = provide(Counter);
    expect(store.unregisterOnDestroy().initialize()).toBe(store);
    destroy();
    expect(store.count.set(1)()).toBe(1);
  });

  it('runs onInit and hooks in its injection context, even when initialized later', async () => {
    const names: string[] = [];
    const log = () => names.push(inject(NAME));
    @Injectable()
    class Page extends NgStore {
      readonly item = emitter(log);
      beforeStoreInit = log;
      afterStoreInit = log;
      beforeStoreComplete = log;
      afterStoreComplete = log;
    }
    const {store} = provide(Page, [Page, {provide: NAME, useValue: 'own'}]);
    await flush();
    store.initialize(log).complete();
    expect(names).toEqual(Array(6).fill('own'));
  });

  it('reports to the ErrorHandler, during teardown too', async () => {
    const handleError = jest.fn();
    @Injectable()
    class Page extends NgStore {
      readonly save = emitter(save => save.tap(() => JSON.parse('{') as unknown));
      beforeStoreComplete() {
        throw new Error('teardown');
      }
    }
    const {store, destroy} = provide(Page, [
      Page,
      {provide: ErrorHandler, useValue: {handleError}},
    ]);
    store.initialize().save.emit();
    destroy();
    expect(handleError.mock.calls).toEqual([[expect.any(SyntaxError)], [new Error('teardown')]]);
    expect(await takeErrors()).toEqual([]);
  });

  it('throws again whenever a store whose onInit threw is injected, and is still destroyed', () => {
    const onInit = jest.fn(() => {
      throw new Error('broken');
    });
    const destroyed = jest.fn();
    @Injectable()
    class Broken extends NgStore implements OnDestroy {
      readonly item = emitter(onInit);
      ngOnDestroy() {
        destroyed();
      }
    }
    @Injectable()
    class Finder {
      readonly injector = inject(Injector);
    }
    const {store: finder, destroy} = provide(Finder, [Finder, provideNgStore(Broken)]);
    for (let attempt = 0; attempt < 3; attempt++) {
      expect(() => finder.injector.get(Broken)).toThrow('broken');
    }
    destroy();
    expect([onInit.mock.calls.length, destroyed.mock.calls.length]).toEqual([1, 1]);
  });

  it.each(['store', 'handler'])(
    'can be injected by an ErrorHandler beside it, %s first',
    async first => {
      const fail = () => JSON.parse('{') as unknown;
      @Injectable()
      class Failures extends Counter {
        readonly fail = emitter(item => item.tap(fail).emit());
      }
      @Injectable()
      class Handler {
        readonly store = inject(Failures);
        handleError = () => this.store.count.update(n => n + 1);
      }
      @Injectable()
      class User {
        readonly first = inject<unknown>(first === 'store' ? Failures : ErrorHandler);
        readonly failures = inject(Failures);
      }
      const handler = {provide: ErrorHandler, useClass: Handler};
      const {failures} = provide(User, [User, provideNgStore(Failures), handler]).store;
      await flush();
      expect(failures.count()).toBe(1);
      failures.fail.emit();
      expect(failures.count()).toBe(2);
    },
  );

  it('is ready and initialized with provideNgStore, with its constructor parameters', () => {
    @Injectable()
    class Api {
      readonly answer = 42;
    }
    @Injectable()
    class Page extends Counter {
      // eslint-disable-next-line @angular-eslint/prefer-inject -- the style under test
      constructor(readonly api: Api) {
        super();
      }
    }
    const {store, destroy} = provide(Page, [provideNgStore(Page), Api]);
    const later = TestBed.runInInjectionContext(() => emitter());
    expect([store.isInitialized(), store.api.answer]).toEqual([true, 42]);
    destroy();
    expect([store.isCompleted(), later.isCompleted()]).toEqual([true, false]);
  });
});

it('provideNgStore makes one store for a route, when it is first injected', async () => {
  const created = jest.fn();
  @Injectable()
  class Shared extends Counter {
    afterStoreInit = created;
  }
  @Component({template: ''})
  class Page {
    readonly store = inject(Shared);
  }
  const children = ['a', 'b'].map(path => ({path, component: Page}));
  TestBed.configureTestingModule({
    providers: [provideRouter([{path: 'area', providers: [provideNgStore(Shared)], children}])],
  });
  const harness = await RouterTestingHarness.create();
  expect(created).not.toHaveBeenCalled();
  const first = await harness.navigateByUrl('/area/a', Page);
  const second = await harness.navigateByUrl('/area/b', Page);
  expect(second.store).toBe(first.store);
  expect([created.mock.calls.length, first.store.isCompleted()]).toEqual([1, false]);
});

it.each([
  ['a component', mount],
  ['the root', mountInRoot],
])('TestBed overrides a store that provideNgStore puts in %s', (_, provide) => {
  const fake = {count: signal(7)};
  TestBed.overrideProvider(Counter, {useValue: fake});
  expect(provide(Counter, [provideNgStore(Counter)]).store).toBe(fake);
});

it.each(['store', 'handler'])('an ErrorHandler can inject a root store, %s first', first => {
  @Injectable()
  class Failures extends Counter {
    readonly fail = emitter(fail => fail.tap(() => JSON.parse('{') as unknown));
  }
  @Injectable()
  class Handler {
    readonly store = inject(Failures);
    handleError = () => this.store.count.update(n => n + 1);
  }
  TestBed.configureTestingModule({
    providers: [provideNgStore(Failures), {provide: ErrorHandler, useClass: Handler}],
  });
  if (first === 'handler') TestBed.inject(ErrorHandler);
  const store = TestBed.inject(Failures);
  store.fail.emit();
  expect(store.count()).toBe(1);
});

it('follows a computed through toObservable in onInit', async () => {
  @Injectable()
  class Page extends Counter {
    readonly double = signalState(-1, double =>
      double.receive(toObservable(computed(() => this.count() * 2))),
    );
  }
  const {store} = await mountStore(Page);
  store.count.set(2);
  await settle();
  expect(store.double()).toBe(4);
});

it('fails outside an injection context, and leaves nothing collecting', () => {
  expect(() => new Counter()).toThrow('NG0203');
  expect(record(state(0).receive(of(1))).values).toEqual([1]);
});
