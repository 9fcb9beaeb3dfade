/**
 * On whose behalf the present writes are made: a mark for each `withOrigin` around them, the
 * innermost last. A task takes it along, so it also holds for what links make of those writes.
 */
export type Origin = readonly object[] | undefined;

/** Marks what this user has not done: a stored value, another tab's write or a server's merge. */
export const OUTSIDE = {};

let origin: Origin;

export function currentOrigin(): Origin {
  return origin;
}

export function setOrigin(next: Origin): void {
  origin = next;
}

export function withOrigin<T>(mark: object, action: () => T): T {
  const outer = origin;
  origin = [...(outer ?? []), mark];
  try {
    return action();
  } finally {
    origin = outer;
  }
}
