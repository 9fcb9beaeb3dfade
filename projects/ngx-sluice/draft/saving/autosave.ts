import type {ɵHost} from 'ngx-sluice/query';

/** The wait between a change and its autosave. */
export class Autosave {
  readonly #host: ɵHost;
  readonly #isWanted: () => boolean;
  readonly #save: () => void;
  #delayMs: number | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: ɵHost, isWanted: () => boolean, save: () => void) {
    this.#host = host;
    this.#isWanted = isWanted;
    this.#save = save;
  }

  get isOn(): boolean {
    return this.#delayMs !== undefined;
  }

  /** A record keeps its delay when it is left, since the option may then speak of the next one. */
  setDelay(delayMs: number | undefined): void {
    if (this.#host.isServer || delayMs === this.#delayMs) return;
    this.#delayMs = delayMs;
    this.cancel();
    this.schedule();
  }

  /** Starts the wait, unless it is running. */
  schedule(): void {
    if (this.#delayMs === undefined || this.#timer !== undefined || !this.#isWanted()) return;
    this.#timer = this.#host.setTimer(() => {
      this.#timer = undefined;
      this.#host.zone.run(this.#save);
    }, this.#delayMs);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
