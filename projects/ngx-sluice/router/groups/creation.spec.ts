import {provideLocationMocks} from '@angular/common/testing';
import {Component, Injectable} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {provideRouter, Router, RouterOutlet} from '@angular/router';
import {RouterTestingHarness} from '@angular/router/testing';
import {routeGroup} from 'ngx-sluice/router';
import {after, Outlets, pageOf, startApp, useFakeClock} from '../test-support/app';

it('groups in a root service and below lazy, componentless routes work with the harness', async () => {
  @Injectable({providedIn: 'root'})
  class Shop {
    readonly route = routeGroup({initialQueryParams: {lang: 'en'}, initialParams: {id: 0}});
  }
  const {component, visits} = pageOf(() => routeGroup({initialParams: {id: 0}}));
  const loadChildren = () => Promise.resolve([{path: '', children: [{path: 'list', component}]}]);
  TestBed.configureTestingModule({
    providers: [provideRouter([{path: ':id', loadChildren}]), provideLocationMocks()],
  });
  const {route} = TestBed.inject(Shop);
  const {fixture} = await RouterTestingHarness.create('/1/list?lang=de');
  expect(route.allParams()).toEqual({lang: 'de', id: 1});

  visits[0].changeUrl({id: 2});
  route.changeUrl({lang: 'fr'});
  await fixture.whenStable();
  expect([TestBed.inject(Router).url, route.params()]).toEqual(['/2/list?lang=fr', {id: 2}]);
});

describe('a write before the first navigation', () => {
  useFakeClock();

  it('waits for its redirect and its guard', async () => {
    @Component({template: '<router-outlet />', imports: [RouterOutlet]})
    class Root {
      readonly route = routeGroup({initialQueryParams: {a: 1, b: 1}}).changeUrl({a: 2});
    }
    const {url} = await startApp(
      [
        {path: '', pathMatch: 'full', redirectTo: 'p'},
        {path: 'p', component: Outlets, canActivate: [() => after(100, true)]},
      ],
      '/?b=3',
      {root: Root},
    );
    expect(url()).toBe('/p?b=3&a=2');
  });
});
