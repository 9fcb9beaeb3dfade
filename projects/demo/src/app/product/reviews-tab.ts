import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {provideNgStore} from 'ngx-sluice';
import {LoadError} from '../ui/load-error';
import {ReviewsStore} from './reviews-store';

@Component({
  selector: 'app-reviews-tab',
  imports: [LoadError],
  providers: [provideNgStore(ReviewsStore)],
  template: `
    @if (reviews.pages().length) {
      <ul aria-label="Reviews">
        @for (review of store.items(); track review.id) {
          <li>
            <span class="stars" role="img" aria-label="{{ review.stars }} of 5 stars">
              {{ '★'.repeat(review.stars).padEnd(5, '☆') }}
            </span>
            <p>{{ review.text }}</p>
          </li>
        } @empty {
          <li class="muted">No reviews yet.</li>
        }
      </ul>
    }
    @if (reviews.error(); as failure) {
      <app-load-error what="the reviews" [failure]="failure" (retry)="reviews.loadMore()" />
    } @else if (reviews.hasMore()) {
      <button type="button" [attr.aria-disabled]="reviews.isLoading()" (click)="reviews.loadMore()">
        {{ reviews.isLoadingMore() ? 'Loading…' : 'More reviews' }}
      </button>
    } @else if (reviews.isLoading()) {
      <p class="muted" role="status"><span class="spinner"></span> Loading…</p>
    }
  `,
  styles: `
    ul {
      display: grid;
      gap: 0.75rem;
      margin-bottom: 1rem;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReviewsTab {
  protected readonly store = inject(ReviewsStore);
  protected readonly reviews = this.store.reviews;
}
