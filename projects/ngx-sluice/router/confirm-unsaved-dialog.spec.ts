// The guard with a dialog that stays open, while params, loads and saves move on behind it.
import {Location} from '@angular/common';
import {provideLocationMocks} from '@angular/common/testing';
import {Component, inject, Injectable, InjectionToken, input} from '@angular/core';
import {rxResource} from '@angular/core/rxjs-interop';
import {TestBed} from '@angular/core/testing';
import {
  provideRouter,
  type Route,
  Router,
  RouterOutlet,
  withComponentInputBinding,
} from '@angular/router';
import {RouterTestingHarness} from '@angular/router/testing';
import {NgStore, provideNgStore} from 'ngx-sluice';
import {draftGroup} from 'ngx-sluice/draft';
import {query, queryGroup} from 'ngx-sluice/query';
import {confirmUnsaved, routeGroup} from 'ngx-sluice/router';
import {
  backend,
  BLANK,
  CONFLICT,
  type Draft,
  type Options,
  order,
  type Order,
} from '../draft/test-support/orders';
import {DOWN, fakeTask, tick, useApplication} from '../query/test-support/app';

const takeErrors = useApplication();
beforeEach(() => jest.useFakeTimers({doNotFake: ['queueMicrotask', 'nextTick']}));

const idRoute = () => routeGroup({initialParams: {id: 'new'}});
type IdRoute = ReturnType<typeof idRoute>;
interface Page {
  draft: Draft;
}

const SERVER = new InjectionToken('server', {factory: backend});
const BUILD = new InjectionToken<() => Page>('build');
const PAGES = new InjectionToken('pages', {factory: (): Page[] => []});

@Injectable()
class Store extends NgStore {
  readonly built = inject(BUILD)();
  constructor() {
    super();
    inject(PAGES).push(this.built);
  }
}

@Component({selector: 'app-editor', template: '', providers: [provideNgStore(Store)]})
class Editor {
  readonly store = inject(Store);
}

@Component({selector: 'app-bound', template: ''})
class BoundEditor {
  readonly id = input.required<string>();
  readonly draft = inject(SERVER).create(() => Number(this.id()) || undefined).draft;
  constructor() {
    inject(PAGES).push(this);
  }
}

@Component({selector: 'app-away', template: ''})
class Away {}

@Component({selector: 'app-shell', template: '<router-outlet />', imports: [RouterOutlet]})
class Shell {}

/** Lets navigations run, also those that wait for the pace of URL writes. */
async function rest() {
  for (let turn = 0; turn < 2; turn++) {
    await tick();
    await jest.advanceTimersByTimeAsync(200);
  }
  await tick();
}

const byId =
  (options: (route: IdRoute) => Options = () => ({})) =>
  () => {
    const route = idRoute();
    const {draft} = inject(SERVER).create(
      () => Number(route.params().id) || undefined,
      options(route),
    );
    return {route, draft};
  };

/** The guard's dialog stays open until `answer` is called. */
async function app<P extends Page>(
  url: string,
  build: () => P,
  routes?: (guarded: Route) => Route[],
) {
  const dialogs: ((agrees: boolean) => void)[] = [];
  const guarded = {
    component: Editor,
    canDeactivate: [confirmUnsaved(() => new Promise<boolean>(resolve => dialogs.push(resolve)))],
  };
  let arrive!: (value: boolean) => void;
  const slow = new Promise(resolve => (arrive = resolve));
  TestBed.configureTestingModule({
    providers: [
      provideLocationMocks(),
      provideRouter(
        [
          ...(routes?.(guarded) ?? [{path: 'orders/:id', ...guarded}]),
          {path: 'away', component: Away},
          {path: 'slow', component: Away, resolve: {data: () => slow}},
          {
            path: 'admin',
            component: Away,
            canActivate: [() => (void inject(Router).navigate(['/away']), false)],
          },
        ],
        withComponentInputBinding(),
      ),
      {provide: BUILD, useValue: build},
    ],
  });
  const server = TestBed.inject(SERVER);
  await Promise.all([RouterTestingHarness.create(url), rest()]);
  await rest();
  const router = TestBed.inject(Router);
  const pages = TestBed.inject(PAGES);
  return {
    ...server,
    ...(pages[0] as P),
    pages,
    router,
    dialogs,
    go: async (to: string) => {
      void router.navigateByUrl(to);
      await rest();
    },
    answer: async (agrees: boolean) => {
      dialogs.at(-1)?.(agrees);
      await rest();
    },
    arrive: async () => {
      arrive(true);
      await rest();
    },
  };
}

