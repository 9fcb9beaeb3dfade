import {Component, computed, inject, isSignal} from '@angular/core';
import {ActivatedRoute, RouterLink, RouterLinkActive, RouterOutlet} from '@angular/router';
import {resetStore} from 'ngx-sluice';
import {type ParamCodec, routeGroup} from 'ngx-sluice/router';
import {record, settle} from 'ngx-sluice/testing';
import {mountGroup, Outlets, pageOf, startApp, useFakeClock, wait} from '../test-support/app';

const settings = {initialParams: {id: 1}, initialQueryParams: {search: '', page: 1}};
const at = (url: string) => ({url, path: 'products/:id'});

describe('the states', () => {
  it("are signals that hold the URL's values from creation on", async () => {
    const {group} = await mountGroup(() => {
      const route = routeGroup({...settings, hasFragment: true});
      return {
        route,
        atCreation: [route.params(), route.queryParams(), route.allParams(), route.fragment()],
      };
    }, at('/products/7?page=3#top'));

    expect(group.atCreation).toEqual([
      {id: 7},
      {search: '', page: 3},
      {id: 7, search: '', page: 3},
      'top',
    ]);
    const {params, queryParams, allParams, fragment, invalidParams} = group.route;
    expect([params, queryParams, allParams, fragment, invalidParams].every(isSignal)).toBe(true);
  });

  it('agree the moment one is written, and the URL follows', async () => {
    const {group, url} = await mountGroup(() => routeGroup(settings), at('/products/7'));

    group.queryParams.set({search: 'a', page: 2});
    expect(group.allParams()).toEqual({id: 7, search: 'a', page: 2});
    group.params.update(({id}) => ({id: id + 1}));
    expect(group.allParams().id).toBe(8);
    group.allParams.patch({id: 9, page: 3});
    expect([group.params(), group.queryParams()]).toEqual([{id: 9}, {search: 'a', page: 3}]);

    await settle();
    expect(url()).toBe('/products/9?search=a&page=3');
  });

  it('emit only when their own keys change', async () => {
    const {group} = await mountGroup(() => routeGroup(settings), at('/products/7'));
    const params = record(group.params.compareBy('strict'));
    group.changeUrl({page: 2});
    await settle();
    expect(params.values).toEqual([{id: 7}]);
  });

  it('reset to the defaults, not to the deep link', async () => {
    const {group, url, store, navigate} = await mountGroup(
      () => routeGroup({...settings, hasFragment: true}),
      at('/products/7?page=3#top'),
    );
    group.queryParams.reset();
    await settle();
    expect(url()).toBe('/products/7#top');

    await navigate('/products/7?page=3#top');
    group.resetUrl();
    await settle();
    expect(url()).toBe('/products/1');

    await navigate('/products/7?page=3#top');
    resetStore(store);
    await settle();
    expect(url()).toBe('/products/1');
  });

  it('keep an instance from a codec for as long as its text stays', async () => {
    class Sku {
      constructor(readonly code: string) {}
    }
    const codec: ParamCodec<Sku> = {parse: code => new Sku(code), format: ({code}) => code};
    const {group, navigate} = await mountGroup(
      () => routeGroup({initialQueryParams: {sku: new Sku('a')}, codecs: {sku: codec}}),
      {url: '/?sku=b'},
    );
    const emitted = record(group.queryParams);
    await navigate('/?sku=b&other=1');
    group.changeUrl({sku: new Sku('c')});
    await settle();
    expect(emitted.values.map(({sku}) => sku.code)).toEqual(['b', 'c']);
  });

  it('take the defaults for a missing object, as a data source may give', async () => {
    const {group} = await mountGroup(() => routeGroup(settings), at('/products/7?page=3'));
    group.queryParams.set(null as never);
    expect(group.allParams()).toEqual({id: 7, search: '', page: 1});
  });

  it('ignore writes once the group has completed', async () => {
    const {group, url} = await mountGroup(() => routeGroup(settings), at('/products/7'));
    group.complete().changeUrl({page: 2}).queryParams.patch({page: 3});
    await settle();
    expect([url(), group.queryParams().page]).toEqual(['/products/7', 1]);
  });
});

