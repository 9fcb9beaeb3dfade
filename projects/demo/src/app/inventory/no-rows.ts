import {ChangeDetectionStrategy, Component, input, output, type Resource} from '@angular/core';
import type {ProductPage} from '../../model/product';

/** Says why a table is empty. It shows nothing while there are rows. */
@Component({
  selector: 'app-no-rows',
  template: `
    @if (rows().value(); as result) {
      @if (!result.total) {
        <p>No products match.</p>
      } @else if (result.page > result.pages) {
        <p>
          These results end on page {{ result.pages }}.
          <button type="button" class="small" (click)="goToPage.emit(result.pages)">
            Go to the last page
          </button>
        </p>
      } @else if (!result.items.length) {
        <p>The products on this page are being deleted.</p>
      }
    } @else if (rows().isLoading()) {
      <p><span class="spinner"></span> Loading…</p>
    }
  `,
  styles: `
    p {
      padding: 3rem 1rem;
      color: var(--muted);
      text-align: center;
    }
  `,
  host: {role: 'status'},
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NoRows {
  readonly rows = input.required<Resource<ProductPage | undefined>>();
  readonly goToPage = output<number>();
}
