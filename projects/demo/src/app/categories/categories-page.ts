import {DecimalPipe, TitleCasePipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {RouterLink} from '@angular/router';
import {LoadError} from '../ui/load-error';
import {ProductArt} from '../ui/product-art';
import {CategoriesStore} from './categories-store';

@Component({
  selector: 'app-categories-page',
  imports: [DecimalPipe, LoadError, ProductArt, RouterLink, TitleCasePipe],
  template: `
    <h1>Categories</h1>
    @if (categories.error(); as failure) {
      <app-load-error what="the categories" [failure]="failure" (retry)="categories.reload()" />
    } @else if (categories.value(); as summaries) {
      <ul>
        @for (summary of summaries; track summary.category) {
          <li>
            <a class="card" routerLink="/products" [queryParams]="{category: summary.category}">
              <app-product-art [product]="summary.sample" />
              <h2>{{ summary.category | titlecase }}</h2>
              <p class="muted">
                {{ summary.products | number }} products, {{ summary.inStock | number }} in stock
              </p>
            </a>
          </li>
        }
      </ul>
    } @else {
      <p class="message" role="status">Loading…</p>
    }
  `,
  styleUrl: './categories-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CategoriesPage {
  protected readonly categories = inject(CategoriesStore).categories;
}
