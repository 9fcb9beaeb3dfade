import type {ɵBoundSource} from 'ngx-sluice/core';
import {Observable} from 'rxjs';
import {toSluiceError} from './failure';
import {decode, encode, type StoragePartOptions} from './format';
import type {Medium} from './medium';

export type Report = (error: unknown) => void;

/** One key of a medium, as one state sees it. It reports its errors instead of throwing them. */
export class Slot<T> implements ɵBoundSource<T | undefined> {
  /** Each change. Unreadable data is not one: a state that was in use keeps its value. */
  readonly $ = new Observable<T | undefined>(subscriber => {
    let last = this.#peek();
    return this.medium.changes(this.key).subscribe(() => {
      // Not the text that an event carries, which a later write may have replaced.
      const text = this.#peek();
      if (text === undefined || text === last) return;
      last = text;
      if (!this.#writing) this.#guard(() => subscriber.next(this.#decode(text)));
    });
  });
  /** A state's own write is not read back, which would run its schema at every keystroke. */
  #writing = false;

  constructor(
    readonly medium: Medium,
    readonly key: string,
    readonly report: Report,
    readonly options: StoragePartOptions<T> = {},
  ) {}

  get(): T | undefined {
    return this.#guard(() => this.#decode(this.medium.read(this.key)));
  }

  set(value: T | undefined): void {
    this.#writing = true;
    this.#guard(() =>
      this.medium.write(this.key, value === undefined ? null : encode(value, this.options)),
    );
    this.#writing = false;
  }

  /** Data that could not be read looks empty too, and must stay. */
  seed(value: T | undefined): void {
    if (this.#peek() === null) this.set(value);
  }

  remove(): void {
    this.set(undefined);
  }

  #decode(text: string | null): T | undefined {
    return text === null ? undefined : decode(text, this.options);
  }

  /** The stored text, or `undefined` if the medium is blocked, which `get` and `set` report. */
  #peek(): string | null | undefined {
    try {
      return this.medium.read(this.key);
    } catch {
      return undefined;
    }
  }

  #guard<R>(action: () => R): R | undefined {
    try {
      return action();
    } catch (failure) {
      const error = toSluiceError(failure, this.medium.name, this.key);
      const {onError} = this.options;
      if (!onError) this.report(error);
      try {
        onError?.(error);
      } catch (unhandled) {
        this.report(unhandled);
      }
      return undefined;
    }
  }
}
