import {Component, type Type} from '@angular/core';
import {ReactiveFormsModule} from '@angular/forms';
import {debounce, FormField} from '@angular/forms/signals';
import {MatAutocompleteModule} from '@angular/material/autocomplete';
import {MatChipsModule} from '@angular/material/chips';
import {MATERIAL_ANIMATIONS, provideNativeDateAdapter} from '@angular/material/core';
import {MatDatepickerModule} from '@angular/material/datepicker';
import {MatFormFieldModule} from '@angular/material/form-field';
import {MatRadioModule} from '@angular/material/radio';
import {MatSelectModule} from '@angular/material/select';
import {MatSliderModule} from '@angular/material/slider';
import {By} from '@angular/platform-browser';
import {param, type ParamCodec, routeFiltersGroup} from 'ngx-sluice/router';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';
import {debounceTime} from 'rxjs';
import {startApp, useFakeClock, wait} from '../test-support/app';

useFakeClock();

interface Brand {
  name: string;
}
const BRANDS: Brand[] = [{name: 'Ash'}, {name: 'Elm'}, {name: 'Oak'}];
const brand: ParamCodec<Brand> = {
  parse: text => BRANDS.find(({name}) => name === text),
  format: ({name}) => name,
};

const DEFAULTS = {
  brand: null as Brand | null,
  brands: [] as Brand[],
  maker: BRANDS[0],
  text: '',
  tags: [] as string[],
  price: 0,
  from: null as Date | null,
  to: null as Date | null,
};
const SETTINGS = {
  initialQueryParams: DEFAULTS,
  codecs: {
    brand,
    brands: param.list(brand),
    maker: brand,
    tags: param.list(param.string),
    from: param.date,
    to: param.date,
  },
  rules: [
    {
      keys: ['from', 'to'] as const,
      check: ({from, to}: typeof DEFAULTS) => (from && to ? from <= to : from === to),
    },
  ],
};

const OPTIONS = `@for (each of brands; track each) { <mat-option [value]="each">{{ each.name }}</mat-option> }`;
const templateOf = (bind: (key: string) => string) => `
  <mat-select id="brand" ${bind('brand')}>${OPTIONS}</mat-select>
  <mat-select id="brands" multiple ${bind('brands')}>${OPTIONS}</mat-select>

  <input id="text" [matAutocomplete]="names" ${bind('text')} />
  <mat-autocomplete #names>
    @for (each of brands; track each) { <mat-option [value]="each.name">{{ each.name }}</mat-option> }
  </mat-autocomplete>

  <mat-radio-group ${bind('maker')}>
    @for (each of brands; track each) { <mat-radio-button [value]="each">{{ each.name }}</mat-radio-button> }
  </mat-radio-group>

  <mat-chip-listbox multiple ${bind('tags')}>
    @for (each of brands; track each) { <mat-chip-option [value]="each.name">{{ each.name }}</mat-chip-option> }
  </mat-chip-listbox>

  <mat-slider><input id="price" matSliderThumb ${bind('price')} /></mat-slider>

  <mat-form-field>
    <mat-date-range-input [rangePicker]="calendar">
      <input id="from" matStartDate ${bind('from')} />
      <input id="to" matEndDate ${bind('to')} />
    </mat-date-range-input>
    <mat-date-range-picker #calendar />
  </mat-form-field>`;

const MATERIAL = [
  MatAutocompleteModule,
  MatChipsModule,
  MatDatepickerModule,
  MatFormFieldModule,
  MatRadioModule,
  MatSelectModule,
  MatSliderModule,
];

@Component({
  selector: 'app-reactive',
  imports: [MATERIAL, ReactiveFormsModule],
  template: templateOf(key => `[formControl]="search.form.controls.${key}"`),
})
class ReactivePage {
  readonly brands = BRANDS;
  readonly search = routeFiltersGroup({...SETTINGS, controlOperators: {text: [debounceTime(250)]}});
}

@Component({
  selector: 'app-signals',
  imports: [MATERIAL, FormField],
  template: templateOf(key => `[formField]="search.form.${key}"`),
})
class SignalPage {
  readonly brands = BRANDS;
  readonly search = signalFiltersGroup({...SETTINGS, schema: path => debounce(path.text, 250)});
}

const all = (selector: string) => [...document.querySelectorAll<HTMLInputElement>(selector)];
const textsOf = (selector: string) =>
  all(selector)
    .map(each => each.textContent.trim())
    .join();
const valuesOf = (selector: string) =>
  all(selector)
    .map(({value}) => value)
    .join();

async function click(selector: string, text = '') {
  const [target] = all(selector).filter(each => each.textContent.includes(text));
  target.click();
  await wait();
}

