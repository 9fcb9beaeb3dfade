import {DatePipe, TitleCasePipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, computed, inject} from '@angular/core';
import {FormField} from '@angular/forms/signals';
import {MatChipsModule} from '@angular/material/chips';
import {DateAdapter, provideNativeDateAdapter} from '@angular/material/core';
import {type MatDatepickerInputEvent, MatDatepickerModule} from '@angular/material/datepicker';
import {MatInputModule} from '@angular/material/input';
import {MatSelectModule} from '@angular/material/select';
import {CATEGORIES, type Category} from '../../model/product';
import {FullDateAdapter} from './full-date-adapter';
import {InventoryStore} from './inventory-store';

/** The keys that narrow the list. The others only sort it and cut it into pages. */
const CHIP_KEYS = ['search', 'categories', 'from', 'to'] as const;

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
  protected readonly hasChips = computed(() =>
    CHIP_KEYS.some(key => this.view.activeKeys().includes(key)),
  );

  protected removeCategory(removed: Category): void {
    const categories = this.view.filters().categories.filter(category => category !== removed);
    this.view.filters.patch({categories});
  }

  /** Material gives the form `null` for such text, so neither Back nor "Clear all" would remove it. */
  protected dropUnreadable({value, targetElement}: MatDatepickerInputEvent<Date>): void {
    if (!value) (targetElement as HTMLInputElement).value = '';
  }

  protected clearAll(): void {
    this.view.clear(...CHIP_KEYS);
  }
}
