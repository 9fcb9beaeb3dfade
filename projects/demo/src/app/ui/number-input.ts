import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  inject,
  Injector,
  input,
  output,
  signal,
} from '@angular/core';

/** Edits a number in place. Enter or leaving the field saves it, and Escape takes the typing back. */
@Component({
  selector: 'app-number-input',
  template: `
    <input
      #field
      type="number"
      required
      [min]="min()"
      [max]="max()"
      [value]="typedOver() ?? value()"
      [tabIndex]="isTabStop() ? 0 : -1"
      [attr.aria-label]="label()"
      [attr.aria-invalid]="isRefused() || null"
      (input)="typedOver.set(typedOver() ?? value())"
      (change)="save(field)"
      (blur)="leave(field)"
      (keydown.enter)="stayIfInvalid(field, $event)"
      (keydown.tab)="stayIfInvalid(field, $event)"
      (keydown.escape)="takeBack(field)"
      (keydown.control.z)="undoTyping(field, $event)"
      (keydown.meta.z)="undoTyping(field, $event)"
    />
  `,
  styles: `
    input {
      width: 4.5rem;
      padding: 0.3rem 0.5rem;
      font-variant-numeric: tabular-nums;
    }
    input:invalid,
    input[aria-invalid] {
      border-color: var(--danger);
      outline-color: var(--danger);
      background: var(--danger-tint);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NumberInput {
  readonly #injector = inject(Injector);

  readonly value = input.required<number>();
  readonly label = input.required<string>();
  readonly min = input(0);
  readonly max = input.required<number>();
  readonly isTabStop = input(true);
  readonly isRefused = input(false);
  readonly changed = output<number>();
  /** The value when the typing began. The binding stays on it, so a push leaves the text alone. */
  protected readonly typedOver = signal<number | undefined>(undefined);

  protected save(field: HTMLInputElement): void {
    if (!field.validity.valid) return;
    this.changed.emit(field.valueAsNumber);
    this.typedOver.set(undefined);
    // If the number is undone before the next render, the binding sees no change and leaves the text.
    afterNextRender(
      () => {
        const isStale = this.typedOver() === undefined && field.valueAsNumber !== this.value();
        if (isStale) this.takeBack(field);
      },
      {injector: this.#injector},
    );
  }

  /** Not on `change`, where the report would pull the focus back into a row that is scrolled away. */
  protected stayIfInvalid(field: HTMLInputElement, event: Event): void {
    if (!field.reportValidity()) event.preventDefault();
  }

  /** Typing the old number again causes no `change`. */
  protected leave(field: HTMLInputElement): void {
    if (field.validity.valid) this.typedOver.set(undefined);
  }

  protected takeBack(field: HTMLInputElement): void {
    field.valueAsNumber = this.value();
    this.typedOver.set(undefined);
  }

  /** The typing is newer than anything that the page could undo, so it goes first. */
  protected undoTyping(field: HTMLInputElement, event: Event): void {
    if (this.typedOver() === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    this.takeBack(field);
  }
}
