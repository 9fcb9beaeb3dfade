import {ChangeDetectionStrategy, Component, computed, inject, input} from '@angular/core';
import {RouterLink, type UrlTree} from '@angular/router';
import {CatalogStore} from './catalog-store';

/** Real links, so a page can be opened in a new tab, or before the application has loaded. */
@Component({
  selector: 'app-pager',
  imports: [RouterLink],
  template: `
    <nav aria-label="Pages">
      <a class="button" [routerLink]="previous()" [attr.aria-disabled]="!previous()">Previous</a>
      <span class="muted">Page {{ page() }} of {{ pages() }}</span>
      <a class="button" [routerLink]="next()" [attr.aria-disabled]="!next()">Next</a>
    </nav>
  `,
  styles: `
    nav {
      display: flex;
      align-items: center;
      justify-content: center;
      gap: 1rem;
      margin-top: 1.5rem;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Pager {
  readonly pages = input.required<number>();

  readonly #route = inject(CatalogStore).query.route;
  protected readonly page = computed(() => this.#route.queryParams().page);
  protected readonly previous = computed(() => this.#linkTo(this.page() - 1));
  protected readonly next = computed(() => this.#linkTo(this.page() + 1));

  #linkTo(page: number): UrlTree | null {
    return page >= 1 && page <= this.pages() ? this.#route.urlTree({page}) : null;
  }
}