describe('the settings', () => {
  it('excludedParams are in neither the URL nor the states', async () => {
    const {group, url} = await mountGroup(
      () => routeGroup({initialQueryParams: {a: 0, secret: ''}, excludedParams: ['secret']}),
      {url: '/?secret=theirs'},
    );
    group.changeUrl({a: 1, secret: 'ours'});
    await settle();
    expect([url(), group.queryParams(), group.allParams()]).toEqual([
      '/?secret=theirs&a=1',
      {a: 1},
      {a: 1},
    ]);
  });

  it('urlKeys rename query and path params', async () => {
    const {group, url} = await mountGroup(
      () =>
        routeGroup({
          initialParams: {product: 0},
          initialQueryParams: {search: ''},
          urlKeys: {product: 'id', search: 'q'},
        }),
      at('/products/7?q=a'),
    );
    expect(group.allParams()).toEqual({product: 7, search: 'a'});
    group.changeUrl({product: 8, search: 'b'});
    await settle();
    expect(url()).toBe('/products/8?q=b');
  });

  it('keepDefaults writes the defaults too, but not on opening', async () => {
    const {group, url} = await mountGroup(() =>
      routeGroup({initialQueryParams: {sort: 'name', page: 1}, keepDefaults: true}),
    );
    await settle();
    expect(url()).toBe('/');
    group.changeUrl({page: 2});
    await settle();
    expect(url()).toBe('/?sort=name&page=2');
    group.resetUrl();
    await settle();
    expect(url()).toBe('/?sort=name&page=1');
  });

  it('replaceOn replaces the history entry, unless another key changes too', async () => {
    const {group, url, back} = await mountGroup(() =>
      routeGroup({initialQueryParams: {zoom: 0, page: 1}, replaceOn: ['zoom']}),
    );
    for (const change of [{zoom: 1}, {zoom: 2, page: 2}, {zoom: 3}]) {
      group.changeUrl(change);
      await settle();
    }
    await back();
    expect(url()).toBe('/?zoom=1');
    await back();
    expect(url()).toBe('/?zoom=1');
  });

  it('navigationExtras reach the router', async () => {
    const navigationExtras = {
      replaceUrl: true,
      state: {a: 1},
      info: 'mine',
      queryParams: {ref: 'x'},
    };
    const {group, router, url} = await mountGroup(() =>
      routeGroup({initialQueryParams: {page: 1}, navigationExtras}),
    );
    group.changeUrl({page: 2});
    await settle();
    expect(router.lastSuccessfulNavigation()?.extras).toMatchObject(navigationExtras);
    expect(url()).toBe('/?ref=x&page=2');
  });

  it('hasFragment manages the fragment, which an empty text clears', async () => {
    const {group, url} = await mountGroup(() =>
      routeGroup({hasFragment: true, initialQueryParams: {a: 0}}),
    );
    group.fragment.set('top');
    group.changeUrl({a: 1});
    await settle();
    expect(url()).toBe('/?a=1#top');
    group.changeUrl({}, '');
    expect(group.fragment()).toBeNull();
    await settle();
    expect(url()).toBe('/?a=1');
  });

  it('without hasFragment, the fragment is null and left alone', async () => {
    const {group, url} = await mountGroup(() => routeGroup({initialQueryParams: {a: 0}}), {
      url: '/#top',
    });
    group.changeUrl({a: 1}, 'other').fragment.set('third');
    await settle();
    expect([url(), group.fragment()]).toEqual(['/?a=1#top', null]);
  });

  it.each([
    [{}, [false, false, false, false]],
    [{initialParams: {id: 1}}, [true, false, true, false]],
    [{initialQueryParams: {a: 1}, hasFragment: true}, [false, true, true, true]],
  ])('%j are told by the has… methods', async (declared, expected) => {
    const {group} = await mountGroup(() => routeGroup<object, object>(declared));
    expect([
      group.hasParams(),
      group.hasQueryParams(),
      group.hasAnyParams(),
      group.hasFragment(),
    ]).toEqual(expected);
  });

  it('onInit gets the group twice', async () => {
    const onInit = jest.fn();
    const {group} = await mountGroup(() => routeGroup({}, onInit));
    expect(onInit.mock.calls).toHaveLength(1);
    expect((onInit.mock.calls[0] as unknown[]).map(argument => argument === group)).toEqual([
      true,
      true,
    ]);
  });
});

