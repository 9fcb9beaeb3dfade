import {TitleCasePipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, computed, inject} from '@angular/core';
import {toSignal} from '@angular/core/rxjs-interop';
import {ActivatedRoute, Router, RouterLink, RouterLinkActive, RouterOutlet} from '@angular/router';
import {provideNgStore} from 'ngx-sluice';
import {map} from 'rxjs';
import {isNotFound} from '../api/failure';
import {EditorOutlet} from '../editor/editor-outlet';
import {LoadError} from '../ui/load-error';
import {NotFound} from '../ui/not-found';
import {ProductArt} from '../ui/product-art';
import {ProductStore} from './product-store';

@Component({
  selector: 'app-product-page',
  imports: [
    LoadError,
    NotFound,
    ProductArt,
    RouterLink,
    RouterLinkActive,
    RouterOutlet,
    TitleCasePipe,
  ],
  providers: [provideNgStore(ProductStore)],
  templateUrl: './product-page.html',
  styleUrl: './product-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProductPage {
  protected readonly store = inject(ProductStore);
  protected readonly editor = inject(EditorOutlet);
  /** The group is idle once its product has been deleted. */
  protected readonly missing = computed(
    () => isNotFound(this.store.product.error()) || this.store.product.status() === 'idle',
  );

  readonly #route = inject(ActivatedRoute);
  protected readonly asideOpen = toSignal(inject(Router).events.pipe(map(() => this.#hasAside())), {
    initialValue: this.#hasAside(),
  });

  #hasAside(): boolean {
    return this.#route.children.some(child => child.outlet === 'aside');
  }
}
