import type {StandardSchemaV1} from '@standard-schema/spec';
import type {SluiceError} from 'ngx-sluice/core';
import type {Serializer} from './serializer';

/** The settings that local storage, session storage and cookies share. */
export interface StoredValueOptions<T> {
  /** Takes the place of JSON: `plainText`, `superjson`, or one of your own. */
  serializer?: Serializer<NoInfer<Exclude<T, undefined>>>;
  /** Fills the fields that a stored object lacks from the state's default, at any depth. */
  mergeDefaults?: boolean;
  /** With `false`, connecting leaves an empty key empty. By default it gets the state's value. */
  writeDefaults?: boolean;
  /** Checks what is read, as the last step. It must be synchronous, and its output is used. */
  schema?: StandardSchemaV1<unknown, T>;
  /** Takes this part's errors, which are otherwise reported. */
  onError?: (error: SluiceError) => void;
}

/** The settings of `localStoragePart` and `sessionStoragePart`. */
export interface StoragePartOptions<T> extends StoredValueOptions<T> {
  /** A whole number that is stored with the value. Data without one counts as version 0. */
  version?: number;
  /** Upgrades the data of an older version. */
  migrate?: (old: unknown, fromVersion: number) => unknown;
}