describe('urlTree', () => {
  it('gives the URL of a change without making it, and follows the URL and the states', async () => {
    const {group, router, navigate, navigations} = await mountGroup(
      () => routeGroup({...settings, hasFragment: true}),
      at('/products/7'),
    );
    const link = computed(() => router.serializeUrl(group.urlTree({id: 8, page: 2}, 'top')));
    expect(link()).toBe('/products/8?page=2#top');
    await settle();
    expect([navigations, group.allParams().page]).toEqual([[], 1]);

    await navigate('/products/7?foreign=1');
    expect(link()).toBe('/products/8?foreign=1&page=2#top');
    group.changeUrl({search: 'a'});
    expect(link()).toBe('/products/8?foreign=1&search=a&page=2#top');
  });
});

describe('a group with no owner', () => {
  useFakeClock();

  @Component({
    template:
      '<a [routerLink]="route.urlTree({page: 9})" routerLinkActive="on">9</a><router-outlet />',
    imports: [RouterLink, RouterLinkActive, RouterOutlet],
  })
  class Root {
    readonly route = routeGroup({initialQueryParams: {page: 1, search: ''}});
    readonly emitted = record(this.route.queryParams);
  }
  const routes = [
    {path: 'a', component: Outlets},
    {path: 'b', component: Outlets},
  ];

  it('in the root component, knows the deep link before the first navigation', async () => {
    const {fixture} = await startApp(routes, '/a?page=3', {root: Root});
    expect((fixture.componentInstance as Root).emitted.values).toEqual([{page: 3, search: ''}]);
  });

  it('works in a template without initialize(), and completes with its component', async () => {
    const {fixture, url} = await startApp(routes, '/a', {root: Root});
    const {route} = fixture.componentInstance as Root;
    route.changeUrl({search: 'x'});
    await wait();
    expect(url()).toBe('/a?search=x');
    expect((fixture.nativeElement as Element).querySelector('a')?.getAttribute('href')).toBe(
      '/a?search=x&page=9',
    );

    fixture.destroy();
    expect(route.isCompleted()).toBe(true);
  });

  it('outside all routes, does not carry a waiting write to the next page', async () => {
    const {fixture, url, follow} = await startApp(routes, '/a', {root: Root});
    const {route} = fixture.componentInstance as Root;
    route.changeUrl({search: 'x'});
    follow('/b');
    await wait();
    expect([url(), route.queryParams().search]).toEqual(['/b', '']);
  });

  it('needs an injection context', () => {
    expect(() => routeGroup({})).toThrow('NG0203');
  });
});

