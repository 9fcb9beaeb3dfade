/** Resolves after the pending microtasks, and so after the states have flushed. */
export async function flush(): Promise<void> {
  for (let turn = 0; turn < 10; turn++) await Promise.resolve();
}
