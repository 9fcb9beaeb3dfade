import {defaultAt} from './defaults';
import {kindOf} from './json';

/** What each state has been told, so that typing does not repeat it at every key. */
const given = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/** What the warnings need to know of a slot. They are for development only. */
interface NamedSlot {
  readonly name: string;
  readonly caller: {readonly defaultValue?: unknown};
}

/** Warns of stored JSON that is of another kind than the state's default. */
export function warnOfOtherKind(slot: NamedSlot, value: unknown): void {
  const kinds = [kindOf(value), kindOf(slot.caller.defaultValue)];
  const [stored, expected] = kinds;
  if (stored === expected || kinds.includes('Null') || kinds.includes('Undefined')) return;
  const forText = expected === 'String' ? ', or {serializer: plainText} if it is always text' : '';
  warn(
    slot,
    `holds JSON of type ${stored}, but the state's default is of type ${expected}. ` +
      `The state takes it as it is. Give the part a schema that says what it may hold${forText}.`,
  );
}

/** Warns of a date that was written where reading will not restore it. */
export function warnOfLostDate(slot: NamedSlot, value: unknown): void {
  const path = findLostDate(value, slot.caller.defaultValue);
  if (!path) return;
  warn(
    slot,
    `was given a Date${path.length ? ` at ${path.join('.')}` : ''}, which will come back as text. ` +
      "Put a Date at the same place in the state's default, or give the part a schema " +
      'that restores it, or a serializer such as superjson.',
  );
}

function findLostDate(value: unknown, initial: unknown): string[] | undefined {
  if (kindOf(value) === 'Date') return kindOf(initial) === 'Date' ? undefined : [];
  // The fields of an object with `toJSON` are not what is stored.
  if (typeof value !== 'object' || !value || 'toJSON' in value) return undefined;
  for (const [key, field] of Object.entries(value)) {
    const path = findLostDate(field, defaultAt(initial, key));
    if (path) return [key, ...path];
  }
  return undefined;
}

function warn({name, caller}: NamedSlot, message: string): void {
  const messages = given.get(caller) ?? new Set();
  if (messages.has(message)) return;
  messages.add(message);
  given.set(caller, messages);
  console.warn(`${name} ${message}`);
}
