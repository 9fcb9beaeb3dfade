import {DecimalPipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {ReactiveFormsModule} from '@angular/forms';
import {provideNgStore} from 'ngx-sluice';
import {LIMITS, PAGE_SIZE, type Sort, SORTS} from '../../model/product';
import {EditorOutlet} from '../editor/editor-outlet';
import {LoadError} from '../ui/load-error';
import {ProductCard} from '../ui/product-card';
import {CatalogStore} from './catalog-store';
import {FilterPanel} from './filter-panel';
import {Pager} from './pager';

const SORT_LABELS: Record<Sort, string> = {
  featured: 'Featured',
  cheapest: 'Lowest price',
  dearest: 'Highest price',
  newest: 'Newest',
  rating: 'Best rated',
  name: 'A to Z',
};

@Component({
  selector: 'app-catalog-page',
  imports: [DecimalPipe, FilterPanel, LoadError, Pager, ProductCard, ReactiveFormsModule],
  providers: [provideNgStore(CatalogStore)],
  templateUrl: './catalog-page.html',
  styleUrl: './catalog-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CatalogPage {
  protected readonly store = inject(CatalogStore);
  protected readonly editor = inject(EditorOutlet);
  protected readonly limits = LIMITS;
  protected readonly sorts = SORTS;
  protected readonly sortLabels = SORT_LABELS;
  protected readonly placeholders = Array.from({length: PAGE_SIZE});
}
