// An editor whose record is named by the URL, as in the manual.
import {Component, inject, Injectable, InjectionToken} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {provideRouter, Router} from '@angular/router';
import {RouterTestingHarness} from '@angular/router/testing';
import {NgStore, provideNgStore} from 'ngx-sluice';
import {confirmUnsaved, routeGroup} from 'ngx-sluice/router';
import {backend, CONFLICT, type Options, order} from '../draft/test-support/orders';
import {DOWN, tick, useApplication} from '../query/test-support/app';

const takeErrors = useApplication();

const SERVER = new InjectionToken('server', {factory: backend});
const OPTIONS = new InjectionToken<Options>('options');

@Injectable()
class OrderStore extends NgStore {
  readonly route = routeGroup({initialParams: {id: 'new'}});
  readonly draft = inject(SERVER).create(() => Number(this.route.params().id) || undefined, {
    onCreated: ({id}) => this.route.params.set({id: String(id)}),
    ...inject(OPTIONS),
  }).draft;
}

@Component({template: '', providers: [provideNgStore(OrderStore)]})
class Editor {
  readonly store = inject(OrderStore);
}

@Component({selector: 'app-away', template: ''})
class Away {}

async function edit(id: string, agrees: boolean, options: Options = {}) {
  const ask = jest.fn(() => Promise.resolve(agrees));
  const routes = [
    {path: 'orders/:id', component: Editor, canDeactivate: [confirmUnsaved(ask)]},
    {path: 'locked', component: Away, canActivate: [() => false]},
    {path: 'broken', component: Away, resolve: {data: () => Promise.reject(DOWN)}},
    {path: 'moved', component: Away, canActivate: [() => inject(Router).parseUrl('/away')]},
    {path: 'away', component: Away},
  ];
  const keepIn = (input: number | undefined) => inject(SERVER).slot(input);
  TestBed.configureTestingModule({
    providers: [provideRouter(routes), {provide: OPTIONS, useValue: {keepIn, ...options}}],
  });
  const server = TestBed.inject(SERVER);
  const harness = await RouterTestingHarness.create();
  const {store} = await harness.navigateByUrl(`/orders/${id}`, Editor);
  await (id === 'new' ? tick() : server.load());
  store.draft.value.patch({title: 'Mine'});
  const router = TestBed.inject(Router);
  const seen = async () => {
    await tick();
    await new Promise(resolve => setTimeout(resolve));
    await tick();
    return [router.url, store.draft.value().title, ask.mock.calls.length];
  };
  return {...server, store, draft: store.draft, router, ask, seen};
}

describe('agreeing', () => {
  it.each(['/locked', '/broken'])('loses nothing if %s is not reached', async url => {
    const {router, slot, seen, ask} = await edit('1', true);
    await router.navigateByUrl(url).catch(() => undefined);
    expect(await seen()).toEqual(['/orders/1', 'Mine', 1]);
    expect(slot(1).get()).toContain('Mine');
    await router.navigateByUrl('/away');
    expect(ask).toHaveBeenCalledTimes(2);
  });

  it.each(['/away', '/moved', '/orders/2'])(
    'once drops the kept copy on going to %s',
    async url => {
      const {router, slot, seen, ask} = await edit('1', true);
      await router.navigateByUrl(url);
      await seen();
      expect([router.url === '/orders/1', slot(1).get(), ask.mock.calls.length]).toEqual([
        false,
        undefined,
        1,
      ]);
    },
  );

  it('gives up only what was typed since a save that is on its way', async () => {
    const {draft, router, slot, saves, refuse, load} = await edit('1', true);
    void draft.save();
    draft.value.patch({title: 'More'});
    await router.navigateByUrl('/away');
    await refuse(CONFLICT);
    await load(order({rev: 2}));
    await refuse(DOWN);
    expect(saves.map(({input}) => input.value.title)).toEqual(['Mine', 'Mine']);
    expect([slot(1).get(), takeErrors()]).toEqual([expect.stringContaining('Mine'), [DOWN]]);
  });
});

describe('a created record', () => {
  const navigating: Options = {
    onCreated: ({id}) => void TestBed.inject(Router).navigate(['/orders', id]),
  };

  it.each([
    ['its params', {}],
    ['the router', navigating],
  ])('moves to its URL by %s without a question', async (_, options) => {
    const {draft, accept, seen} = await edit('new', true, options);
    void draft.save();
    draft.value.patch({title: 'More'});
    await accept({id: 7});
    expect(await seen()).toEqual(['/orders/7', 'More', 0]);
  });

  it('does not pull the user back from the next record', async () => {
    const {draft, router, load, accept, seen} = await edit('new', true);
    void draft.save();
    await router.navigateByUrl('/orders/2');
    await load(order({id: 2, title: 'Two'}));
    await accept({id: 7});
    expect(await seen()).toEqual(['/orders/2', 'Two', 0]);
  });
});

describe.each([
  ['1', '2'],
  ['1', 'new'],
  ['new', '2'],
])('params that are set from %s to %s', (from, to) => {
  it('are taken back by a refusal, with the changes', async () => {
    const {store, seen} = await edit(from, false, {keepIn: undefined});
    store.route.params.set({id: to});
    expect(await seen()).toEqual([`/orders/${from}`, 'Mine', 1]);
  });

  it('discard the changes on agreement', async () => {
    const {store, slot, seen} = await edit(from, true);
    store.route.params.set({id: to});
    expect(await seen()).toEqual([`/orders/${to}`, '', 1]);
    expect(slot(Number(from) || undefined).get()).toBeUndefined();
  });
});
