import {Component} from '@angular/core';
import {ReactiveFormsModule} from '@angular/forms';
import {FormField} from '@angular/forms/signals';
import {param, routeFiltersGroup} from 'ngx-sluice/router';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';

/** Inputs that depend on what the browser and this version of Angular do. */
@Component({
  selector: 'app-root',
  imports: [ReactiveFormsModule, FormField],
  template: `
    <input aria-label="Search" [formControl]="search.form.controls.text" />
    <input aria-label="Day" type="date" [formField]="dates.form.day" />
  `,
})
export class App {
  protected readonly search = routeFiltersGroup({initialQueryParams: {text: ''}});
  protected readonly dates = signalFiltersGroup({
    initialQueryParams: {day: null},
    codecs: {day: param.date},
  });
}
