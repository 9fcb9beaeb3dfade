// A server tells its visitors apart with `AsyncLocalStorage`. Work that waits in a list which all
// renders share has to take its context along, or it would run in that of whoever empties the list.

declare const ngServerMode: boolean | undefined;

/** The part of Node's `AsyncResource` that is used here. */
export interface AsyncContext {
  runInAsyncScope(callback: () => void): void;
}

interface AsyncHooks {
  AsyncResource: new (type: string) => AsyncContext;
}

interface Runtime {
  process?: {getBuiltinModule?(id: string): AsyncHooks | undefined};
}

let asyncHooks: AsyncHooks | undefined;

/** `undefined` in a browser, and on a server that has no `node:async_hooks`. */
export function currentAsyncContext(): AsyncContext | undefined {
  // Angular's builder defines the flag. Where nobody has, only a browser has a document.
  if (typeof ngServerMode === 'undefined' ? typeof document === 'undefined' : ngServerMode) {
    // An `import` would fail in every browser's build.
    asyncHooks ??= (globalThis as Runtime).process?.getBuiltinModule?.('node:async_hooks');
    return asyncHooks && new asyncHooks.AsyncResource('ngx-sluice');
  }
  return undefined;
}

/** Lets a step that will run later keep the present context. */
export function withAsyncContext(step: () => void): () => void {
  const context = currentAsyncContext();
  return context ? () => context.runInAsyncScope(step) : step;
}
