import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  DOCUMENT,
  type ElementRef,
  inject,
  viewChild,
} from '@angular/core';
import {RouterLink} from '@angular/router';
import {provideNgStore} from 'ngx-sluice';
import {LoadError} from '../ui/load-error';
import {EditorForm} from './editor-form';
import {EditorOutlet} from './editor-outlet';
import {EditorStore} from './editor-store';

@Component({
  selector: 'app-editor-drawer',
  imports: [EditorForm, LoadError, RouterLink],
  providers: [provideNgStore(EditorStore)],
  template: `
    @let product = store.draft.base();
    @let isNew = store.route.params().id === 'new';

    <!-- Only a navigation closes it, so that the route's guard can ask first. -->
    <dialog
      #dialog
      aria-labelledby="editor-heading"
      (cancel)="leaveInstead($event)"
      (close)="leaveOrReopen()"
    >
      <header>
        <h2 id="editor-heading">{{ isNew ? 'New product' : 'Edit product' }}</h2>
        <button type="button" class="small" (click)="outlet.close()">Close</button>
        @if (product) {
          <a [routerLink]="['/', {outlets: {primary: ['products', product.id], drawer: null}}]">
            {{ product.sku }}
          </a>
        }
      </header>
      @if (product || isNew) {
        <app-editor-form (done)="outlet.close()" />
      } @else if (store.product.error(); as failure) {
        <app-load-error what="the product" [failure]="failure" (retry)="store.product.reload()" />
      } @else if (store.product.isLoading()) {
        <p class="muted" role="status"><span class="spinner"></span> Loading…</p>
      } @else {
        <p class="notice" role="status">This product has been deleted.</p>
      }
    </dialog>
  `,
  styles: `
    dialog {
      width: min(30rem, 100%);
      max-width: none;
      height: 100dvh;
      max-height: none;
      margin: 0 0 0 auto;
      padding: 1.25rem 1.25rem 0;
      border: 0;
      background: var(--surface);
      color: inherit;
      /* Keeps what has the focus clear of the form's sticky footer. */
      scroll-padding-block: 1rem 9rem;
    }
    dialog::backdrop {
      background: rgb(10 18 20 / 0.5);
    }
    header {
      display: grid;
      grid-template-columns: 1fr auto;
      place-items: center start;
      margin-bottom: 1.25rem;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class EditorDrawer {
  readonly store = inject(EditorStore);
  protected readonly outlet = inject(EditorOutlet);
  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');

  constructor() {
    const opener = inject(DOCUMENT).activeElement as HTMLElement | null;
    afterNextRender(() => this.dialog().nativeElement.showModal());
    // A dialog gives the focus back when it is closed, but not when it is removed.
    inject(DestroyRef).onDestroy(() => opener?.focus({preventScroll: true}));
  }

  protected leaveInstead(cancel: Event): void {
    if (!cancel.cancelable) return;
    cancel.preventDefault();
    void this.outlet.close();
  }

  /** At a second Escape, browsers close a dialog whatever the page says. */
  protected async leaveOrReopen(): Promise<void> {
    const dialog = this.dialog().nativeElement;
    if (!(await this.outlet.close()) && dialog.isConnected) dialog.showModal();
  }
}
