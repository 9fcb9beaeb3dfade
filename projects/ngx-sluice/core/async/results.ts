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
  launch: EmitterNode;
  success: EmitterNode;
  fail: EmitterNode;
  finish: EmitterNode;
  state: StateNode;
  value: StateNode;
  error: StateNode;
}

export function showProgress({state}: Ports, inProgress: boolean): void {
  const data = state.value as AsyncData;
  if (data.inProgress !== inProgress) state.write({...data, inProgress});
}

export function showLaunch({state, error}: Ports): void {
  state.write({...(state.value as AsyncData), inProgress: true, successful: false, failed: false});
  error.write(undefined);
}

/** Shows a result in the group's states, and then emits it. */
export function announceResult(
  ports: Ports,
  successful: boolean,
  result: unknown,
  inProgress: boolean,
  fallback: unknown,
): void {
  const {successCounter, failCounter} = ports.state.value as AsyncData;
  ports.state.write({
    inProgress,
    successful,
    failed: !successful,
    successCounter: successCounter + +successful,
    failCounter: failCounter + +!successful,
  });
  ports.error.write(successful ? undefined : result);

  (successful ? ports.success : ports.fail).accept(result);
  if (!successful && fallback !== undefined) ports.success.accept(fallback);
  ports.finish.write(undefined);
}
