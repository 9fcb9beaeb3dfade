import {CdkVirtualScrollViewport, ScrollingModule} from '@angular/cdk/scrolling';
import {
  afterNextRender,
  ChangeDetectionStrategy,
  ChangeDetectorRef,
  Component,
  effect,
  ElementRef,
  inject,
  Injector,
  input,
  linkedSignal,
  output,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import {PriceRow} from './price-row';
import type {Edit, Row} from './prices-store';

const ROW_HEIGHT = 48;

/** Scrolls through the rows, and looks after the focus. They are one stop for Tab, and have keys. */
@Component({
  selector: 'app-price-rows',
  imports: [PriceRow, ScrollingModule],
  template: `
    <cdk-virtual-scroll-viewport
      role="rowgroup"
      tabindex="-1"
      [itemSize]="rowHeight"
      (scrolledIndexChange)="onScroll($event)"
      (focusout)="onFocusOut($event)"
    >
      <!-- No cache: a recycled row would bring its typed text to another product. -->
      <app-price-row
        *cdkVirtualFor="
          let row of listed();
          let index = index;
          trackBy: trackById;
          templateCacheSize: 0
        "
        class="columns"
        role="row"
        [style.height.px]="rowHeight"
        [attr.aria-rowindex]="index + 2"
        [key]="row.id"
        [isTabStop]="index === (focused() ?? topIndex())"
        (edited)="edited.emit($event)"
        (focusin)="focused.set(index)"
        (keydown)="onKey($event, index)"
      />
    </cdk-virtual-scroll-viewport>
  `,
  styleUrl: './columns.css',
  styles: `
    cdk-virtual-scroll-viewport {
      height: max(18rem, 100dvh - 24rem);
      outline: none;
      scrollbar-gutter: stable;
    }
    :host ::ng-deep .cdk-virtual-scroll-content-wrapper {
      width: 100%;
    }
    app-price-row:focus-within {
      background: var(--tint);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PriceRows {
  readonly #host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly #changeDetector = inject(ChangeDetectorRef);
  readonly #injector = inject(Injector);
  private readonly viewport = viewChild.required(CdkVirtualScrollViewport);

  readonly rows = input.required<Row[]>();
  /** The search and the order. With others, the list starts from the top. */
  readonly criteria = input.required<unknown>();
  readonly edited = output<Edit>();

  protected readonly rowHeight = ROW_HEIGHT;
  protected readonly trackById = (_: number, {id}: Row): number => id;
  protected readonly topIndex = signal(0);
  /** The index of the row that has the focus. */
  protected readonly focused = signal<number | undefined>(undefined);

  /** The order holds while a cell has the focus, which a row would lose by moving. Values go on. */
  protected readonly listed = linkedSignal<Row[] | undefined, Row[]>({
    source: () => (this.focused() === undefined ? this.rows() : undefined),
    computation: (rows, previous) => rows ?? previous?.value ?? [],
  });

  constructor() {
    effect(() => {
      this.criteria();
      untracked(() => {
        this.#leaveCell();
        if (this.topIndex()) this.viewport().scrollToIndex(0);
      });
    });
  }

  protected onScroll(topIndex: number): void {
    this.topIndex.set(topIndex);
    const index = this.focused();
    if (index !== undefined && !this.#isInRange(index)) this.#leaveCell();
  }

  protected onFocusOut({relatedTarget}: FocusEvent): void {
    // When the window loses the focus, the cell stays the active element.
    const next = (relatedTarget ?? this.#host.ownerDocument.activeElement) as Element | null;
    if (!next?.closest('app-price-row')) this.focused.set(undefined);
  }

  protected onKey(event: KeyboardEvent, index: number): void {
    const step = this.#stepFor(event);
    const cell = event.target as HTMLInputElement;
    if (!step) return;
    event.preventDefault();
    if (!cell.reportValidity()) return;
    const column = this.#cellsOf(index).indexOf(cell);
    this.#focusCell(Math.max(0, Math.min(index + step, this.listed().length - 1)), column);
  }

  #stepFor({key, ctrlKey, metaKey}: KeyboardEvent): number | undefined {
    const page = Math.floor(this.viewport().getViewportSize() / ROW_HEIGHT);
    const steps: Partial<Record<string, number>> =
      ctrlKey || metaKey
        ? {Home: -Infinity, End: Infinity}
        : {ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page};
    return steps[key];
  }

  /** Before it returns, since the next key may be a digit for that cell. */
  #focusCell(index: number, column: number): void {
    if (!this.#cellsOf(index).length) {
      this.viewport().scrollToIndex(index);
      this.viewport().checkViewportSize();
      this.#changeDetector.detectChanges();
    }
    const cell = this.#cellsOf(index).at(column);
    cell?.focus({preventScroll: true});
    cell?.select();
    afterNextRender(() => cell?.scrollIntoView({block: 'nearest'}), {injector: this.#injector});
  }

  /** Saves what was typed, as leaving a cell does, and keeps the focus in the list. */
  #leaveCell(): void {
    if (this.focused() === undefined) return;
    this.focused.set(undefined);
    this.viewport().elementRef.nativeElement.focus({preventScroll: true});
  }

  #isInRange(index: number): boolean {
    const {start, end} = this.viewport().getRenderedRange();
    return index >= start && index < end;
  }

  #cellsOf(index: number): HTMLInputElement[] {
    return [
      ...this.#host.querySelectorAll<HTMLInputElement>(`[aria-rowindex="${index + 2}"] input`),
    ];
  }
}
