import type {ɵHost} from 'ngx-sluice/query';
import type {Fields} from '../values/fields';

/** A failure, with the value that met it. */
export interface Refusal {
  readonly error: unknown;
  readonly isConflict: boolean;
  readonly sent: Fields;
  readonly changes: Fields;
}

/** One or more calls of `save` that share a turn. The application is not stable until it ends. */
export class Request {
  readonly result: Promise<boolean>;
  /** Whether all of its calls were autosaves. */
  isAutosave = true;
  /** Whether the save that it waited for has failed. */
  followsFailure = false;
  /** Whether the draft was discarded after it was sent. */
  isDiscarded = false;
  /** The value that it last sent. */
  sent: Fields | undefined;
  /** How often it was sent again after a conflict error. */
  repeats = 0;
  /** The last such error. */
  conflict: Refusal | undefined;
  readonly #releaseStability: () => void;
  #resolve!: (isSaved: boolean) => void;

  constructor(host: ɵHost) {
    this.#releaseStability = host.pendingTasks.add();
    this.result = new Promise(resolve => (this.#resolve = resolve));
  }

  /** Only a user who has seen a failure sends the same changes again. */
  get mayRepeatFailure(): boolean {
    return !this.isAutosave && !this.followsFailure;
  }

  end(isSaved: boolean): void {
    this.#resolve(isSaved);
    // After those who await the result, so that what they start leaves no stable moment in between.
    void this.result.then(this.#releaseStability);
  }
}
