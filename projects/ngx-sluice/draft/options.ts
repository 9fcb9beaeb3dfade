import type {ObservableInput} from 'rxjs';
import type {DraftOptions} from './types';
import {type Fields, mapFields, withBlanks} from './values/fields';

/** A draft's options, without the types that only the public classes know. */
export type Options = DraftOptions<unknown, Fields, Fields, ObservableInput<unknown>>;

export function toDraft(options: Options, record: Fields): Fields {
  if (options.toDraft) return options.toDraft(record);
  // A class's getter is a field, but what every object inherits is not.
  const fields = mapFields(options.blank, (_, name) =>
    name in Object.prototype && !Object.hasOwn(record, name) ? undefined : record[name],
  );
  return withBlanks(fields, options.blank);
}

export function autosaveMsOf({autosaveMs}: Options): number | undefined {
  return typeof autosaveMs === 'function' ? autosaveMs() : autosaveMs;
}

export function isConflict(options: Options, error: unknown): boolean {
  return options.isConflict?.(error) ?? [409, 412].includes(statusOf(error));
}

/** The HTTP status of a failure, or 0 if it has none. */
export function statusOf(error: unknown): number {
  const status = (error as {status?: unknown} | null | undefined)?.status;
  return typeof status === 'number' ? status : 0;
}
