import {describe} from '../engine/names';
import type {Node} from '../engine/node';

const warned = /* @__PURE__ */ new WeakSet<Node>();

/** Warns, once per store, that an emission went into a store whose links don't work yet. */
export function warnIfStoreIsIdle(emitter: Node): void {
  let store = emitter.owner;
  while (store && !store.isStore) store = store.owner;
  if (!store || store.initializedIn || store.completed || warned.has(store)) return;

  warned.add(store);
  console.warn(
    `${describe(emitter)} emitted, but ${describe(store)} was never initialized. ` +
      'Provide it with provideNgStore(), or call initialize().',
  );
}
