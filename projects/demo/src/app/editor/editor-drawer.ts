import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  inject,
  viewChild,
} from '@angular/core';
import {toSignal} from '@angular/core/rxjs-interop';
import {ActivatedRoute} from '@angular/router';
import {EditorForm} from './editor-form';
import {EditorOutlet} from './editor-outlet';

@Component({
  selector: 'app-editor-drawer',
  imports: [EditorForm],
  template: `
    <dialog #dialog aria-labelledby="editor-heading" (close)="outlet.close()">
      <header>
        <h2 id="editor-heading">Edit product</h2>
        <button type="button" class="small" (click)="dialog.close()">Close</button>
      </header>
      <!-- A draft belongs to one product, so another id gets a new form and store. -->
      @for (params of [params()]; track params.get('id')) {
        <app-editor-form (saved)="dialog.close()" />
      }
    </dialog>
  `,
  styles: `
    dialog {
      width: min(28rem, 100%);
      max-width: none;
      height: 100dvh;
      max-height: none;
      margin: 0 0 0 auto;
      padding: 1.5rem;
      border: 0;
      background: var(--surface);
      color: inherit;
    }
    dialog::backdrop {
      background: rgb(10 18 20 / 0.5);
    }
    header {
      display: flex;
      align-items: center;
      justify-content: space-between;
      margin-bottom: 1.25rem;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class EditorDrawer {
  protected readonly outlet = inject(EditorOutlet);
  protected readonly params = toSignal(inject(ActivatedRoute).paramMap, {requireSync: true});
  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');

  constructor() {
    afterNextRender(() => this.dialog().nativeElement.showModal());
  }
}
