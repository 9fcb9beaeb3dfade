import {expect} from '@playwright/test';
import type {ProductPage} from '../../demo/src/model/product';
import type {Point, Tab} from './browser';

const DEFAULTS = {search: '', category: '', minPrice: '0', sort: 'featured'};

type Control = keyof typeof DEFAULTS;

/** The demo's list of products, in one tab. */
export class Catalogue {
  constructor(
    readonly tab: Tab,
    readonly origin: string,
  ) {}

  /** Angular takes the `ngh` attribute off each component as it hydrates it. */
  async hydrated() {
    const isHydrated = () => !!document.querySelector('main') && !document.querySelector('[ngh]');
    await expect.poll(() => this.tab.evaluate(isHydrated)).toBe(true);
  }

  /** Points along the middle of a control, at these fractions of its width. */
  pointsOn(control: Control, fractions: number[]): Promise<Point[]> {
    return this.tab.evaluate(
      (name, fractions) => {
        const box = document.querySelector(`[formControlName=${name}]`)?.getBoundingClientRect();
        if (!box) throw new Error(`There is no control ${name}.`);
        const y = Math.round(box.y + box.height / 2);
        return fractions.map(fraction => ({x: Math.round(box.x + box.width * fraction), y}));
      },
      control,
      fractions,
    );
  }

  async click(control: Control) {
    await this.tab.drag(await this.pointsOn(control, [0.7]), 0);
  }

  /** What the URL, the form and the list show. */
  read() {
    return this.tab.evaluate(
      names => ({
        url: Object.fromEntries(new URLSearchParams(location.search)),
        form: Object.fromEntries(
          names.map(name => [
            name,
            document.querySelector<HTMLInputElement>(`[formControlName=${name}]`)?.value,
          ]),
        ),
        skus: Array.from(document.querySelectorAll('[data-testid=sku]'), sku =>
          sku.textContent.trim(),
        ),
      }),
      Object.keys(DEFAULTS),
    );
  }

  /** Waits until the URL, the form and the list all show these filters, and no others. */
  async expectFilters(params: Partial<Record<Control, string>>) {
    const query = new URLSearchParams(params).toString();
    const response = await fetch(`${this.origin}/api/products?${query}`);
    const skus = ((await response.json()) as ProductPage).items.map(item => item.sku);
    expect(skus).not.toEqual([]);
    await expect
      .poll(() => this.read())
      .toEqual({url: params, form: {...DEFAULTS, ...params}, skus});
  }
}
