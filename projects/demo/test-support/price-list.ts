import {expect} from '@playwright/test';
import type {CellField, Price} from '../src/model/price';
import type {Demo} from './demo';

/** The Price list page in one tab of the demo. */
export class PriceList {
  constructor(readonly demo: Demo) {}

  get scroller() {
    return this.demo.page.getByRole('rowgroup');
  }

  get status() {
    return this.demo.page.getByRole('status');
  }

  get refusals() {
    return this.demo.page.getByRole('alert');
  }

  price({sku}: Price) {
    return this.demo.field(`Price of ${sku}`);
  }

  stock({sku}: Price) {
    return this.demo.field(`Stock of ${sku}`);
  }

  /** Returns all products by name, as the page starts with them. */
  async open(query = '') {
    await this.demo.open(`/prices${query}`);
    await expect(this.scroller.getByRole('row').first()).toBeVisible();
    return this.ask();
  }

  /** What the API itself answers, asked from outside the page. */
  async ask() {
    return (await (await this.demo.page.request.get('/api/prices')).json()) as Price[];
  }

  async enter(product: Price, field: CellField, value: number) {
    await this[field](product).fill(String(value));
    await this[field](product).press('Enter');
  }

  /** Changes a product as another visitor would. */
  async push({id}: Price, data: Partial<Pick<Price, CellField>>) {
    await expect(await this.demo.page.request.patch(`/api/products/${id}`, {data})).toBeOK();
  }

  async expectSaved({id}: Price, fields: Partial<Price>) {
    const ask = async () =>
      (await (await this.demo.page.request.get(`/api/products/${id}`)).json()) as Price;
    await expect.poll(ask).toMatchObject(fields);
    await expect(this.demo.page.getByRole('progressbar')).toHaveCount(0);
  }

  /** Waits until the list starts with these products. */
  async expectFirst(products: Price[]) {
    const first = async () => (await this.demo.skus.allTextContents()).slice(0, 5);
    await expect.poll(first).toEqual(products.slice(0, 5).map(({sku}) => sku));
  }

  /**
   * Returns a function that names the rows in which Angular has run a template from now on, whether
   * or not that changed the DOM. Only the development build has this profiler.
   */
  async recordRenders(): Promise<() => Promise<string[]>> {
    const rendered = await this.demo.page.evaluateHandle(() => {
      const TEMPLATE_UPDATE_START = 2;
      const contexts = new Set<unknown>();
      ng.ɵsetProfiler((event, context) => {
        if (event === TEMPLATE_UPDATE_START) contexts.add(context);
      });
      return contexts;
    });
    return () =>
      rendered.evaluate(contexts =>
        [...document.querySelectorAll('app-price-row')]
          .filter(row =>
            [row, ...row.querySelectorAll('app-number-input')].some(host =>
              contexts.has(ng.getComponent(host)),
            ),
          )
          .map(row => row.querySelector('.sku')?.textContent ?? ''),
      );
  }
}

declare const ng: {
  ɵsetProfiler(profiler: (event: number, context: unknown) => void): void;
  getComponent(host: Element): unknown;
};
