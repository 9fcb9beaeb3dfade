import {Component, type Type} from '@angular/core';
import {By} from '@angular/platform-browser';
import {FormsModule, ReactiveFormsModule} from '@angular/forms';
import {form, FormField} from '@angular/forms/signals';
import {RouterLink} from '@angular/router';
import {param, routeFiltersGroup, routeGroup} from 'ngx-sluice/router';
import {startApp, useFakeClock, wait} from '../test-support/app';

useFakeClock();

async function open<T>(component: Type<T>, url: string) {
  const app = await startApp([{path: 'p', component}], url);
  const host = app.fixture.debugElement.query(By.directive(component));
  const element = (selector: string) =>
    host.query(By.css(selector)).nativeElement as HTMLInputElement;
  const enter = (selector: string, value: string) => {
    element(selector).value = value;
    for (const type of ['input', 'change']) element(selector).dispatchEvent(new Event(type));
  };
  return {...app, page: host.componentInstance as T, element, enter};
}

it('native controls show the URL, and give values of the right type', async () => {
  @Component({
    imports: [ReactiveFormsModule],
    template: `
      <form [formGroup]="query.form">
        <select id="size" formControlName="size">
          <option value="10">10</option>
          <option value="20">20</option>
        </select>
        <input id="min" type="number" formControlName="min" />
        <input id="max" type="range" formControlName="max" />
        <input id="day" type="date" formControlName="day" />
      </form>
    `,
  })
  class Page {
    readonly query = routeFiltersGroup({
      initialQueryParams: {size: 10, min: null as number | null, max: 100, day: ''},
      codecs: {min: param.nullable(param.number)},
    });
  }
  const link = '/p?size=20&min=5&max=50&day=2026-06-01';
  const {page, element, enter, url, history, navigations} = await open(Page, link);
  const shown = () => ['#size', '#min', '#max', '#day'].map(id => element(id).value);
  expect([shown(), navigations]).toEqual([['20', '5', '50', '2026-06-01'], [link]]);

  enter('#size', '10');
  enter('#min', '');
  enter('#max', '7');
  enter('#day', '2026-07-02');
  await wait();
  expect(page.query.filters()).toEqual({size: 10, min: null, max: 7, day: '2026-07-02'});
  expect(url()).toBe('/p?max=7&day=2026-07-02');

  history.back();
  await wait();
  expect(shown()).toEqual(['20', '5', '50', '2026-06-01']);
});

it('Signal Forms and ngModel read and write the states', async () => {
  @Component({
    imports: [FormField, FormsModule],
    template: `
      <input id="search" [formField]="fields.search" />
      <input id="anchor" [(ngModel)]="route.fragment" />
    `,
  })
  class Page {
    readonly route = routeGroup({initialQueryParams: {search: ''}, hasFragment: true});
    readonly fields = form(this.route.queryParams);
  }
  const {element, enter, url, history} = await open(Page, '/p?search=a#b');
  enter('#search', '007');
  enter('#anchor', 'c');
  await wait();
  expect(url()).toBe('/p?search=007#c');

  history.back();
  await wait();
  expect([element('#search').value, element('#anchor').value]).toEqual(['a', 'b']);
});

it('urlTree can be called in a template', async () => {
  @Component({
    imports: [RouterLink],
    template: `<a [routerLink]="route.urlTree({page: route.queryParams().page + 1})">Next</a>`,
  })
  class Page {
    readonly route = routeGroup({initialQueryParams: {page: 1}});
  }
  const {element, url, errors} = await open(Page, '/p?other=1');
  element('a').click();
  await wait();
  expect([url(), errors]).toEqual(['/p?other=1&page=2', []]);
  expect(element('a').getAttribute('href')).toBe('/p?other=1&page=3');
});
