import {computed, type Signal} from '@angular/core';

/** A signal holds its computation, which holds this. So it lives as long as a reader tracks it. */
class Cell<Key, T> {
  readonly #key: Key;
  readonly value: Signal<T>;

  constructor(key: Key, read: (key: Key) => T) {
    this.#key = key;
    this.value = computed(() => read(this.#key));
  }
}

/**
 * Gives each key a `computed` of `read`, which only its readers keep alive. A new one for each read
 * would be simpler, but Angular takes quadratic time for a reader whose signals differ in each run.
 */
export function signalPerKey<Key, T>(read: (key: Key) => T): (key: Key) => T {
  const cells = new Map<Key, WeakRef<Cell<Key, T>>>();
  const registry = new FinalizationRegistry<Key>(key => {
    if (!cells.get(key)?.deref()) cells.delete(key);
  });

  return key => {
    let cell = cells.get(key)?.deref();
    if (!cell) {
      cell = new Cell(key, read);
      cells.set(key, new WeakRef(cell));
      registry.register(cell, key);
    }
    return cell.value();
  };
}
