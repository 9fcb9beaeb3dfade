import {AbstractItem, Store, ɵisPlainObject} from 'ngx-sluice/core';

const MAX_DEPTH = 20;
const MAX_VALUES = 20_000;
const MORE = '…';

/** Copies any value as plain JSON data, with a description for what JSON cannot hold. */
export function snapshot(value: unknown): unknown {
  return new Copier().copy(() => value);
}

/** Makes one copy, and cuts it off where it grows too deep or too large. */
class Copier {
  /** The objects whose copies are under way, outermost first. */
  readonly #ancestors: object[] = [];
  #valuesLeft = MAX_VALUES;

  /** It reads the value itself, because a getter may throw. */
  copy(read: () => unknown): unknown {
    this.#valuesLeft--;
    const depth = this.#ancestors.length;
    try {
      const value = read();
      if (typeof value !== 'object' || value === null) return copyPrimitive(value);
      if (this.#ancestors.includes(value)) return '[Circular]';
      if (depth === MAX_DEPTH) return MORE;
      this.#ancestors.push(value);
      return this.#copyObject(value);
    } catch {
      return '[Unreadable]';
    } finally {
      this.#ancestors.length = depth;
    }
  }

  #copyObject(value: object): unknown {
    if (Array.isArray(value)) return this.#copyItems(value);
    if (ɵisPlainObject(value)) return this.#copyFields(value);
    if (value instanceof Map) return {'[Map]': this.#copyItems(value)};
    if (value instanceof Set) return {'[Set]': this.#copyItems(value)};
    if (value instanceof Error) {
      return this.#copyFields(value, ['name', 'message', ...Object.keys(value)]);
    }
    if (value instanceof Date && Number.isNaN(value.getTime())) return '[Invalid Date]';

    const {toJSON} = value as {toJSON?: () => unknown};
    if (typeof toJSON === 'function') return this.copy(() => toJSON.call(value));
    return isOpaque(value) ? `[${value.constructor.name}]` : this.#copyFields(value);
  }

  #copyItems(items: Iterable<unknown>): unknown[] {
    const copies: unknown[] = [];
    for (const item of items) {
      if (this.#valuesLeft <= 0) return [...copies, MORE];
      copies.push(this.copy(() => item));
    }
    return copies;
  }

  #copyFields(value: object, keys: string[] = Object.keys(value)): unknown {
    const fields: [string, unknown][] = [];
    for (const key of keys) {
      if (this.#valuesLeft <= 0) {
        fields.push([MORE, MORE]);
        break;
      }
      fields.push([key, this.copy(() => Reflect.get(value, key))]);
    }
    return Object.fromEntries(fields);
  }
}

/** Elements, events, files and stores lead to the whole application, or show nothing of use. */
function isOpaque(value: object): boolean {
  const isBuiltIn = Object.prototype.toString.call(value) !== '[object Object]';
  return isBuiltIn || value instanceof AbstractItem || value instanceof Store;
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
      // JSON gives 0 back for -0, and a jump compares the two trees.
      if (Object.is(value, -0)) return 0;
      return Number.isFinite(value) ? value : `[${value}]`;
    default:
      return value;
  }
}
