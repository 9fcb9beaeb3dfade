import type {ɵBoundSource} from 'ngx-sluice/core';
import {Observable} from 'rxjs';
import {toSluiceError} from './failure';
import {decode, encode} from './format';
import type {Medium} from './medium';
import type {StoragePartOptions} from './options';
import {warnOfLostDate, warnOfOtherKind} from './warnings';

declare const ngDevMode: unknown;

/** Who uses a key: a connected state, or a direct call, which has only a way to take errors. */
export interface Caller {
  readonly takeError: (error: unknown) => void;
  readonly defaultValue?: unknown;
  /** The `Cookie` header of the request that the state's store is rendered for, if it is provided. */
  readonly cookieHeader?: () => string | undefined;
}

/** One key of a medium, as one caller sees it. It reports its errors instead of throwing them. */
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
    readonly caller: Caller,
    readonly options: StoragePartOptions<T> = {},
  ) {}

  /** What errors and warnings call it. */
  get name(): string {
    return `${this.medium.name} ${JSON.stringify(this.key)}`;
  }

  get(): T | undefined {
    return this.#guard(() => this.#decode(this.medium.read(this.key)));
  }

  set(value: T | undefined): void {
    this.#writing = true;
    this.#guard(() => this.medium.write(this.key, this.#encode(value)));
    this.#writing = false;
  }

  /** Data that could not be read or seen looks empty too, and must stay. */
  seed(value: T | undefined): void {
    if (this.options.writeDefaults !== false && this.#peek() === null) this.set(value);
  }

  remove(): void {
    this.set(undefined);
  }

  #encode(value: T | undefined): string | null {
    if (value === undefined) return null;
    const text = encode(value, this.options);
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && this.#isUncheckedJson) {
      warnOfLostDate(this, value);
    }
    return text;
  }

  #decode(text: string | null): T | undefined {
    if (text === null) return undefined;
    const value = decode(text, this.options, this.caller.defaultValue);
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && this.#isUncheckedJson) {
      warnOfOtherKind(this, value);
    }
    return value;
  }

  /** With a schema or a serializer, the user has said what the text means. */
  get #isUncheckedJson(): boolean {
    return !this.options.schema && !this.options.serializer;
  }

  /** The stored text, `null` if there is none, or `undefined` if this page cannot know. */
  #peek(): string | null | undefined {
    try {
      return this.medium.read(this.key) ?? (this.medium.mayHide?.() ? undefined : null);
    } catch {
      // The medium is blocked, which `get` and `set` report.
      return undefined;
    }
  }

  #guard<R>(action: () => R): R | undefined {
    try {
      return action();
    } catch (failure) {
      this.#report(failure);
      return undefined;
    }
  }

  #report(failure: unknown): void {
    const error = toSluiceError(failure, this.name);
    if (!this.options.onError) return this.caller.takeError(error);
    try {
      this.options.onError(error);
    } catch (unhandled) {
      this.caller.takeError(unhandled);
    }
  }
}
