import {ChangeDetectionStrategy, Component, computed, input} from '@angular/core';
import type {Kind, Product} from '../../model/product';

/** Each kind as two SVG paths: a coloured body, and the lines drawn with it. */
const DRAWINGS: Record<Kind, [body: string, lines: string]> = {
  lamp: ['M24 10h16l7 21H17z', 'M32 31v22M23 54h18M40 31v7'],
  pendant: ['M13 43a19 19 0 0 1 38 0z', 'M32 8v16M26 8h12M27 43a5 5 0 0 0 10 0'],
  chair: ['M21 10h22v16H21zM17 34h30v6H17z', 'M24 26v8M40 26v8M22 40l-3 15M42 40l3 15'],
  stool: ['M18 20q0-6 6-6h16q6 0 6 6v2H18z', 'M25 22l-6 32M39 22l6 32M22 42h20'],
  table: ['M8 22h48v6H8z', 'M17 28l-4 22M47 28l4 22M16 35h32'],
  desk: ['M8 20h48v5H8zM36 25h17v18H36z', 'M13 25v26M51 43v8M38 43v8M36 34h17M43 30h3M43 39h3'],
  shelf: [
    'M20 14h5v12h-5zM25 17h5v9h-5zM33 33h11v7H33zM20 45h9v7h-9z',
    'M15 9v47M49 9v47M15 26h34M15 40h34M15 52h34',
  ],
  cabinet: ['M12 16h40v30H12z', 'M32 16v30M28 29v4M36 29v4M18 46l-2 7M46 46l2 7'],
  kettle: ['M19 51q-1-25 15-25t15 25zM20 42L9 30l4-2 9 6z', 'M24 30c-3-22 23-22 20 0M32 22h4'],
  mug: [
    'M16 24h27v20q0 8-8 8H24q-8 0-8-8z',
    'M43 29h3a6 6 0 0 1 0 13h-3M25 11q-2 3 0 7M34 11q-2 3 0 7',
  ],
  vase: ['M27 25h10v5q13 12 2 25H25q-11-13 2-25z', 'M32 25V9M32 20q7-1 9-8M32 17q-6-1-8-6'],
  clock: ['M32 12a20 20 0 1 0 .01 0z', 'M32 21v11l7 5M32 47v1M47 32h1M16 32h1'],
};

@Component({
  selector: 'app-product-art',
  template: `
    <svg viewBox="0 0 64 64" aria-hidden="true">
      <path class="body" [attr.d]="drawing()[0]" />
      <path [attr.d]="drawing()[1]" />
    </svg>
  `,
  styles: `
    :host {
      display: grid;
      place-items: center;
      background: light-dark(oklch(0.955 0.022 var(--hue)), oklch(0.29 0.028 var(--hue)));
    }
    svg {
      width: 46%;
      fill: none;
      stroke: light-dark(oklch(0.35 0.05 var(--hue)), oklch(0.88 0.04 var(--hue)));
      stroke-width: 1.5;
      stroke-linecap: round;
      stroke-linejoin: round;
    }
    .body {
      fill: light-dark(oklch(0.75 0.11 var(--hue)), oklch(0.58 0.1 var(--hue)));
    }
  `,
  host: {'[style.--hue]': 'product().hue'},
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProductArt {
  readonly product = input.required<Product>();
  protected readonly drawing = computed(() => DRAWINGS[this.product().kind]);
}
