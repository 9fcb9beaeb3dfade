import {type LocationChangeListener, PlatformLocation} from '@angular/common';

interface Entry {
  readonly url: URL;
  readonly state: unknown;
}

/** A browser's history in memory. Angular's own mocks keep forward entries that a push should drop. */
export class MemoryLocation extends PlatformLocation {
  readonly #entries: Entry[] = [{url: new URL('http://localhost/'), state: null}];
  readonly #listeners = new Set<LocationChangeListener>();
  #index = 0;

  get href(): string {
    return this.#url.href;
  }
  get protocol(): string {
    return this.#url.protocol;
  }
  get hostname(): string {
    return this.#url.hostname;
  }
  get port(): string {
    return this.#url.port;
  }
  get pathname(): string {
    return this.#url.pathname;
  }
  get search(): string {
    return this.#url.search;
  }
  get hash(): string {
    return this.#url.hash;
  }

  get #url(): URL {
    return this.#entries[this.#index].url;
  }

  getBaseHrefFromDOM(): string {
    return '/';
  }

  getState(): unknown {
    return this.#entries[this.#index].state;
  }

  onPopState(listener: LocationChangeListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** The router ignores `hashchange`: a browser sends `popstate` with each. */
  onHashChange(): () => void {
    return () => undefined;
  }

  replaceState(state: unknown, _title: string, url: string): void {
    this.#entries[this.#index] = {url: new URL(url, this.#url), state};
  }

  pushState(state: unknown, _title: string, url: string): void {
    const entry = {url: new URL(url, this.#url), state};
    this.#index++;
    this.#entries.splice(this.#index, Infinity, entry);
  }

  back(): void {
    this.historyGo(-1);
  }

  forward(): void {
    this.historyGo(1);
  }

  override historyGo(steps: number): void {
    const target = this.#index + steps;
    const exists = target >= 0 && target < this.#entries.length;
    if (steps === 0 || !exists) return;
    this.#index = target;
    for (const listener of this.#listeners) listener({type: 'popstate', state: this.getState()});
  }
}
