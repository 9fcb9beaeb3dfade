import {expect} from '@playwright/test';
import {UNDO_MS} from '../src/model/inventory';
import type {ProductPage} from '../src/model/product';
import type {Demo} from './demo';

/** The Inventory page in one tab of the demo. */
export class Inventory {
  constructor(readonly demo: Demo) {}

  get products() {
    return this.demo.page.getByRole('region', {name: 'Products'});
  }

  get runningLow() {
    return this.demo.page.getByRole('region', {name: 'Running low'});
  }

  get skus() {
    return this.products.getByTestId('sku');
  }

  get chips() {
    return this.demo.page.locator('mat-chip');
  }

  get firstDay() {
    return this.demo.page.getByPlaceholder('M/D/YYYY').first();
  }

  get lastDay() {
    return this.demo.page.getByPlaceholder('M/D/YYYY').last();
  }

  /** Chooses options of a Material select, and closes it. */
  async choose(label: string, ...options: string[]) {
    const {page} = this.demo;
    await page.getByRole('combobox', {name: label}).press('Enter');
    for (const name of options) await page.getByRole('option', {name, exact: true}).click();
    await page.keyboard.press('Escape');
    await expect(page.getByRole('listbox')).toHaveCount(0);
  }

  /** What the API itself answers, asked from outside the page. */
  async ask(query: string) {
    const response = await this.demo.page.request.get(`/api/inventory?${query}`);
    return (await response.json()) as ProductPage;
  }

  /** Waits until the URL has exactly these params, and the main table shows their products. */
  async expectView(params: Record<string, string>) {
    await expect.poll(() => this.demo.queryParams()).toEqual(params);
    const pairs = Object.entries(params)
      .filter(([key]) => !key.startsWith('low.'))
      .flatMap(([key, text]) => text.split(',').map(item => [key, item]));
    const {items, total} = await this.ask(new URLSearchParams(pairs).toString());
    await expect(this.skus).toHaveText(items.map(item => item.sku));
    await expect(this.products.locator('mat-paginator')).toContainText(` of ${total} `);
  }

  /** Waits until just these rows are ticked, and the count is that of all pages. */
  async expectSelected(skus: string[], count = skus.length) {
    const ticked = this.demo.page.getByRole('checkbox', {checked: true});
    const rows = this.products.getByRole('row').filter({has: ticked});
    await expect(rows.getByTestId('sku')).toHaveText(skus);
    const text = count ? `${count} product${count === 1 ? '' : 's'}` : 'Nothing';
    await expect(this.products.getByText(`${text} selected`, {exact: true})).toBeVisible();
  }

  /** From the next load on, the time to undo lasts until `endUndoTime`, however busy the machine. */
  async stretchUndoTime() {
    await this.demo.page.addInitScript(undoMs => {
      const setTimer = window.setTimeout.bind(window);
      Object.assign(window, {
        setTimeout(callback: () => void, ms?: number) {
          if (ms !== undoMs) return setTimer(callback, ms);
          Object.assign(window, {endUndoTime: callback});
          return 0;
        },
      });
    }, UNDO_MS);
  }

  async endUndoTime() {
    await this.demo.page.waitForFunction(() => 'endUndoTime' in window);
    await this.demo.page.evaluate('endUndoTime()');
  }

  /** Records every URL that the page puts in its history from now on, however briefly. */
  async recordUrls(): Promise<() => Promise<string[]>> {
    const urls = await this.demo.page.evaluateHandle(() => {
      const written: string[] = [];
      navigation.addEventListener('currententrychange', () => written.push(location.search));
      return written;
    });
    return () => urls.jsonValue();
  }
}

declare const navigation: EventTarget;
