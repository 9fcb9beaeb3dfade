import {
  createEnvironmentInjector,
  EnvironmentInjector,
  Injectable,
  PLATFORM_ID,
  type Type,
} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {emitter, namedGroup, NgStore, provideNgStore, signalState, state} from 'ngx-sluice';
import {provideSluiceDevtools} from 'ngx-sluice/devtools';
import {settle} from 'ngx-sluice/testing';
import {countAlive} from '../test-support/collect-garbage';
import {probe} from '../core/host/probe';
import {FakeExtension} from '../test-support/redux-extension';

let extension: FakeExtension;
beforeEach(() => (extension = new FakeExtension().install()));
afterEach(() => extension.uninstall());

@Injectable()
class Counter extends NgStore {
  readonly count = signalState<unknown>(0);
}

function startApplication(providers: unknown[] = []) {
  TestBed.configureTestingModule({providers: [provideSluiceDevtools({name: 'Shop'}), providers]});
}

function create<S extends NgStore>(type: Type<S>) {
  const parent = TestBed.inject(EnvironmentInjector);
  const injector = createEnvironmentInjector([provideNgStore(type)], parent);
  return {store: injector.get(type), destroy: () => injector.destroy()};
}

describe('the state tree', () => {
  beforeEach(() => startApplication());

  it('connects once, and asks for Jump with the Skip that it comes with', () => {
    create(Counter);
    create(Counter);
    expect(extension.configs).toEqual([
      {name: 'Shop', maxAge: 200, features: {jump: true, skip: true, export: true}},
    ]);
  });

  it('tells two instances apart, and drops one that is destroyed', () => {
    const first = create(Counter);
    create(Counter).store.count.set(2);
    expect(extension.tree).toEqual({Counter: {count: 0}, 'Counter#2': {count: 2}});

    first.destroy();
    expect(extension.tree).toEqual({'Counter#2': {count: 2}});
    expect(extension.entries.map(({type}) => type)).toEqual([
      '@@INIT',
      'Counter created',
      'Counter#2 created',
      'Counter#2.count',
      'Counter destroyed',
    ]);
  });

  it('names items after their field or named(), and numbers the rest', () => {
    @Injectable()
    class Names extends NgStore {
      readonly plain = state('a').set('set early');
      readonly dialog = namedGroup({open: signalState(false), close: emitter()});
      readonly #secret = signalState(1).named('secret');
      readonly unnamed = [signalState('x'), signalState('y')];
      reveal = () => this.#secret.set(2);
    }
    const {store} = create(Names);
    store.reveal();
    store.dialog.close.emit();
    store.unnamed[1].set('z');

    expect(extension.tree['Names']).toEqual({
      plain: 'set early',
      dialog: {open: false},
      secret: 2,
      SignalState: 'x',
      'SignalState#2': 'z',
    });
    expect(extension.entries.slice(1).map(({type}) => type)).toEqual([
      'Names created',
      'Names.secret',
      'Names.dialog.close',
      'Names.SignalState#2',
    ]);
  });

  it('shows a store that is never initialized, and no item outside a store', async () => {
    TestBed.runInInjectionContext(() => new Counter());
    await settle();
    signalState(0).set(1);
    expect(extension.entries.slice(1)).toEqual([{type: 'Counter created'}]);
  });

  it('describes cyclic and unserializable values, and jumps back to them', () => {
    const {store} = create(Counter);
    const shared = {n: -0};
    const value = {
      self: {},
      twice: [shared, shared],
      primitives: [10n, NaN, undefined, Symbol('s'), () => 1],
      collections: [new Map([['k', new Set([1])]]), new Uint8Array(2)],
      dates: [new Date(0), new Date(NaN)],
      opaque: [document.body, store],
      instance: new (class Point {
        x = 1;
      })(),
      get broken(): never {
        throw new Error('Not now');
      },
    };
    value.self = value;
    store.count.set(value);

    expect(extension.tree['Counter']['count']).toEqual({
      self: '[Circular]',
      twice: [{n: 0}, {n: 0}],
      primitives: ['[10n]', '[NaN]', '[undefined]', '[Symbol(s)]', '[Function]'],
      collections: [{'[Map]': [['k', {'[Set]': [1]}]]}, '[Uint8Array]'],
      dates: ['1970-01-01T00:00:00.000Z', '[Invalid Date]'],
      opaque: ['[HTMLBodyElement]', '[Counter]'],
      instance: {x: 1},
      broken: '[Unreadable]',
    });
    store.count.set(1);
    extension.jump(2);
    expect(store.count()).toBe(value);
  });

  it('cuts off values that are very deep, or exponentially large', () => {
    const {store} = create(Counter);
    let value: unknown = 0;
    for (let level = 0; level < 10_000; level++) value = [value, value, value];
    store.count.set(value);

    const text = JSON.stringify(extension.tree);
    expect(text).toContain('…');
    expect(text.length).toBeLessThan(200_000);
  });
});

describe('the connection', () => {
  it('leaves the store working when the extension throws', async () => {
    startApplication();
    const {store} = create(Counter);
    const follower = state<unknown>(0).receive(store.count);
    const log = jest.spyOn(console, 'error').mockImplementation();
    Object.freeze(extension.entries);

    store.count.set(1);
    await settle();

    expect(follower()).toBe(1);
    expect(log).toHaveBeenCalledTimes(1);
    log.mockRestore();
  });

  it.each([
    ['without the extension', 'browser'],
    ['on the server', 'server'],
  ])('does nothing %s', (_, platform) => {
    if (platform === 'browser') extension.uninstall();
    startApplication([{provide: PLATFORM_ID, useValue: platform}]);
    expect(create(Counter).store.count.set(1).get()).toBe(1);
    expect(extension.configs).toEqual([]);
    expect(probe).toBeUndefined();
  });

  it('unhooks from the core when the last application is destroyed', () => {
    const parent = TestBed.inject(EnvironmentInjector);
    const [first, second] = [1, 2].map(() =>
      createEnvironmentInjector([provideSluiceDevtools(), provideNgStore(Counter)], parent),
    );
    const survivor = second.get(Counter).unregisterOnDestroy();

    first.destroy();
    survivor.count.set(1);
    expect(extension.last('Counter.count')?.value).toBe(1);

    second.destroy();
    survivor.count.set(2).complete();
    expect(extension.entries.at(-1)).toMatchObject({type: 'Counter.count', value: 1});
    expect(extension.listeners.size).toBe(0);
    expect(probe).toBeUndefined();
  });

  it('does not keep a destroyed store or its values, even as the cause of a live one', async () => {
    startApplication();
    const {store: root} = create(Counter);
    const visit = () => {
      const {store, destroy} = create(Counter);
      const value = {large: true};
      store.count.tap(current => root.count.set(current === value));
      store.count.set(value);
      return settle()
        .then(destroy)
        .then(() => [new WeakRef(store), new WeakRef(value)]);
    };
    const references = await visit();
    expect(extension.last('Counter.count')?.cause).toEqual(['Counter#2.count']);

    expect([references.length, await countAlive(references)]).toEqual([2, 0]);
  });
});
