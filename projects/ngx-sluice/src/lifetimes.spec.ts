import {
  Component,
  createEnvironmentInjector,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  Injectable,
  signal,
  type Type,
} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {
  asyncSignalGroup,
  emitter,
  NgStore,
  provideNgStore,
  signalState,
  transmit,
} from 'ngx-sluice';
import {mountStore, settle} from 'ngx-sluice/testing';
import {Subject, switchMap, tap} from 'rxjs';
import {flush} from '../test-support/flush';
import {watchUnhandledErrors} from '../test-support/unhandled-errors';

watchUnhandledErrors();

class Session {
  readonly signIn = emitter<string>();
  readonly user = signalState('').receive(this.signIn);
}

@Injectable({providedIn: 'root'})
class RootService extends Session {}

@Injectable({providedIn: 'root'})
class RootStore extends NgStore {
  readonly signIn = emitter<string>();
  readonly user = signalState('', user => user.receive(this.signIn));

  constructor() {
    super();
    this.initialize();
  }
}

describe.each<[string, Type<Session>]>([
  ['service', RootService],
  ['store', RootStore],
])('a root %s first injected by a page', (_, type) => {
  it('still works after the page is left, while the page has stopped', async () => {
    @Injectable()
    class Page extends NgStore {
      readonly session = inject(type);
      readonly name = signalState('', name => name.receive(this.session.user));
    }
    const {store, navigate} = await mountStore(Page, {url: '/page'});
    store.session.signIn.emit('first');
    await navigate('/elsewhere');
    store.session.signIn.emit('second');
    await flush();
    expect([store.session.user(), store.name()]).toEqual(['second', 'first']);
    expect(store.name.isCompleted()).toBe(true);
  });
});

it("a route's store leaves a root service its items", () => {
  @Injectable()
  class Area extends NgStore {
    readonly session = inject(RootService);
    readonly own = emitter();
  }
  const route = createEnvironmentInjector(
    [provideNgStore(Area)],
    TestBed.inject(EnvironmentInjector),
  );
  const {session, own} = route.get(Area);
  route.destroy();
  expect([session.user.isCompleted(), own.isCompleted()]).toEqual([false, true]);
});

it("a child's store leaves a parent component's service its items", async () => {
  @Injectable()
  class ParentService extends Session {}
  @Injectable()
  class ChildStore extends NgStore {
    readonly session = inject(ParentService);
    readonly own = emitter();
  }
  const stores: ChildStore[] = [];
  @Component({selector: 'app-child', template: '', providers: [provideNgStore(ChildStore)]})
  class Child {
    constructor() {
      stores.push(inject(ChildStore));
    }
  }
  @Component({
    template: '@if (open()) {<app-child />}',
    imports: [Child],
    providers: [ParentService],
  })
  class Parent {
    readonly open = signal(true);
  }
  const fixture = TestBed.createComponent(Parent);
  await fixture.whenStable();
  fixture.componentInstance.open.set(false);
  await fixture.whenStable();

  const [{session, own}] = stores;
  session.signIn.emit('you');
  expect([session.user(), own.isCompleted()]).toEqual(['you', true]);
});

it('leaving the page cancels the request in flight', async () => {
  const response = new Subject<string>();
  @Injectable()
  class Page extends NgStore {
    readonly id = signalState(1);
    readonly product = asyncSignalGroup<number, string>((product, {launch}) => {
      launch.receive(this.id).effect(switchMap(() => response.pipe(transmit(product))));
    });
  }
  const {navigate} = await mountStore(Page, {url: '/page'});
  expect(response.observed).toBe(true);
  await navigate('/elsewhere');
  expect(response.observed).toBe(false);
});

it('an effect that threw once handles the next value', async () => {
  const handleError = jest.fn();
  @Injectable()
  class Page extends NgStore {
    readonly parsed = signalState<unknown>(null);
    readonly text = signalState('{', text =>
      text.effect(tap(json => this.parsed.set(JSON.parse(json)))),
    );
  }
  const providers = [{provide: ErrorHandler, useValue: {handleError}}];
  const {store} = await mountStore(Page, {providers});
  store.text.set('1');
  await settle();
  expect([store.parsed(), handleError.mock.calls]).toEqual([1, [[expect.any(SyntaxError)]]]);
});
