import type {Node} from './node';

/** What a framework gives the items of one store. The core itself knows no framework. */
export interface Scope {
  /** Runs a hook or an `onInit` callback in the store's context. */
  run(callback: () => void): void;
  report(error: unknown): void;
  /** The `Cookie` header of the request that is being rendered, if the application provides it. */
  requestCookies(): string | undefined;
  /** Keeps the application unstable until the returned function is called. */
  block(): (() => void) | undefined;
  /** Whether what is being constructed right now shares the store's lifetime. */
  isCurrent(): boolean;
}

/**
 * Lets a tool follow causes. A subject is anything that acts later than it was caused: a state, a
 * queued task, a held delivery or a request.
 */
export interface Probe {
  /** The node emitted, or its value changed, because of the present cause. */
  changed(node: Node, value: unknown): void;
  /** The present cause is why `subject` will act. */
  remember(subject: object): void;
  /** What happens until the matching `leave` is caused by `subject`. */
  enter(subject: object): void;
  leave(): void;
}

export let probe: Probe | undefined;

export function setProbe(next: Probe | undefined): void {
  probe = next;
}

/** Runs a function without the framework tracking the signals it reads. */
export let untrack = <T>(action: () => T): T => action();

export function setUntrack(next: typeof untrack): void {
  untrack = next;
}
