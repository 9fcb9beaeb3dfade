import {DatePipe, TitleCasePipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {FormField} from '@angular/forms/signals';
import {MatChipsModule} from '@angular/material/chips';
import {DateAdapter, provideNativeDateAdapter} from '@angular/material/core';
import {type MatDatepickerInputEvent, MatDatepickerModule} from '@angular/material/datepicker';
import {MatInputModule} from '@angular/material/input';
import {MatSelectModule} from '@angular/material/select';
import {chips} from 'ngx-sluice/router';
import {CATEGORIES} from '../../model/product';
import {FullDateAdapter} from './full-date-adapter';
import {InventoryStore} from './inventory-store';

@Component({
  selector: 'app-inventory-filters',
  imports: [
    DatePipe,
    FormField,
    MatChipsModule,
    MatDatepickerModule,
    MatInputModule,
    MatSelectModule,
    TitleCasePipe,
  ],
  providers: [provideNativeDateAdapter(), {provide: DateAdapter, useClass: FullDateAdapter}],
  templateUrl: './inventory-filters.html',
  styleUrl: './inventory-filters.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class InventoryFilters {
  protected readonly view = inject(InventoryStore).view;
  protected readonly categories = CATEGORIES;
  protected readonly chips = chips(this.view, {except: ['sort', 'direction', 'page', 'size']});

  /** Material gives the form `null` for such text, so neither Back nor "Clear all" would remove it. */
  protected dropUnreadable({value, targetElement}: MatDatepickerInputEvent<Date>): void {
    if (!value) (targetElement as HTMLInputElement).value = '';
  }

  /** It also empties fields whose input has no chip yet, and keeps the order of the list. */
  protected clearAll(): void {
    this.view.clear('search', 'categories', 'from', 'to');
  }
}