describe('path params', () => {
  useFakeClock();
  const children = [
    {path: 'reviews/:review', component: Outlets},
    {path: 'help', outlet: 'side', component: Outlets},
  ];

  it('are replaced in place, keeping child routes, outlets and matrix params', async () => {
    const {component, visits} = pageOf(() => routeGroup({initialParams: {id: 0}}));
    const {url} = await startApp(
      [{path: 'products/:id', component, children}, children[1]],
      '/products/7;view=grid/(reviews/7//side:help)(side:help)?a=1#top',
    );
    visits[0].changeUrl({id: 8});
    await wait();
    expect(url()).toBe('/products/8;view=grid/(reviews/7//side:help)(side:help)?a=1#top');
    expect(visits).toHaveLength(1);
  });

  it('include those of parent and child routes', async () => {
    const {component, visits} = pageOf(() => routeGroup({initialParams: {shop: '', review: 0}}));
    const {url, follow} = await startApp(
      [{path: ':shop', component: Outlets, children: [{path: 'products', component, children}]}],
      '/north/products/reviews/1',
    );
    expect(visits[0].params()).toEqual({shop: 'north', review: 1});
    visits[0].changeUrl({shop: 'a/b', review: 2});
    await wait();
    expect(url()).toBe('/a%2Fb/products/reviews/2');
    follow('/south/products/reviews/3');
    await wait();
    expect(visits[0].params()).toEqual({shop: 'south', review: 3});
  });

  it('are found in a route with a matcher', async () => {
    const {component, visits} = pageOf(() => routeGroup({initialParams: {id: 0}}));
    const {url} = await startApp(
      [{matcher: consumed => ({consumed, posParams: {id: consumed[1]}}), component}],
      '/p/7',
    );
    visits[0].changeUrl({id: 8});
    await wait();
    expect(url()).toBe('/p/8');
  });

  it('that no route declares are matrix params', async () => {
    const {component, visits} = pageOf(() => routeGroup({initialParams: {view: 'list'}}));
    const {url} = await startApp([{path: 'products', component}], '/products');
    visits[0].changeUrl({view: 'grid'});
    await wait();
    expect([url(), visits[0].params()]).toEqual(['/products;view=grid', {view: 'grid'}]);
    visits[0].resetUrl();
    await wait();
    expect(url()).toBe('/products');
  });

  it.each(['', '.', '..'])('cannot be "%s"', async id => {
    const {component, visits} = pageOf(() => routeGroup({initialParams: {id: 'x'}}));
    const {url, errors} = await startApp([{path: 'p/:id', component}], '/p/a');
    visits[0].changeUrl({id});
    await wait();
    expect([url(), visits[0].params().id, errors]).toMatchObject([
      '/p/a',
      'a',
      [{code: 'unwritable-param'}],
    ]);
  });

  it('stay as they are when reset to an empty default', async () => {
    const {component, visits} = pageOf(() =>
      routeGroup({initialParams: {id: ''}, initialQueryParams: {a: 0}}),
    );
    const {url, errors} = await startApp([{path: 'p/:id', component}], '/p/x?a=1');
    visits[0].resetUrl();
    await wait();
    expect([url(), visits[0].params().id, errors]).toEqual(['/p/x', 'x', []]);
  });

  it('go through segments, as text, only when one changes', async () => {
    const segments = jest.fn((params: {id: string}) => ['products', params.id]);
    const {component, visits} = pageOf(() => routeGroup({...settings, segments}));
    const {url} = await startApp(
      [{path: 'products/:id', component, children}, children[1]],
      '/products/7;view=grid(side:help)?foreign=1',
    );
    visits[0].changeUrl({page: 2});
    await wait();
    expect(segments).not.toHaveBeenCalled();

    visits[0].changeUrl({id: 8});
    await wait();
    expect(segments.mock.calls).toEqual([[{id: '8'}]]);
    expect(url()).toBe('/products/8;view=grid(side:help)?foreign=1&page=2');
  });

  it('go through segments relative to navigationExtras.relativeTo', async () => {
    const {component, visits} = pageOf(() =>
      routeGroup({
        initialParams: {id: 0},
        segments: ({id}) => ['..', id],
        navigationExtras: {relativeTo: inject(ActivatedRoute)},
      }),
    );
    const {url} = await startApp([{path: 'shop/products/:id', component}], '/shop/products/7');
    visits[0].changeUrl({id: 8});
    await wait();
    expect(url()).toBe('/shop/products/8');
  });

  it('return to the URL if segments throws', async () => {
    const failure = new Error('no');
    const segments = () => {
      throw failure;
    };
    const {component, visits} = pageOf(() => routeGroup({initialParams: {id: 0}, segments}));
    const {errors} = await startApp([{path: 'p/:id', component}], '/p/7');
    visits[0].changeUrl({id: 8});
    await wait();
    expect([visits[0].params(), errors]).toEqual([{id: 7}, [failure]]);
  });
});
