/** What a framework gives the items of one store. The core itself knows no framework. */
export interface Scope {
  /** On a server, identifies the render that the store belongs to. Each has its own flush. */
  readonly render: object | undefined;
  /** Runs a hook or an `onInit` callback in the store's context. */
  enter(callback: () => void): void;
  report(error: unknown): void;
  /** The `Cookie` header of the request that is being rendered, if the application provides it. */
  requestCookies(): string | undefined;
  /** Keeps the application unstable until the returned function is called. */
  block(): (() => void) | undefined;
  /** Whether what is being constructed right now shares the store's lifetime. */
  isCurrent(): boolean;
}

/** Anything that may belong to a store with a scope. */
export interface Scoped {
  readonly scope: Scope | undefined;
}