function type(selector: string, value: string) {
  const [input] = all(selector);
  input.focus();
  input.value = value;
  for (const name of ['input', 'change']) input.dispatchEvent(new Event(name, {bubbles: true}));
}

async function choose(select: string, text: string) {
  await click(`${select} .mat-mdc-select-trigger`);
  await click('mat-option', text);
}

interface Control {
  shown: () => string;
  /** A query, and what the control shows for it. */
  link: [string, string];
  enter: () => Promise<void>;
  entered: [string, string];
  empty: string;
}

const CONTROLS: Record<string, Control> = {
  'a select of objects': {
    shown: () => textsOf('#brand .mat-mdc-select-value'),
    link: ['brand=Elm', 'Elm'],
    enter: () => choose('#brand', 'Oak'),
    entered: ['brand=Oak', 'Oak'],
    empty: '',
  },
  'a select of several objects': {
    shown: () => textsOf('#brands .mat-mdc-select-value'),
    link: ['brands=Elm', 'Elm'],
    enter: () => choose('#brands', 'Oak'),
    entered: ['brands=Elm,Oak', 'Elm, Oak'],
    empty: '',
  },
  'an autocomplete': {
    shown: () => valuesOf('#text'),
    link: ['text=Elm', 'Elm'],
    enter() {
      type('#text', 'O');
      return wait(100).then(() => click('mat-option', 'Oak'));
    },
    entered: ['text=Oak', 'Oak'],
    empty: '',
  },
  'a radio group of objects': {
    shown: () => textsOf('.mat-mdc-radio-checked'),
    link: ['maker=Elm', 'Elm'],
    enter: () => click('mat-radio-button:last-of-type input'),
    entered: ['maker=Oak', 'Oak'],
    empty: 'Ash',
  },
  chips: {
    shown: () => textsOf('.mat-mdc-chip-selected'),
    link: ['tags=Elm', 'Elm'],
    enter: () => click('mat-chip-option button', 'Oak'),
    entered: ['tags=Elm,Oak', 'Elm,Oak'],
    empty: '',
  },
  'a slider': {
    shown: () => valuesOf('#price'),
    link: ['price=20', '20'],
    enter() {
      type('#price', '70');
      return wait();
    },
    entered: ['price=70', '70'],
    empty: '0',
  },
  'a date range': {
    shown: () => valuesOf('#from, #to'),
    link: ['from=2026-03-01&to=2026-03-05', '3/1/2026,3/5/2026'],
    async enter() {
      type('#from', '4/1/2026');
      await wait();
      type('#to', '4/9/2026');
      await wait();
    },
    entered: ['from=2026-04-01&to=2026-04-09', '4/1/2026,4/9/2026'],
    empty: ',',
  },
};

describe.each<[string, Type<ReactivePage | SignalPage>]>([
  ['routeFiltersGroup', ReactivePage],
  ['signalFiltersGroup', SignalPage],
])('%s', (_, component) => {
  async function open(url: string) {
    const providers = [
      provideNativeDateAdapter(),
      {provide: MATERIAL_ANIMATIONS, useValue: {animationsDisabled: true}},
    ];
    const app = await startApp([{path: 'p', component}], url, {providers});
    const host = app.fixture.debugElement.query(By.directive(component));
    return {...app, search: (host.componentInstance as ReactivePage | SignalPage).search};
  }

  it.each(Object.entries(CONTROLS))(
    '%s follows a deep link, input, Back and clear()',
    async (_, {shown, link, enter, entered, empty}) => {
      const {url, history, search, navigations, errors} = await open(`/p?${link[0]}`);
      const seen = () => [url().replace(/^\/p\??/, ''), shown()];
      expect(seen()).toEqual(link);

      await enter();
      expect([seen(), navigations.length]).toEqual([entered, 2]);

      history.back();
      await wait();
      expect(seen()).toEqual(link);

      search.clear();
      await wait();
      expect([seen(), search.filters(), errors]).toEqual([['', empty], DEFAULTS, []]);
    },
  );

  it('clear() takes debounced text out of an autocomplete', async () => {
    const {search, url} = await open('/p');
    type('#text', 'Oa');
    await wait(100);
    search.clear();
    await wait();
    expect([valuesOf('#text'), url()]).toEqual(['', '/p']);
  });

  it('the filters hold the options themselves', async () => {
    const {search} = await open('/p');
    await choose('#brand', 'Elm');
    await choose('#brands', 'Oak');
    expect(search.filters().brand).toBe(BRANDS[1]);
    expect(search.filters().brands[0]).toBe(BRANDS[2]);
  });
});
