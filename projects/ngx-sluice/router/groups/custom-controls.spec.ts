import {Component, Directive, ElementRef, inject, type Type} from '@angular/core';
import {type ControlValueAccessor, NG_VALUE_ACCESSOR, ReactiveFormsModule} from '@angular/forms';
import {FormField} from '@angular/forms/signals';
import {MatRadioModule} from '@angular/material/radio';
import {By} from '@angular/platform-browser';
import {param, type ParamCodec, routeFiltersGroup} from 'ngx-sluice/router';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';
import {startApp, useFakeClock, wait} from '../test-support/app';

useFakeClock();

/** Reports `null` until it has five characters. */
@Directive({
  selector: '[appZip]',
  host: {'(input)': 'report(element.value.length === 5 ? element.value : null)'},
  providers: [{provide: NG_VALUE_ACCESSOR, useExisting: Zip, multi: true}],
})
class Zip implements ControlValueAccessor {
  readonly element = inject<ElementRef<HTMLInputElement>>(ElementRef).nativeElement;
  report!: (value: string | null) => void;

  writeValue(value: string | null) {
    this.element.value = value ?? '';
  }

  registerOnChange(report: Zip['report']) {
    this.report = report;
  }

  registerOnTouched(touch: () => void) {
    this.element.addEventListener('blur', touch);
  }
}

const RANGES = [
  [0, 10],
  [10, 50],
  [50, 99],
];
const range: ParamCodec<number[]> = {
  parse: text => RANGES.find(each => each.join('-') === text),
  format: each => each.join('-'),
};
const SETTINGS = {
  initialQueryParams: {price: RANGES[0], zip: null as string | null},
  codecs: {price: range, zip: param.string},
};
const templateOf = (bind: (key: string) => string) => `
  <input appZip ${bind('zip')} />
  <mat-radio-group ${bind('price')}>
    @for (each of ranges; track each) { <mat-radio-button [value]="each" /> }
  </mat-radio-group>`;

@Component({
  selector: 'app-reactive',
  imports: [Zip, MatRadioModule, ReactiveFormsModule],
  template: templateOf(key => `[formControl]="search.form.controls.${key}"`),
})
class ReactivePage {
  readonly ranges = RANGES;
  readonly search = routeFiltersGroup(SETTINGS);
}

@Component({
  selector: 'app-signals',
  imports: [Zip, MatRadioModule, FormField],
  template: templateOf(key => `[formField]="search.form.${key}"`),
})
class SignalPage {
  readonly ranges = RANGES;
  readonly search = signalFiltersGroup(SETTINGS);
}

describe.each<[string, Type<ReactivePage | SignalPage>]>([
  ['routeFiltersGroup', ReactivePage],
  ['signalFiltersGroup', SignalPage],
])('%s', (_, component) => {
  async function open(url: string) {
    const app = await startApp([{path: 'p', component}], url);
    const host = app.fixture.debugElement.query(By.directive(component));
    const [zip, ...radios] = (host.nativeElement as HTMLElement).querySelectorAll('input');
    const {search} = host.componentInstance as ReactivePage | SignalPage;
    return {...app, search, zip, radios};
  }

  it('an option that is an array follows a deep link, input, Back and clear()', async () => {
    const {search, radios, history} = await open('/p?price=10-50');
    const seen = () => [
      radios.findIndex(({checked}) => checked),
      RANGES.indexOf(search.filters().price),
    ];
    expect(seen()).toEqual([1, 1]);
    radios[2].click();
    await wait();
    expect(seen()).toEqual([2, 2]);
    history.back();
    await wait();
    expect(seen()).toEqual([1, 1]);
    search.clear();
    await wait();
    expect(seen()).toEqual([0, 0]);
  });

  it('text that a control reports as null outlasts another change, but not clear()', async () => {
    const {search, zip, radios} = await open('/p');
    zip.value = '123';
    zip.dispatchEvent(new Event('input'));
    radios[1].click();
    await wait();
    expect(zip.value).toBe('123');
    search.clear();
    await wait();
    expect(zip.value).toBe('');
  });
});