describe('autosaveMs that depends on the record', () => {
  const onlyExisting = byId(route => ({
    autosaveMs: () => (route.params().id === 'new' ? undefined : 60_000),
  }));

  it('sends what is waiting when the next record has no autosave', async () => {
    const {draft, load, go, saves, dialogs} = await app('/orders/1', onlyExisting);
    await load();
    draft.value.patch({title: 'Mine'});
    await go('/orders/new');
    expect({asked: dialogs.length, sent: saves.map(({input}) => input.value.title)}).toEqual({
      asked: 0,
      sent: ['Mine'],
    });
  });

  it('does not save a record without autosave because the next one has it', async () => {
    const {draft, route, saves, dialogs} = await app('/orders/new', onlyExisting);
    draft.value.patch({title: 'Half'});
    route.params.set({id: '2'});
    await rest();
    expect({asked: dialogs.length, sent: saves.map(({input}) => input.value.title)}).toEqual({
      asked: 1,
      sent: [],
    });
  });
});

describe('a resource as the source', () => {
  const withResource = (options: Options = {}) => {
    const loads = fakeTask<number, Order>();
    const saves = fakeTask<{title: string; base?: number}, Order>();
    const build = () => {
      const route = idRoute();
      const record = rxResource({
        params: () => Number(route.params().id) || undefined,
        stream: ({params}) => loads.task(params),
      });
      const draft: Draft = draftGroup(record.value, {
        blank: BLANK,
        save: ({title}, {base}) => saves.task({title, base: base?.id}),
        ...(options as object),
      });
      return {route, draft};
    };
    const give = async (record: Order) => {
      await rest();
      loads.calls.at(-1)?.answer(record);
      await rest();
    };
    return {build, give, saves};
  };

  it('keeps the changes on a refusal, if the next record loaded behind the dialog', async () => {
    const {build, give} = withResource();
    const {draft, route, answer, router, dialogs} = await app('/orders/new', build);
    route.params.set({id: '1'});
    await give(order());
    draft.value.patch({title: 'Mine'});
    route.params.set({id: '2'});
    await give(order({id: 2, title: 'Two'}));
    await answer(false);
    await give(order());
    expect([dialogs.length, router.url, draft.value().title]).toEqual([1, '/orders/1', 'Mine']);
  });

  it('puts no discarded text of a new record into the next one', async () => {
    const {build, give} = withResource();
    const {draft, route, answer, router, dialogs} = await app('/orders/new', build);
    draft.value.patch({title: 'For the new one'});
    route.params.set({id: '2'});
    await give(order({id: 2, title: 'Two'}));
    await answer(true);
    expect([dialogs.length, router.url, draft.value().title]).toEqual([1, '/orders/2', 'Two']);
  });

  it('does not autosave the text of a new record into the next one', async () => {
    const {build, give, saves} = withResource({autosaveMs: 60_000});
    const {draft, go, dialogs} = await app('/orders/new', build);
    draft.value.patch({title: 'For the new one'});
    await go('/orders/2');
    await give(order({id: 2, title: ''}));
    expect({asked: dialogs.length, shown: draft.value().title, sent: saves.inputs()}).toEqual({
      asked: 0,
      shown: '',
      sent: [{title: 'For the new one'}],
    });
  });
});

