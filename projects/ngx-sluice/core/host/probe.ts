/**
 * Lets a tool follow causes. A subject is anything that acts later than it was caused: a node, a
 * queued task, a postponed step or a request.
 */
export interface Probe {
  /** The node emitted, or its value changed, because of the present cause. */
  changed(node: object, value: unknown): void;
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

/** Runs `action` as an effect of `subject`. */
export function causedBy(subject: object, action: () => void): void {
  probe?.enter(subject);
  try {
    action();
  } finally {
    probe?.leave();
  }
}

/** Lets a step that will run later keep the present cause. */
export function withPresentCause(step: () => void): () => void {
  if (!probe) return step;
  probe.remember(step);
  return () => causedBy(step, step);
}
