/** Runs a function without the framework tracking the signals it reads. */
export let untrack = <T>(action: () => T): T => action();

export function setUntrack(next: typeof untrack): void {
  untrack = next;
}
