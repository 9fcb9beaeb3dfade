/**
 * One way through the pages of a list, from the first to the last. An invalidation sends it back to
 * the start, but only once, or frequent ones would keep the last page from ever loading.
 */
export class PagePass {
  /** The index of the first page that it has yet to load. */
  #position = 0;
  #insists = false;

  /** Whether a page has to wait for the next pass. */
  hasPassed(index: number): boolean {
    return this.#insists && index < this.#position;
  }

  /** This page is loading. */
  waitAt(index: number): void {
    if (index < this.#position) this.#insists = true;
    this.#position = index;
  }

  /** The page that it waits at has answered. */
  moveOn(isOutdated: boolean): void {
    this.#position++;
    if (isOutdated) this.#insists = true;
  }

  /** Returns whether it may have left pages for the next pass. */
  end(): boolean {
    const insisted = this.#insists;
    this.#position = 0;
    this.#insists = false;
    return insisted;
  }
}
