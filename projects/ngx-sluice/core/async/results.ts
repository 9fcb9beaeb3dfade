import type {EmitterNode} from '../engine/emitter-node';
import {probe} from '../engine/host';
import type {StateNode} from '../engine/state-node';
import type {Request} from './request';

/** Where an async group's requests stand. */
export interface AsyncData {
  /** True from a launch until no request awaits its first result. */
  inProgress: boolean;
  /** Whether the last result since the last launch was a success. */
  successful: boolean;
  /** Whether the last result since the last launch was a failure. */
  failed: boolean;
  successCounter: number;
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

export function patchState({state}: Ports, changes: Partial<AsyncData>): void {
  state.push({...(state.value as AsyncData), ...changes});
}

/** Emits a launch, and makes it the cause of its request's results, however late they come. */
export function emitLaunch({launch}: Ports, input: unknown, request: Request): void {
  launch.send(input);
  probe?.enter(launch);
  probe?.remember(request);
  probe?.leave();
}

/** Shows a result in the group's states, and then emits it. */
export function announce(
  ports: Ports,
  successful: boolean,
  result: unknown,
  inProgress: boolean,
  fallback: unknown,
): void {
  const {successCounter, failCounter} = ports.state.value as AsyncData;
  patchState(ports, {
    inProgress,
    successful,
    failed: !successful,
    successCounter: successCounter + +successful,
    failCounter: failCounter + +!successful,
  });

  if (successful) {
    ports.success.take(result);
  } else {
    ports.error.push(result);
    ports.fail.take(result);
    if (fallback !== undefined) ports.success.take(fallback);
  }
  ports.finish.push(undefined);
}
