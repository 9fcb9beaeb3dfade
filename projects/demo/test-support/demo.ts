import {expect, type Locator, type Page, type Request} from '@playwright/test';
import type {ProductPage} from '../src/model/product';

/** The text of each query param that differs from its default. */
export type Params = Partial<Record<keyof typeof DEFAULTS, string>>;

const DEFAULTS = {
  search: '',
  category: '',
  minPrice: '0',
  maxPrice: '500',
  inStock: 'false',
  since: '',
  sort: 'featured',
  page: '1',
};

/** One tab of the demo. */
export class Demo {
  /** The API calls that this tab has made, as `GET /api/products?…`, without the event stream. */
  readonly requests: string[] = [];

  constructor(readonly page: Page) {
    page.on('request', request => {
      const {pathname, search} = new URL(request.url());
      if (pathname.startsWith('/api/') && pathname !== '/api/events')
        this.requests.push(`${request.method()} ${pathname}${search}`);
    });
  }

  get search() {
    return this.page.getByRole('searchbox');
  }

  get skus() {
    return this.page.getByTestId('sku');
  }

  /** It is enabled while the tab hears the server's events. */
  get liveEdits() {
    return this.page.getByRole('switch', {name: 'Live edits', includeHidden: true});
  }

  field(label: string) {
    return this.page.getByLabel(label).and(this.page.locator('input, select, textarea'));
  }

  button(name: string) {
    return this.page.getByRole('button', {name, exact: true});
  }

  link(name: string) {
    return this.page.getByRole('link', {name, exact: true});
  }

  async open(url: string) {
    await this.page.goto(url);
    await this.#hydrated();
  }

  async reload() {
    await this.page.reload();
    await this.#hydrated();
  }

  /** Presses Tab until the target has the focus. */
  async tabTo(target: Locator) {
    const {keyboard} = this.page;
    const focused = target.and(this.page.locator(':focus'));
    for (let tabs = 0; tabs < 30 && !(await focused.count()); tabs++) await keyboard.press('Tab');
    await expect(target).toBeFocused();
  }

  /** Waits until the URL, the form and the list all show these filters, and no others. */
  async expectFilters(params: Params, inUrl: Record<string, string> = params) {
    const all = {...DEFAULTS, ...params};
    await expect.poll(() => this.queryParams()).toEqual(inUrl);

    await expect(this.search).toHaveValue(all.search);
    await expect(this.field('Category')).toHaveValue(all.category);
    await expect(this.field('Price from')).toHaveValue(all.minPrice);
    await expect(this.field('Price up to')).toHaveValue(all.maxPrice);
    await expect(this.field('In stock only')).toBeChecked({checked: all.inStock === 'true'});
    await expect(this.field('Added since')).toHaveValue(all.since);
    await expect(this.field('Sort')).toHaveValue(all.sort);

    const {items, total} = await this.ask(params);
    await expect(this.page.getByRole('status')).toHaveText(
      `${total.toLocaleString('en')} product${total === 1 ? '' : 's'}`,
    );
    await expect(this.skus).toHaveText(items.map(item => item.sku));
  }

  /** What the API itself answers, asked from outside the page. */
  async ask(params: Params) {
    const response = await this.page.request.get('/api/products', {params});
    return (await response.json()) as ProductPage;
  }

  /** Changes a stock as another visitor would. */
  async setStockElsewhere(id: number, stock: number) {
    await expect(await this.page.request.patch(`/api/products/${id}`, {data: {stock}})).toBeOK();
  }

  queryParams() {
    const {search, hash} = new URL(this.page.url());
    return Object.fromEntries(new URLSearchParams(hash ? hash.split('?')[1] : search));
  }

  /** Keeps matching requests in the browser until the returned function is called. */
  async hold(url: RegExp) {
    let release!: () => void;
    const released = new Promise<void>(resolve => (release = resolve));
    await this.page.route(url, route => released.then(() => route.continue()));
    return release;
  }

  /** Lets the next matching request reach the server, and keeps its answer until `release`. */
  async holdAnswer(url: RegExp) {
    let release!: () => void;
    let noteAnswer!: () => void;
    const released = new Promise<void>(resolve => (release = resolve));
    const answered = new Promise<void>(resolve => (noteAnswer = resolve));
    await this.page.route(
      url,
      async route => {
        const response = await route.fetch();
        noteAnswer();
        await released;
        await route.fulfill({response});
      },
      {times: 1},
    );
    return {answered, release};
  }

  /** Lets the next matching request reach the server, which sits on it for ten seconds. */
  async stall(url: RegExp, start: () => Promise<unknown>): Promise<Request> {
    await this.page.route(
      url,
      route => route.continue({headers: {...route.request().headers(), 'x-latency': '10000'}}),
      {times: 1},
    );
    const [request] = await Promise.all([this.page.waitForRequest(url), start()]);
    return request;
  }

  /** Stops the page's timers, so that a race has the same winner on any machine. */
  async stopClock() {
    const now = await this.page.evaluate(() => Date.now());
    await this.page.clock.pauseAt(now + 30_000);
  }

  /** Angular takes the `ngh` attribute off each component as it hydrates it. */
  async #hydrated() {
    await expect(this.page.getByRole('main', {includeHidden: true})).toBeAttached();
    await expect(this.page.locator('[ngh]')).toHaveCount(0);
    await expect(this.liveEdits).toBeEnabled();
  }
}
