import {AsyncLocalStorage} from 'node:async_hooks';
import {HttpClient, provideHttpClient, withInterceptors} from '@angular/common/http';
import {HttpTestingController, provideHttpClientTesting} from '@angular/common/http/testing';
import {
  createEnvironmentInjector,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  Injectable,
  Injector,
  type OnDestroy,
  type Provider,
  runInInjectionContext,
} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {asyncSignalGroup, NgStore, provideNgStore, signalState} from 'ngx-sluice';
import {localStoragePart} from 'ngx-sluice/storage';
import {flush} from '../test-support/flush';
import {misuse} from '../test-support/misuse';
import {watchUnhandledErrors} from '../test-support/unhandled-errors';

watchUnhandledErrors();
afterEach(() => localStorage.clear());

describe('a provided store that requests in onInit', () => {
  const destroyed = jest.fn();

  @Injectable()
  class Session extends NgStore implements OnDestroy {
    readonly #http = inject(HttpClient);
    readonly token = signalState('secret');
    readonly user = asyncSignalGroup<void, unknown>(group =>
      group.useTask(() => this.#http.get('/me')).launch.emit(),
    );

    ngOnDestroy() {
      destroyed();
    }
  }

  function open() {
    const authorized = withInterceptors([
      (request, next) => next(request.clone({setHeaders: {token: inject(Session).token()}})),
    ]);
    TestBed.configureTestingModule({
      providers: [
        provideNgStore(Session),
        provideHttpClient(authorized),
        provideHttpClientTesting(),
      ],
    });
    return TestBed.inject(Session);
  }

  it('can be injected by an interceptor of that request, which goes out at once', () => {
    const session = open();
    const call = TestBed.inject(HttpTestingController).expectOne('/me');
    call.flush('Ada');
    expect([call.request.headers.get('token'), session.user.value()]).toEqual(['secret', 'Ada']);
  });

  it('keeps its own ngOnDestroy, and gains no property', () => {
    expect(Object.getOwnPropertyNames(open())).toEqual(['token', 'user']);
    destroyed.mockClear();
    TestBed.resetTestingModule();
    expect(destroyed).toHaveBeenCalledTimes(1);
  });
});

describe('an ErrorHandler that injects a root store whose stored value is corrupt', () => {
  const errors: unknown[] = [];

  @Injectable({providedIn: 'root'})
  class Settings extends NgStore {
    readonly size = signalState(1).connect(localStoragePart('size'));
    readonly ready = this.markAsReady();
  }

  class Handler implements ErrorHandler {
    readonly settings = inject(Settings);

    handleError(error: unknown) {
      errors.push(error);
    }
  }

  it.each([
    ['the handler', ErrorHandler, []],
    ['the store', Settings, []],
    ['the handler of a provided store', ErrorHandler, [provideNgStore(Settings)]],
    ['a provided store', Settings, [provideNgStore(Settings)]],
  ])('gets the error when %s is injected first', async (_, first, providers) => {
    localStorage.setItem('size', '{');
    TestBed.configureTestingModule({
      providers: [providers, {provide: ErrorHandler, useFactory: () => new Handler()}],
    });
    TestBed.inject<unknown>(first);
    await flush();
    expect(errors.splice(0)).toEqual([misuse('storage-corrupt')]);
  });
});

it('a root store works after the page that first injected it in onInit has failed', async () => {
  @Injectable()
  class Cart extends NgStore {
    readonly count = signalState(1);
    readonly twice = signalState(0, twice => twice.receive(this.count, n => n * 2));
  }
  @Injectable()
  class Page extends NgStore {
    readonly first = signalState(0, () => inject(Cart));
    readonly second = signalState(0, () => {
      throw new Error('broken');
    });
  }
  TestBed.configureTestingModule({providers: [provideNgStore(Cart)]});
  const page = createEnvironmentInjector(
    [provideNgStore(Page)],
    TestBed.inject(EnvironmentInjector),
  );
  expect(() => page.get(Page)).toThrow('broken');

  const cart = TestBed.inject(Cart);
  expect(cart.twice()).toBe(2);
  cart.count.set(2);
  await flush();
  expect(cart.twice()).toBe(4);
});

it("a provided subclass's private items are its own, after its base class is ready", () => {
  class Base extends NgStore {
    readonly count = signalState(1);
    readonly ready = this.markAsReady();
  }
  @Injectable({providedIn: 'root'})
  class Clock {
    readonly time = signalState(0);
  }
  @Injectable()
  class Sub extends Base {
    readonly time = inject(Clock).time;
    readonly #twice = signalState(0, twice => twice.receive(this.count, n => n * 2));
    readonly read = () => this.#twice;
  }
  const page = createEnvironmentInjector(
    [provideNgStore(Sub)],
    TestBed.inject(EnvironmentInjector),
  );
  const store = page.get(Sub);
  expect(store.read()()).toBe(2);
  page.destroy();
  expect([store.read().isCompleted(), store.time.isCompleted()]).toEqual([true, false]);
});

it('stores that the injector has not started each start in a microtask of their own render', async () => {
  const visitor = new AsyncLocalStorage<string>();
  @Injectable()
  class Page extends NgStore {
    readonly name = signalState('', name => name.set(String(visitor.getStore())));
  }
  // Calling the factory by hand stands for an injector that never looks for `ngOnDestroy`.
  const [instance, {useFactory}] = provideNgStore(Page) as [Provider, {useFactory: () => Page}];
  const root = TestBed.inject(Injector);
  const create = () =>
    runInInjectionContext(Injector.create({providers: [instance], parent: root}), useFactory);
  const pages = ['Ann', 'Bob'].map(name => visitor.run(name, create));
  await flush();
  expect(pages.map(page => page.name())).toEqual(['Ann', 'Bob']);
});
