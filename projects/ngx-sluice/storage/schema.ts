import type {StandardSchemaV1} from '@standard-schema/spec';
import {ɵvalidateNow} from 'ngx-sluice/core';
import {attempt, Failure} from './failure';

const REASON = 'does not pass its schema';

/** The schema's output for the first of these readings of the stored data that it accepts. */
export function validate<T>(schema: StandardSchemaV1<unknown, T>, readings: Set<unknown>): T {
  let issues: readonly StandardSchemaV1.Issue[] = [];
  for (const value of readings) {
    const result = attempt('storage-schema', REASON, () => ɵvalidateNow(schema, value));
    if (!result) throw new Failure('async-schema', 'needs a synchronous schema');
    if (!result.issues) return result.value;
    issues = result.issues;
  }
  throw new Failure('storage-schema', `${REASON}: ${issues.map(describe).join('; ')}`, issues);
}

function describe({path = [], message}: StandardSchemaV1.Issue): string {
  const keys = path.map(step => String(typeof step === 'object' ? step.key : step));
  return keys.length ? `${message} (at ${keys.join('.')})` : message;
}

/** Also true for the promises of zone.js and of other realms. */
export function isPromise(result: unknown): result is Promise<unknown> {
  return typeof (result as Partial<Promise<unknown>> | undefined)?.then === 'function';
}
