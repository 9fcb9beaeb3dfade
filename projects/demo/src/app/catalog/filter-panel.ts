import {TitleCasePipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, inject, signal} from '@angular/core';
import {ReactiveFormsModule} from '@angular/forms';
import {CATEGORIES, LIMITS} from '../../model/product';
import {DayInput} from '../ui/day-input';
import {CatalogStore} from './catalog-store';

@Component({
  selector: 'app-filter-panel',
  imports: [DayInput, ReactiveFormsModule, TitleCasePipe],
  templateUrl: './filter-panel.html',
  styleUrl: './filter-panel.css',
  host: {class: 'card'},
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FilterPanel {
  protected readonly query = inject(CatalogStore).query;
  protected readonly categories = CATEGORIES;
  protected readonly limits = LIMITS;
  /** Only narrow screens fold the panel away. */
  protected readonly expanded = signal(false);
}
