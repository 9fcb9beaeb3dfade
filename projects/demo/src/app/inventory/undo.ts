import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  DOCUMENT,
  ElementRef,
  inject,
  Injectable,
  viewChild,
} from '@angular/core';
import {
  MAT_SNACK_BAR_DATA,
  MatSnackBar,
  MatSnackBarConfig,
  MatSnackBarRef,
} from '@angular/material/snack-bar';
import {filter, type Observable} from 'rxjs';
import {UNDO_MS} from '../../model/inventory';
import {MaterialTheme} from '../ui/material-theme';

@Injectable({providedIn: 'root'})
export class Undo {
  readonly #snackBar = inject(MatSnackBar);

  /** Emits once the time to undo is over, or another offer replaces it. If undone, it only ends. */
  offer(message: string): Observable<unknown> {
    const config = Object.assign(new MatSnackBarConfig<string>(), {
      data: message,
      duration: UNDO_MS,
      announcementMessage: message,
    });
    return this.#snackBar
      .openFromComponent(UndoBar, config)
      .afterDismissed()
      .pipe(filter(({dismissedByAction}) => !dismissedByAction));
  }
}

/** Borrows the focus, since someone at the keyboard could not reach it in time. */
@Component({
  selector: 'app-undo-bar',
  imports: [MaterialTheme],
  template: `
    <app-material-theme />
    <span id="undo-message">{{ message }}</span>
    <button #undo type="button" aria-describedby="undo-message" (click)="bar.dismissWithAction()">
      Undo
    </button>
  `,
  styles: `
    :host {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 1rem;
    }
  `,
  host: {'(keydown.escape)': 'bar.dismiss()'},
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class UndoBar {
  protected readonly message = inject<string>(MAT_SNACK_BAR_DATA);
  protected readonly bar = inject(MatSnackBarRef);
  private readonly button = viewChild.required<ElementRef<HTMLElement>>('undo');

  constructor() {
    const document = inject(DOCUMENT);
    const lender = document.activeElement as HTMLElement | null;
    afterNextRender(() => this.button().nativeElement.focus());
    inject(DestroyRef).onDestroy(() => {
      const {activeElement, body} = document;
      if (activeElement === body || activeElement === this.button().nativeElement) {
        lender?.focus({preventScroll: true});
      }
    });
  }
}