describe('the question', () => {
  it('asks when a parent param has the value of an earlier record', async () => {
    const {draft, load, go, dialogs} = await app('/shops/1/orders/1', byId(), guarded => [
      {path: 'shops/:shop/orders/:id', ...guarded},
    ]);
    await load();
    await go('/shops/1/orders/new');
    draft.value.patch({title: 'Mine'});
    await go('/shops/2/orders/9');
    expect([dialogs.length, draft.value().title]).toEqual([1, 'Mine']);
  });

  it('asks when another part of the input equals the id that is left', async () => {
    const loads = fakeTask<{shop: string; id: string}, Order>();
    const build = () => {
      const route = routeGroup({initialParams: {shop: '', id: ''}});
      const group = queryGroup(query(loads.task), () => route.params());
      return {
        route,
        draft: draftGroup(group, {blank: BLANK, save: () => Promise.resolve()}),
      };
    };
    const {draft, route, dialogs, router} = await app('/shops/1/orders/1', build, guarded => [
      {path: 'shops/:shop/orders/:id', ...guarded},
    ]);
    loads.calls[0].answer(order());
    await rest();
    draft.value.patch({title: 'Mine'});
    route.params.patch({id: '2'});
    await rest();
    expect([dialogs.length, router.url, draft.value().title]).toEqual([
      1,
      '/shops/1/orders/1',
      expect.any(String),
    ]);
  });

  it('keeps the changes when Next is pressed twice and the user refuses', async () => {
    const {draft, route, load, answer, router} = await app('/orders/1', byId());
    await load();
    draft.value.patch({title: 'Mine'});
    route.params.set({id: '2'});
    await rest();
    route.params.set({id: '3'});
    await rest();
    await answer(false);
    await answer(false);
    expect([router.url, draft.value().title]).toEqual(['/orders/1', 'Mine']);
  });

  it('asks when two quick writes of the params become one navigation', async () => {
    const {draft, route, load, router, dialogs} = await app('/orders/1', byId());
    await load();
    draft.value.patch({title: 'Mine'});
    route.params.set({id: '2'});
    TestBed.tick();
    route.params.set({id: '3'});
    await rest();
    expect([dialogs.length, router.url]).toEqual([1, '/orders/1']);
  });

  it('asks when the id is a query param that is set', async () => {
    const build = () => {
      const route = routeGroup({initialQueryParams: {id: 0}});
      return {route, draft: inject(SERVER).create(() => route.queryParams().id || undefined).draft};
    };
    const {draft, route, load, dialogs, router} = await app('/orders?id=1', build, guarded => [
      {path: 'orders', ...guarded, runGuardsAndResolvers: 'paramsOrQueryParamsChange'},
    ]);
    await load();
    draft.value.patch({title: 'Mine'});
    route.queryParams.set({id: 2});
    await rest();
    expect([dialogs.length, router.url, draft.value().title]).toEqual([
      1,
      '/orders?id=1',
      expect.any(String),
    ]);
  });

  it('opens one dialog when a parent and its child both have it', async () => {
    const {draft, load, go, dialogs} = await app('/orders/1', byId(), guarded => [
      {path: 'orders', ...guarded, component: Shell, children: [{path: ':id', ...guarded}]},
    ]);
    await load();
    draft.value.patch({title: 'Mine'});
    await go('/away');
    expect(dialogs.length).toBe(1);
  });

  it('asks once when the guard of the target calls navigate', async () => {
    const {draft, load, go, answer, dialogs} = await app('/orders/1', byId());
    await load();
    draft.value.patch({title: 'Mine'});
    await go('/admin');
    await answer(true);
    expect(dialogs.length).toBe(1);
  });

  it('reports a save that fails between the guard and the end of the navigation', async () => {
    const {draft, load, go, refuse, arrive, dialogs, router} = await app('/orders/1', byId());
    await load();
    draft.value.patch({title: 'Mine'});
    void draft.save();
    await go('/slow');
    await refuse(DOWN);
    await arrive();
    expect([router.url, dialogs.length, takeErrors()]).toEqual(['/slow', 0, [DOWN]]);
  });

  it('lets a save go on that is reloading after a conflict error', async () => {
    const {draft, load, loads, go, refuse, answer, saves} = await app('/orders/1', byId());
    await load();
    draft.value.patch({title: 'Mine'});
    void draft.save();
    draft.value.patch({title: 'More'});
    await go('/away');
    await refuse(CONFLICT);
    await answer(true);
    loads.at(-1)?.answer(order({rev: 2}));
    await rest();
    expect({sent: saves.map(({input}) => input.value.title), errors: takeErrors()}).toEqual({
      sent: ['Mine', 'Mine'],
      errors: [],
    });
  });

  it.each([true, false])('handles Back with bound inputs (agrees: %s)', async agrees => {
    const {draft, load, go, answer, router} = await app('/orders/1', byId(), guarded => [
      {path: 'orders/:id', ...guarded, component: BoundEditor},
    ]);
    router.setUpLocationChangeListener();
    await load();
    await go('/orders/2');
    await load(order({id: 2, title: 'Two'}));
    draft.value.patch({title: 'Mine'});
    TestBed.inject(Location).back();
    await rest();
    await answer(agrees);
    expect([router.url, draft.value().title]).toEqual(
      agrees ? ['/orders/1', 'Tea'] : ['/orders/2', 'Mine'],
    );
  });
});

