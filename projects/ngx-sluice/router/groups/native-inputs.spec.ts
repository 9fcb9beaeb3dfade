import {Component, type Type} from '@angular/core';
import {FormGroup, ReactiveFormsModule} from '@angular/forms';
import {debounce, FormField} from '@angular/forms/signals';
import {By} from '@angular/platform-browser';
import {param, routeFiltersGroup, type RouteFiltersGroupSettings} from 'ngx-sluice/router';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';
import {debounceTime} from 'rxjs';
import {startApp, useFakeClock, wait} from '../test-support/app';

useFakeClock();

async function open<T>(component: Type<T>, url: string) {
  const app = await startApp([{path: 'p', component}], url);
  const host = app.fixture.debugElement.query(By.directive(component));
  const element = (selector: string) =>
    host.query(By.css(selector)).nativeElement as HTMLInputElement;
  const fire = (selector: string, type: string) => element(selector).dispatchEvent(new Event(type));
  const enter = (selector: string, value: string) => {
    element(selector).value = value;
    fire(selector, 'input');
  };
  app.navigations.length = 0;
  return {...app, page: host.componentInstance as T, element, enter, fire};
}

const SETTINGS = {
  initialQueryParams: {text: '', size: 10, min: null as number | null, max: 100, day: ''},
  codecs: {size: param.integer, min: param.number},
};

@Component({
  imports: [ReactiveFormsModule],
  template: `
    <form [formGroup]="query.form">
      <input id="text" formControlName="text" />
      <input id="size" type="number" formControlName="size" />
      <input id="min" type="number" formControlName="min" />
      <input id="max" type="range" formControlName="max" />
      <input id="day" type="date" formControlName="day" />
    </form>
  `,
})
class ReactivePage {
  readonly query = routeFiltersGroup({...SETTINGS, controlOperators: {text: [debounceTime(250)]}});
}

@Component({
  imports: [FormField],
  template: `
    <input id="text" [formField]="query.form.text" />
    <input id="size" type="number" [formField]="query.form.size" />
    <input id="min" type="number" [formField]="query.form.min" />
    <input id="max" type="range" [formField]="query.form.max" />
    <input id="day" type="date" [formField]="query.form.day" />
  `,
})
class SignalPage {
  readonly query = signalFiltersGroup({...SETTINGS, schema: path => debounce(path.text, 250)});
}

describe.each<[string, Type<ReactivePage | SignalPage>]>([
  ['routeFiltersGroup', ReactivePage],
  ['signalFiltersGroup', SignalPage],
])('%s', (_, Page) => {
  it('number, range and date inputs show the URL, and give values of the right type', async () => {
    const app = await open(Page, '/p?size=20&min=5&max=50&day=2026-06-01');
    const shown = () => ['#size', '#min', '#max', '#day'].map(id => app.element(id).value);
    expect([shown(), app.navigations]).toEqual([['20', '5', '50', '2026-06-01'], []]);

    app.enter('#size', '');
    app.enter('#min', '');
    app.enter('#max', '7');
    app.enter('#day', '2026-07-02');
    await wait();
    expect(app.page.query.filters()).toMatchObject({size: 10, min: null, max: 7});
    expect(app.navigations).toEqual(['/p?max=7&day=2026-07-02']);
    expect(shown()).toEqual(['', '', '7', '2026-07-02']);

    app.history.back();
    await wait();
    expect(shown()).toEqual(['20', '5', '50', '2026-06-01']);
  });

  it('a number is not rewritten while it is typed', async () => {
    const {enter, element, url} = await open(Page, '/p');
    enter('#min', '1.5');
    await wait();
    expect([url(), element('#min').value]).toEqual(['/p?min=1.5', '1.5']);
    enter('#size', '2.5');
    await wait();
    expect([url(), element('#size').value]).toEqual(['/p?min=1.5', '2.5']);
  });

  it('Back takes debounced text out of an input whose filter stays the same', async () => {
    const {enter, element, follow, history, url} = await open(Page, '/p');
    follow('/p?size=20');
    await wait();
    enter('#text', 'typed');
    await wait(100);
    history.back();
    await wait();
    expect([url(), element('#text').value]).toEqual(['/p', '']);
  });
});

describe('updateOn', () => {
  const initialQueryParams = {from: 1, to: 5, page: 1};
  let pages = 0;

  function openForm(settings: RouteFiltersGroupSettings<typeof initialQueryParams>, url = '/p') {
    @Component({
      host: {'data-page': `${++pages}`},
      imports: [ReactiveFormsModule],
      template: `
        <form [formGroup]="query.form">
          <input id="from" formControlName="from" />
          <input id="to" formControlName="to" />
          <input id="page" formControlName="page" />
        </form>
      `,
    })
    class Page {
      readonly query = routeFiltersGroup({
        initialQueryParams,
        rules: [{keys: ['from', 'to'], check: ({from, to}) => from <= to}],
        resetOnChange: ['page'],
        ...settings,
      });
    }
    return open(Page, url);
  }

  it("'blur' for one key takes its input when it loses focus", async () => {
    const {enter, fire, navigations} = await openForm({updateOn: {from: 'blur'}});
    enter('#from', '2');
    enter('#to', '9');
    await wait();
    fire('#from', 'blur');
    await wait();
    expect(navigations).toEqual(['/p?to=9', '/p?to=9&from=2']);
  });

  it("'submit' takes all input as one update", async () => {
    const {enter, fire, element, navigations} = await openForm({updateOn: 'submit'}, '/p?page=3');
    for (const id of ['#from', '#to']) {
      enter(id, '8');
      fire(id, 'blur');
      await wait();
    }
    fire('form', 'submit');
    await wait();
    expect([navigations, element('#page').value]).toEqual([['/p?from=8&to=8'], '1']);
  });

  it.each([
    ['blur', '#from'],
    ['submit', 'form'],
  ] as const)("text that waits for '%s' gives way to Back", async (updateOn, target) => {
    const {enter, fire, element, follow, history, url} = await openForm({updateOn});
    follow('/p?page=2');
    await wait();
    enter('#from', '3');
    history.back();
    await wait();
    fire(target, updateOn);
    await wait();
    expect([url(), element('#from').value]).toEqual(['/p', '1']);
  });

  it('text that code has overwritten is no input at the next submit', async () => {
    const {enter, fire, page, url} = await openForm({updateOn: 'submit'});
    enter('#page', '7');
    page.query.filters.patch({page: 3});
    enter('#to', '9');
    fire('form', 'submit');
    await wait();
    expect(url()).toBe('/p?to=9');
  });

  // Angular does not tell that an element has such text, so a refused write of its key replaces it.
  it("text that waits for a blur survives another filter's change", async () => {
    const {enter, fire, page, url} = await openForm({updateOn: 'blur'});
    enter('#from', '3');
    page.query.filters.patch({to: 9});
    await wait();
    fire('#from', 'blur');
    await wait();
    expect(url()).toBe('/p?to=9&from=3');
  });

  it('comes from a parent group if the settings have none', async () => {
    const {enter, fire, page, navigations} = await openForm({});
    page.query.form.setParent(new FormGroup({}, {updateOn: 'blur'}));
    enter('#from', '3');
    await wait();
    expect(navigations).toEqual([]);
    fire('#from', 'blur');
    await wait();
    expect(navigations).toEqual(['/p?from=3']);
  });
});
