import type {Field, Place} from '../values/field';
import {inferCodec} from '../values/infer-codec';
import {stringCodec} from '../values/scalar-codecs';
import type {Settings, Values} from './settings';

/** A field for each key that the settings declare. */
export function createFields(settings: Settings): Field[] {
  const prefix = settings.urlPrefix ?? '';
  const fieldsIn = (place: Place, defaults: Values = {}): Field[] =>
    Object.entries(defaults).map(([key, initial]) => ({
      key,
      name: (place === 'query' ? prefix : '') + (own(settings.urlKeys, key) ?? key),
      place,
      local: !!settings.withoutRoute || isExcluded(settings, key),
      initial,
      codec: own(settings.codecs, key) ?? inferCodec(initial),
    }));

  return [
    ...fieldsIn('query', settings.initialQueryParams),
    ...fieldsIn('path', settings.initialParams),
  ];
}

export function createFragmentField({withoutRoute}: Settings): Field {
  const local = !!withoutRoute;
  return {key: '#', name: '#', place: 'fragment', local, initial: null, codec: stringCodec};
}

export function isExcluded({excludedParams}: Settings, key: string): boolean {
  return !!excludedParams?.includes(key);
}

/** A param may be called `constructor`, which every object inherits. */
export function own<T>(record: Record<string, T> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}
