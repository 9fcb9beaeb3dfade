import type {StandardSchemaV1} from '@standard-schema/spec';
import {countLostDates, parseTimestamp, withDates, withMissingFields} from './defaults';
import {attempt, Failure} from './failure';
import {kindOf, toJson} from './json';
import type {StoragePartOptions} from './options';
import {isPromise, validate} from './schema';
import type {Serializer} from './serializer';

/** No JSON text starts like this, so no value can pass for a version. */
const VERSION_MARK = /^v(\d+):/;
/** Text that starts like this and is no JSON was cut off or damaged. */
const START_OF_JSON = /^\s*["{[]/;
/** What other code leaves behind when it stores a value that it does not have. */
const NO_VALUE = ['', 'undefined'];

/** The text that is stored for a value. */
export function encode<T>(value: T, {version, serializer}: StoragePartOptions<T>): string {
  const body = serializer ? stringify(value, serializer) : toJson(value);
  return version ? `v${version}:${body}` : body;
}

/** The value that a stored text stands for, to a state whose default is `initial`. */
export function decode<T>(text: string, options: StoragePartOptions<T>, initial: unknown): T {
  const {version = 0, serializer, mergeDefaults, schema} = options;
  const migrate = options.migrate?.bind(options);
  const stored = read(text, options, initial);
  let {value} = stored;

  // Without `migrate`, a schema can still tell whether old data fits.
  if (stored.version < version && (migrate || !schema)) {
    value = attempt(
      'storage-migration',
      `cannot be migrated from version ${stored.version}`,
      () => {
        if (!migrate) throw new Error('there is no migrate option');
        return requireValue('migrate', migrate(stored.value, stored.version));
      },
    );
  }
  if (mergeDefaults) value = withMissingFields(value, initial);

  const dated = serializer ? value : withDates(value, initial);
  return schema ? applySchema(schema, value, dated) : (dated as T);
}

/** A schema may expect a timestamp's text, to make the date itself, or it may expect the date. */
function applySchema<T>(schema: StandardSchemaV1<unknown, T>, value: unknown, dated: unknown): T {
  const output = validate(schema, new Set([value, dated]));
  const lost = dated === value ? 0 : countLostDates(dated, output);
  if (!lost) return output;
  try {
    // A schema with a fallback accepts the text even if it expects the date.
    const ofDates = validate(schema, new Set([dated]));
    return countLostDates(dated, ofDates) < lost ? ofDates : output;
  } catch {
    return output;
  }
}

function read<T>(
  text: string,
  {version = 0, serializer}: StoragePartOptions<T>,
  initial: unknown,
): {version: number; value: unknown} {
  const [mark, digits] = VERSION_MARK.exec(text) ?? ['', '0'];
  if (serializer && mark && !version) {
    try {
      // Unlike JSON, a serializer's own text may start like a version mark.
      return {version, value: parse(text, serializer)};
    } catch {
      // So it is a version mark after all.
    }
  }

  const stored = Number(digits);
  if (stored > version) {
    throw new Failure('storage-newer', `holds version ${stored}, which is newer than ${version}`);
  }
  const body = text.slice(mark.length);
  if (serializer) return {version: stored, value: parse(body, serializer)};
  return {version: stored, value: parseJson(body, !mark && isBareText(body, initial))};
}

function parseJson(text: string, orKeepText: boolean): unknown {
  return attempt<unknown>('storage-corrupt', 'is not valid JSON', () => {
    try {
      return JSON.parse(text);
    } catch (error) {
      if (orKeepText) return text;
      throw error;
    }
  });
}

/** Other code and servers store strings and timestamps without JSON's quotes. */
function isBareText(text: string, initial: unknown): boolean {
  if (kindOf(initial) === 'Date') return !!parseTimestamp(text);
  return typeof initial === 'string' && !NO_VALUE.includes(text) && !START_OF_JSON.test(text);
}

function parse(text: string, serializer: Serializer): unknown {
  return attempt('storage-corrupt', 'cannot be read by its serializer', () =>
    requireValue('parse', serializer.parse(text)),
  );
}

function stringify(value: unknown, serializer: Serializer): string {
  return attempt('storage-unserializable', 'cannot be written by its serializer', () => {
    const text = requireValue('stringify', serializer.stringify(value));
    if (typeof text !== 'string') throw new Error('stringify must return a string');
    return text;
  });
}

/** Checks what the user's function of that name returned. */
function requireValue(name: string, result: unknown): unknown {
  if (result === undefined) throw new Error(`${name} returned nothing`);
  if (!isPromise(result)) return result;
  // Nobody will wait for it, so its rejection is silenced.
  Promise.resolve(result).catch(() => undefined);
  throw new Error(`${name} must be synchronous`);
}
