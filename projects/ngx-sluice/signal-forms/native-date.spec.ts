import {runInThisContext} from 'node:vm';
import {Component, signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {form, FormField, type SchemaFn, validate} from '@angular/forms/signals';
import {By} from '@angular/platform-browser';
import {param} from 'ngx-sluice/router';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';
import {startApp, useFakeClock, wait} from '../router/test-support/app';

useFakeClock();

let pages = 0;

async function open(type: string, url: string, schema?: SchemaFn<{day: Date | null}>) {
  @Component({
    host: {'data-page': `${++pages}`},
    imports: [FormField],
    template: `<input [type]="type" [formField]="field()" />`,
  })
  class Page {
    readonly type = type;
    readonly query = signalFiltersGroup({
      initialQueryParams: {day: null},
      codecs: {day: param.date},
      schema,
    });
    readonly field = signal(this.query.form.day);
  }
  const app = await startApp([{path: 'p', component: Page}], url);
  const host = app.fixture.debugElement.query(By.directive(Page));
  const input = host.query(By.css('input')).nativeElement as HTMLInputElement;
  const enter = (text: string) => {
    input.value = text;
    input.dispatchEvent(new Event('input'));
    return wait();
  };
  const {query, field} = host.componentInstance as Page;
  return {...app, input, enter, field, form: query.form};
}

describe.each([
  ['America/Los_Angeles', 420],
  ['Asia/Tokyo', -540],
])('a native input in %s', (zone, offset) => {
  // Jest gives a spec a copy of `process`, whose time zone has no effect.
  const {env} = runInThisContext('process') as NodeJS.Process;
  const original = env['TZ'];
  beforeAll(() => (env['TZ'] = zone));
  afterAll(() => (original ? (env['TZ'] = original) : delete env['TZ']));

  it.each([
    ['date', '2026-06-01', '2026-07-02', '2026-07-02'],
    ['week', '2026-W23', '2026-W27', '2026-06-29'],
    ['month', '2026-06', '2026-08', '2026-08-01'],
  ])('of type %s shows and gives the local day', async (type, shown, entered, day) => {
    expect(new Date(2026, 5).getTimezoneOffset()).toBe(offset);
    const {input, enter, url, history, navigations} = await open(type, '/p?day=2026-06-01');
    expect(input.value).toBe(shown);

    await enter(entered);
    expect([url(), input.value]).toEqual([`/p?day=${day}`, entered]);
    history.back();
    await wait();
    expect([input.value, navigations.length]).toEqual([shown, 3]);
    await enter('');
    expect(url()).toBe('/p');
  });

  it("is Angular's again when it is bound to another form", async () => {
    const {input, enter, field} = await open('date', '/p?day=2026-06-01');
    const model = signal<{day: Date | null}>({day: new Date('2026-03-10')});
    field.set(TestBed.runInInjectionContext(() => form(model).day));
    await wait();
    expect(input.value).toBe('2026-03-10');
    await enter('2026-03-11');
    expect(model().day).toEqual(new Date('2026-03-11'));
  });

  it('gives validators the same day as a link does', async () => {
    const isInJune = (day: Date) => day >= new Date(2026, 5, 1) && day <= new Date(2026, 5, 30);
    const {enter, url, form} = await open('date', '/p?day=2026-06-30', ({day}) =>
      validate(day, ({value}) => (isInJune(value() ?? new Date(2026, 5)) ? null : {kind: 'june'})),
    );
    expect([form.day().value(), form().valid()]).toEqual([new Date(2026, 5, 30), true]);
    for (const day of ['2026-06-01', '2026-06-30']) {
      await enter(day);
      expect(url()).toBe(`/p?day=${day}`);
    }
    await enter('2026-07-01');
    expect([url(), form().valid()]).toEqual(['/p?day=2026-06-30', false]);
  });
});
