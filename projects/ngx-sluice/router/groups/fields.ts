import {type Field, Place} from '../values/field';
import {inferCodec} from '../values/infer-codec';
import {stringCodec} from '../values/scalar-codecs';
import type {Settings, Values} from './settings';

/** A field for each key that the settings declare in one place. */
export function createFields(settings: Settings, place: Place, defaults: Values = {}): Field[] {
  const prefix = place === Place.QUERY ? (settings.urlPrefix ?? '') : '';
  return Object.entries(defaults).map(([key, initial]): Field => ({
    stateKey: key,
    urlName: prefix + (own(settings.urlKeys, key) ?? key),
    place,
    local: !!settings.withoutRoute || isExcluded(settings, key),
    initial,
    codec:
      place === Place.FRAGMENT ? stringCodec : (own(settings.codecs, key) ?? inferCodec(initial)),
    current: initial,
    inUrl: initial,
  }));
}

export function isExcluded({excludedParams}: Settings, key: string): boolean {
  return !!excludedParams?.includes(key);
}

/** A param may be called `constructor`, which every object inherits. */
export function own<T>(record: Record<string, T> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** An object with a value for each field, as users' code sees them. */
export function byKey<T>(
  fields: readonly Field[],
  valueOf: (field: Field, index: number) => T,
): Record<string, T> {
  return Object.fromEntries(fields.map((field, index) => [field.stateKey, valueOf(field, index)]));
}