describe('a created record', () => {
  const navigating: Options = {
    onCreated: ({id}) => void TestBed.inject(Router).navigate(['/orders', id]),
  };

  it('shows what was autosaved on the way to a route of its own', async () => {
    const {draft, accept, load, pages, saves} = await app(
      '/orders/new',
      byId(() => ({...navigating, autosaveMs: 60_000})),
      guarded => [
        {path: 'orders/new', ...guarded},
        {path: 'orders/:id', ...guarded},
      ],
    );
    draft.value.patch({title: 'Mine'});
    void draft.save();
    draft.value.patch({title: 'Mine and more'});
    await accept({id: 7});
    await rest();
    await load(order({...BLANK, id: 7, title: 'Mine'}));
    await accept();
    await rest();
    expect([saves.length, pages[1].draft.value().title, pages[1].draft.base()?.rev]).toEqual([
      2,
      'Mine and more',
      2,
    ]);
  });

  it.each(['router', 'params'])(
    'does not pull back a user who is on the way out (%s)',
    async how => {
      const {draft, accept, go, arrive, router} = await app(
        '/orders/new',
        byId(route =>
          how === 'router' ? navigating : {onCreated: ({id}) => route.params.set({id: String(id)})},
        ),
      );
      draft.value.patch({title: 'Mine'});
      void draft.save();
      await go('/slow');
      await accept({id: 7});
      await rest();
      await arrive();
      expect(router.url).toBe('/slow');
    },
  );

  it.each(['router', 'params'])('moves to its slug without a question (%s)', async how => {
    const build = () => {
      const route = idRoute();
      const onCreated = () =>
        void (how === 'router'
          ? TestBed.inject(Router).navigate(['/orders/mine'])
          : route.params.set({id: 'mine'}));
      return {
        route,
        draft: inject(SERVER).create(
          () => (route.params().id === 'new' ? undefined : (route.params().id as never)),
          {onCreated},
        ).draft,
      };
    };
    const {draft, accept, dialogs} = await app('/orders/new', build);
    draft.value.patch({title: 'Mine'});
    void draft.save();
    draft.value.patch({title: 'More'});
    await accept({id: 7, slug: 'mine'} as never);
    await rest();
    expect(dialogs.length).toBe(0);
  });
});
