import {untracked} from '@angular/core';
import {ɵguard} from 'ngx-sluice/core';
import type {ɵHost} from 'ngx-sluice/query';
import {autosaveMsOf, type Options} from '../options';

/** The wait between a change and its autosave. */
export class Autosave {
  readonly #host: ɵHost;
  readonly #options: () => Options;
  readonly #save: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: ɵHost, options: () => Options, save: () => void) {
    this.#host = host;
    this.#options = options;
    this.#save = save;
  }

  get isOn(): boolean {
    return this.#delayMs !== undefined;
  }

  /** Starts the wait, unless it is running. */
  schedule(): void {
    const delayMs = this.#delayMs;
    if (delayMs === undefined || this.#timer !== undefined) return;
    this.#timer = this.#host.setTimer(() => {
      this.#timer = undefined;
      this.#host.zone.run(this.#save);
    }, delayMs);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  get #delayMs(): number | undefined {
    if (this.#host.isServer) return undefined;
    return ɵguard(() => untracked(() => autosaveMsOf(this.#options())), this.#host);
  }
}
