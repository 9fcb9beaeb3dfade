declare const ngDevMode: unknown;

/** The part of a zone.js zone that is used here. The build would rename an interface's members. */
export type Zone = {
  run(callback: () => void): void;
  get(key: string): unknown;
};

/** `undefined` without zone.js. */
export function currentZone(): Zone | undefined {
  return (globalThis as {Zone?: {current: Zone}}).Zone?.current;
}

/**
 * Who would run a microtask that is queued now. `fakeAsync` takes over a zone for a while,
 * and throws its microtasks away if the test fails.
 */
export function microtaskOwner(zone: Zone | undefined): unknown {
  const inDevelopment = typeof ngDevMode === 'undefined' || ngDevMode;
  return (inDevelopment && zone?.get('FakeAsyncTestZoneSpec')) || zone || globalThis;
}
