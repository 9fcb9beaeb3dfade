/** @jest-environment node */
import {AsyncLocalStorage} from 'node:async_hooks';
import {
  Component,
  ErrorHandler,
  inject,
  Injectable,
  PendingTasks,
  type Provider,
  signal,
} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';
import {provideServerRendering, renderApplication} from '@angular/platform-server';
import {provideRouter} from '@angular/router';
import {
  type AbstractAsyncGroup,
  asyncGroup,
  asyncSignalGroup,
  emitter,
  type EmitterOrObservable,
  NgStore,
  provideNgStore,
  signalState,
  state,
} from 'ngx-sluice';
import {mutationGroup, pagesGroup, query, queryGroup} from 'ngx-sluice/query';
import {routeFiltersGroup, routeGroup} from 'ngx-sluice/router';
import {filter, of} from 'rxjs';

// Angular announces development mode for each application.
beforeAll(() => jest.spyOn(console, 'log').mockImplementation());

const VISITORS = ['Ann', 'Bob'];
const visitor = new AsyncLocalStorage<string>();

/** Writes the name of the visitor whose context it is called in on the page, and returns it. */
type Sign = () => string;

/** Creates items, and returns a write that makes them call `sign` in a flush or after it. */
type Kind = (sign: Sign) => () => unknown;

/** What each render has for itself. */
@Injectable({providedIn: 'root'})
class Sheet {
  readonly signatures = signal('');
  readonly done = inject(PendingTasks).add();
  readonly sign: Sign = () => {
    const name = String(visitor.getStore());
    this.signatures.update(text => text + name);
    this.done();
    return name;
  };
}

/** Renders a page for each visitor. Both wait for one promise, and then make their write. */
async function renderTogether(create: () => () => unknown, providers: Provider[] = []) {
  let arrivals = 0;
  let open: () => void;
  const shared = new Promise<void>(resolve => (open = resolve));

  @Component({selector: 'app-root', template: '<p>{{ sheet.signatures() }}</p>', providers})
  class App {
    readonly sheet = inject(Sheet);
    readonly write = create();

    constructor() {
      void shared.then(this.write);
      // In a timer, so that both applications have come to rest.
      if (++arrivals === VISITORS.length) setTimeout(open);
    }
  }

  const render = async () => {
    const config = {
      providers: [
        provideServerRendering(),
        provideRouter([{path: '**', children: []}]),
        {provide: ErrorHandler, useFactory: () => ({handleError: inject(Sheet).sign})},
      ],
    };
    const html = await renderApplication(context => bootstrapApplication(App, config, context), {
      document: '<app-root></app-root>',
      url: '/',
    });
    return /<p>(.*)<\/p>/.exec(html)?.[1];
  };
  return Promise.all(VISITORS.map(name => visitor.run(name, render)));
}

function signOnText(source: EmitterOrObservable<string>, sign: Sign) {
  emitter<string>()
    .receive(source)
    .effect(filter(text => !!text && !!sign()));
}

function asyncKind(create: () => AbstractAsyncGroup<string, string>): Kind {
  return sign => {
    const input = state('').useLazyEmission();
    const group = create().useTask(() => of(sign()));
    group.launch.receive(input).initialize();
    return () => input.set('go');
  };
}

// The core's items go first, so that nothing from the Angular side has been used yet.
const KINDS: Record<string, Kind> = {
  'a state': sign => {
    const text = state('').useLazyEmission().tap(sign);
    return () => text.set('go');
  },
  'an emitter that selects states': sign => {
    const [first, second] = [state(''), state('')];
    const joined = emitter<string>().select(first, second, (a, b) => a + b);
    signOnText(joined, sign);
    return () => first.set('go');
  },
  'an async group': asyncKind(() => asyncGroup()),
  'a signal state': sign => {
    const text = signalState('').useLazyEmission().tap(sign);
    return () => text.set('go');
  },
  'an async signal group': asyncKind(() => asyncSignalGroup()),
  "a query group that follows another's value": sign => {
    let answer: (user: string) => void;
    const me = queryGroup(query(() => new Promise<string>(resolve => (answer = resolve))));
    const orders = query<string, string>(() => Promise.resolve(sign()));
    queryGroup(orders, me.value);
    return () => answer('user');
  },
  'a pages group': sign => {
    const input = signalState<string | undefined>(undefined);
    const rows = query<string, string[]>(() => Promise.resolve([sign()]));
    pagesGroup(rows, input, {next: () => undefined});
    return () => input.set('go');
  },
  'a mutation group': sign => {
    const input = state('').useLazyEmission();
    mutationGroup(() => Promise.resolve(sign())).launch.receive(input);
    return () => input.set('go');
  },
  'a route group': sign => {
    const route = routeGroup({initialQueryParams: {text: ''}});
    route.queryParams.tap(({text}) => text && sign());
    return () => route.queryParams.set({text: 'go'});
  },
  'a filters group': sign => {
    const search = routeFiltersGroup({initialQueryParams: {text: ''}});
    search.filters.tap(({text}) => text && sign());
    return () => search.filters.set({text: 'go'});
  },
};

function inStore(kind: Kind) {
  @Injectable()
  class Page extends NgStore {
    readonly write = kind(inject(Sheet).sign);
  }
  return renderTogether(() => inject(Page).write, [provideNgStore(Page)]);
}

function asField(kind: Kind) {
  return renderTogether(() => kind(inject(Sheet).sign));
}

function inService(kind: Kind) {
  @Injectable({providedIn: 'root'})
  class Service {
    readonly write = kind(inject(Sheet).sign);
  }
  return renderTogether(() => inject(Service).write);
}

describe.each([
  ["as a component's field", asField],
  ['in a service', inService],
  ['in a store', inStore],
])('two renders that resume from one promise stay apart %s', (_, place) => {
  it.each(Object.keys(KINDS))('with %s', async name => {
    expect(await place(KINDS[name])).toEqual(VISITORS);
  });
});

it('an item that is made outside any injection context keeps to its render too', async () => {
  const later: Kind = sign => () => KINDS['a state'](sign)();
  expect(await asField(later)).toEqual(VISITORS);
});

it("a store's error is handled in its own visitor's context", async () => {
  const failing: Kind = () => KINDS['a state'](() => JSON.parse('{') as string);
  expect(await inStore(failing)).toEqual(VISITORS);
});

it("a new select that brings the shared flush forward leaves the other render's tap its context", async () => {
  const joining: Kind = sign => {
    const source = state(0).useLazyEmission().tap(sign);
    const derived = state(0).receive(source);
    const other = state(0);
    return () => {
      source.set(1);
      if (visitor.getStore() === 'Bob') state(0).select(derived, other, (a, b) => a + b);
    };
  };
  expect(await asField(joining)).toEqual(VISITORS);
});
