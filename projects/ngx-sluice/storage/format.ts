import type {StandardSchemaV1} from '@standard-schema/spec';
import type {SluiceError} from 'ngx-sluice/core';
import {attempt, Failure} from './failure';
import {toJson} from './json';

/** The settings of `localStoragePart` and `sessionStoragePart`. */
export interface StoragePartOptions<T> {
  /** A whole number that is stored with the value. Data without one counts as version 0. */
  version?: number;
  /** Upgrades the data of an older version. */
  migrate?: (old: unknown, fromVersion: number) => unknown;
  /** Checks what is read, after any migration. It must be synchronous, and its output is used. */
  schema?: StandardSchemaV1<unknown, T>;
  /** Takes this part's errors, which are otherwise reported. */
  onError?: (error: SluiceError) => void;
}

/** No JSON text starts like this, so no value can pass for an envelope. */
const ENVELOPE = /^v(\d+):/;

export function encode(value: unknown, {version}: StoragePartOptions<unknown>): string {
  return (version ? `v${version}:` : '') + toJson(value);
}

export function decode<T>(text: string, options: StoragePartOptions<T>): T {
  const {version = 0, migrate, schema} = options;
  const [envelope, digits] = ENVELOPE.exec(text) ?? ['', '0'];
  const stored = Number(digits);
  if (stored > version) {
    throw new Failure('storage-newer', `holds version ${stored}, which is newer than ${version}`);
  }

  let value = attempt<unknown>('storage-corrupt', 'is not valid JSON', () =>
    JSON.parse(text.slice(envelope.length)),
  );
  // Without `migrate`, a schema can still tell whether old data fits.
  if (stored < version && (migrate || !schema)) {
    value = attempt('storage-migration', `cannot be migrated from version ${stored}`, () => {
      if (!migrate) throw new Error('there is no migrate option');
      const migrated = migrate(value, stored);
      if (abandonPromise(migrated)) throw new Error('migrate must be synchronous');
      if (migrated === undefined) throw new Error('migrate returned nothing');
      return migrated;
    });
  }
  return schema ? validate(value, schema) : (value as T);
}

function validate<T>(value: unknown, schema: StandardSchemaV1<unknown, T>): T {
  const reason = 'does not pass its schema';
  const result = attempt('storage-schema', reason, () => schema['~standard'].validate(value));
  if (abandonPromise(result)) throw new Failure('async-schema', 'needs a synchronous schema');
  if (!result.issues) return result.value;
  const issues = result.issues.map(describeIssue).join('; ');
  throw new Failure('storage-schema', `${reason}: ${issues}`, result.issues);
}

function describeIssue({path = [], message}: StandardSchemaV1.Issue): string {
  const keys = path.map(step => String(typeof step === 'object' ? step.key : step));
  return keys.length ? `${message} (at ${keys.join('.')})` : message;
}

/** Whether `result` is a promise. Nobody will wait for it, so its rejection is silenced. */
function abandonPromise(result: unknown): result is Promise<unknown> {
  if (typeof (result as Partial<Promise<unknown>> | undefined)?.then !== 'function') return false;
  Promise.resolve(result).catch(() => undefined);
  return true;
}
