declare const ngDevMode: unknown;

/** The part of a zone.js zone that is used here. */
export interface Zone {
  run(callback: () => void): void;
  get(key: string): unknown;
}

/** `undefined` without zone.js. */
export function currentZone(): Zone | undefined {
  return (globalThis as {Zone?: {current: Zone}}).Zone?.current;
}

/**
 * Who would run a microtask that is queued now. `fakeAsync` takes over a zone for a while,
 * and throws its microtasks away if the test fails.
 */
export function microtaskOwner(zone: Zone | undefined): unknown {
  if (!zone) return globalThis;
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    return zone.get('FakeAsyncTestZoneSpec') ?? zone;
  }
  return zone;
}
