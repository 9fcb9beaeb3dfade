import type {Request} from './request';

interface Emission {
  readonly key: string | undefined;
  /** No stream was running when it began, so none can be queued ahead of it. */
  readonly first: boolean;
  /** Its request has started. */
  taken: boolean;
}

/**
 * Matches launches with the streams that reach `transmit`. The user's operators lie in between,
 * and may pass a launch on at once (`switchMap`), queue it (`concatMap`), hold it back
 * (`debounceTime`) or drop it (`exhaustMap`). All that shows is when a stream is subscribed to.
 */
export class Handover {
  /** Whether a launch is still expected to reach `transmit`. */
  expecting = false;
  /** Whether the launches that are still on their way were cancelled. */
  cancelled = false;
  #emission: Emission | undefined;
  /** How many launches were emitted without starting a stream. Some may have been dropped. */
  #unseen = 0;
  #running = 0;
  /** Whether the operators start a launch at once when they are free, so only a queue delays one. */
  #prompt = false;

  /** Emits a launch through `send`. One that is `taken` already has a task. */
  emit(key: string | undefined, taken: boolean, send: () => void): void {
    const outer = this.#emission;
    const emission = (this.#emission = {key, first: !this.#running, taken});
    if (emission.first) this.#prompt = false;
    this.expecting = !taken;
    this.cancelled = false;
    send();
    this.#emission = outer;
    if (!emission.taken) this.#unseen++;
  }

  /** Finds the launch of a stream that is being subscribed to. Pair it with `release`. */
  claim(request: Request): void {
    const emission = this.#emission;
    const fresh = emission?.taken === false;
    if (fresh) this.#prompt = true;
    if (fresh && emission.first) this.#unseen = 0;

    if (this.#unseen) {
      // It may be an earlier launch's, so there is no telling where to cache it.
      this.#unseen--;
    } else if (emission) {
      emission.taken = true;
      request.key = emission.key;
    } else {
      return;
    }
    request.launched = true;
    this.#running++;
    this.expecting = this.#prompt && !fresh && this.#unseen > 0;
  }

  release({launched}: Request): void {
    if (!launched || --this.#running) return;
    // A queue would have started its next launch by now, so what is left was dropped.
    if (this.#prompt && this.#emission?.taken !== false) this.expecting = false;
  }

  cancel(): void {
    this.cancelled ||= this.expecting || this.#running > 0;
    this.expecting = false;
  }
}
