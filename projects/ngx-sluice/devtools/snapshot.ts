import {AbstractItem, Store, ɵisPlainObject} from 'ngx-sluice/core';

const MAX_DEPTH = 20;
const MAX_VALUES = 20_000;
const MORE = '…';

/** Copies any value as plain JSON data, with a description for what JSON cannot hold. */
export function snapshot(root: unknown): unknown {
  const ancestors: object[] = [];
  let budget = MAX_VALUES;

  const copy = (read: () => unknown): unknown => {
    budget--;
    const depth = ancestors.length;
    try {
      const value = read();
      if (typeof value !== 'object' || !value) return copyPrimitive(value);
      if (ancestors.includes(value)) return '[Circular]';
      if (depth === MAX_DEPTH) return MORE;
      ancestors.push(value);
      return copyObject(value);
    } catch {
      return '[Unreadable]';
    } finally {
      ancestors.length = depth;
    }
  };

  const copyEach = <T, R>(items: Iterable<T>, copyOne: (item: T) => R, more: R): R[] => {
    const copies: R[] = [];
    for (const item of items) {
      if (budget <= 0) return [...copies, more];
      copies.push(copyOne(item));
    }
    return copies;
  };

  const copyItems = (items: Iterable<unknown>): unknown[] =>
    copyEach(items, item => copy(() => item), MORE);

  const copyFields = (value: object, keys = Object.keys(value)): unknown =>
    Object.fromEntries(
      copyEach<string, [string, unknown]>(keys, key => [key, copy(() => Reflect.get(value, key))], [
        MORE,
        MORE,
      ]),
    );

  const copyObject = (value: object): unknown => {
    if (Array.isArray(value)) return copyItems(value);
    if (ɵisPlainObject(value)) return copyFields(value);
    if (value instanceof Map) return {'[Map]': copyItems(value)};
    if (value instanceof Set) return {'[Set]': copyItems(value)};
    if (value instanceof Error)
      return copyFields(value, ['name', 'message', ...Object.keys(value)]);
    if (value instanceof Date && Number.isNaN(+value)) return '[Invalid Date]';

    const {toJSON} = value as {toJSON?: () => unknown};
    if (typeof toJSON === 'function') return copy(() => toJSON.call(value));
    // Elements, events, files and stores lead to the whole application, or show nothing of use.
    const opaque =
      Object.prototype.toString.call(value) !== '[object Object]' ||
      value instanceof AbstractItem ||
      value instanceof Store;
    return opaque ? `[${value.constructor.name}]` : copyFields(value);
  };

  return copy(() => root);
}

function copyPrimitive(value: unknown): unknown {
  switch (typeof value) {
    case 'undefined':
      return '[undefined]';
    case 'function':
      return '[Function]';
    case 'bigint':
      return `[${value.toString()}n]`;
    case 'symbol':
      return `[${value.toString()}]`;
    case 'number':
      // Adding 0 turns -0 into the 0 that JSON gives back.
      return Number.isFinite(value) ? value + 0 : `[${value}]`;
    default:
      return value;
  }
}
