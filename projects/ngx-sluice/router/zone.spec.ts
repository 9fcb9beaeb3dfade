import 'zone.js';
import 'zone.js/testing';
import {Location} from '@angular/common';
import {provideLocationMocks} from '@angular/common/testing';
import {provideZoneChangeDetection} from '@angular/core';
import type * as testing from '@angular/core/testing';
import {TestBed} from '@angular/core/testing';
import {provideRouter, Router} from '@angular/router';
import {routeFiltersGroup} from 'ngx-sluice/router';
import {debounceTime} from 'rxjs';
import {Outlets, pageOf} from './test-support/app';

// Angular's wrappers look for zone.js when they load, which the zoneless setup has done already.
const {fakeAsync, tick} = Reflect.get(Zone, Zone.__symbol__('fakeAsyncTest')) as typeof testing;

it('under zone.js, fakeAsync drives a control all the way to the URL', fakeAsync(() => {
  const {component, visits} = pageOf(() =>
    routeFiltersGroup({
      initialQueryParams: {search: '', page: 1},
      controlOperators: {search: [debounceTime(250)]},
    }),
  );
  TestBed.configureTestingModule({
    providers: [
      provideZoneChangeDetection(),
      provideRouter([{path: 'p', component}]),
      provideLocationMocks(),
    ],
  });
  TestBed.createComponent(Outlets).detectChanges();
  void TestBed.inject(Router).navigateByUrl('/p');
  tick();
  const location = TestBed.inject(Location);
  const {search, page} = visits[0].form.controls;

  search.setValue('a');
  tick(250);
  expect(location.path()).toBe('/p?search=a');
  page.setValue(2);
  tick(120);
  expect(location.path()).toBe('/p?search=a&page=2');
}));
