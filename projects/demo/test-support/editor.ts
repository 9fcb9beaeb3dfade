import {expect, type Locator} from '@playwright/test';
import type {ProductDetails} from '../src/model/product';
import {Demo} from './demo';

/** The edit drawer in one tab of the demo. */
export class Editor {
  constructor(readonly demo: Demo) {}

  get drawer() {
    return this.demo.page.getByRole('dialog');
  }

  get conflicts() {
    return this.drawer.getByRole('group', {name: 'Conflict'});
  }

  get variantNames() {
    return this.drawer.getByRole('textbox', {name: 'Variant'});
  }

  field(label: string) {
    return this.drawer.locator(this.demo.field(label));
  }

  open(id: number) {
    return this.demo.open(`/products/${id}/overview(drawer:edit/${id})`);
  }

  /** The editor of a product in another tab. */
  async openOther(id: number) {
    const other = new Editor(new Demo(await this.demo.page.context().newPage()));
    await other.open(id);
    return other;
  }

  /** Saves, and waits for the drawer to close. */
  async save() {
    await this.demo.button('Save').click();
    await expect(this.drawer).toHaveCount(0);
  }

  /** What the API itself answers, asked from outside the page. */
  async ask(id: number) {
    const response = await this.demo.page.request.get(`/api/products/${id}`);
    return (await response.json()) as ProductDetails;
  }

  /** Answers the question about unsaved changes that `leave` causes. */
  async answer(choice: 'accept' | 'dismiss', leave: () => Promise<unknown>) {
    const asked = this.demo.page.waitForEvent('dialog').then(question => question[choice]());
    await Promise.all([asked, leave()]);
  }

  async expectValues(fields: Locator, values: string[]) {
    const read = () => fields.evaluateAll((all: HTMLInputElement[]) => all.map(({value}) => value));
    await expect.poll(read).toEqual(values);
  }
}
