import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {provideNgStore} from 'ngx-sluice';
import {LoadError} from '../ui/load-error';
import {ReviewsStore} from './reviews-store';

@Component({
  selector: 'app-reviews-tab',
  imports: [LoadError],
  providers: [provideNgStore(ReviewsStore)],
  template: `
    @if (reviews.error(); as failure) {
      <app-load-error what="the reviews" [failure]="failure" (retry)="reviews.reload()" />
    } @else if (reviews.state().inProgress) {
      <p class="muted" role="status"><span class="spinner"></span> Loading…</p>
    } @else {
      <ul aria-label="Reviews">
        @for (review of reviews.value(); track review.id) {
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
  `,
  styles: `
    ul {
      display: grid;
      gap: 0.75rem;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReviewsTab {
  protected readonly reviews = inject(ReviewsStore).reviews;
}
