import type {EmitterNode} from '../nodes/emitter-node';
import type {StateNode} from '../nodes/state-node';

/** Where an async group's requests stand. */
export interface AsyncData {
  /** True from a launch until no request awaits its first result. */
  inProgress: boolean;
  /** Whether the last result since the last launch was a success. */
  successful: boolean;
  /** Whether the last result since the last launch was a failure. */
  failed: boolean;
  /** How many successes there have been. */
  successCounter: number;
  /** How many failures there have been. */
  failCounter: number;
}

export const IDLE: AsyncData = {
  inProgress: false,
  successful: false,
  failed: false,
  successCounter: 0,
  failCounter: 0,
};

/** The nodes of an async group. */
export interface Ports {
  launches: EmitterNode;
  successes: EmitterNode;
  failures: EmitterNode;
  finishes: EmitterNode;
  progress: StateNode;
  lastValue: StateNode;
  lastError: StateNode;
}

export function showProgress({progress}: Ports, inProgress: boolean): void {
  const data = progress.latest as AsyncData;
  if (data.inProgress !== inProgress) progress.write({...data, inProgress});
}

export function showLaunch({progress, lastError}: Ports): void {
  progress.write({
    ...(progress.latest as AsyncData),
    inProgress: true,
    successful: false,
    failed: false,
  });
  lastError.write(undefined);
}

/** Shows a result in the group's states, and then emits it. */
export function announceResult(
  ports: Ports,
  successful: boolean,
  result: unknown,
  inProgress: boolean,
  fallback: unknown,
): void {
  const {successCounter, failCounter} = ports.progress.latest as AsyncData;
  ports.progress.write({
    inProgress,
    successful,
    failed: !successful,
    successCounter: successful ? successCounter + 1 : successCounter,
    failCounter: successful ? failCounter : failCounter + 1,
  });
  ports.lastError.write(successful ? undefined : result);

  if (successful) {
    ports.successes.accept(result);
  } else {
    ports.failures.accept(result);
    if (fallback !== undefined) ports.successes.accept(fallback);
  }
  ports.finishes.write(undefined);
}
