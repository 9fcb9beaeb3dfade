import {noop} from 'rxjs';
import {probe} from '../host/probe';
import type {StateNode} from '../nodes/state-node';
import {type Lifecycle, nodeOf} from './lifecycle';

/**
 * Makes a state ask `read` for its value whenever a link, a data source or a tool needs it. Returns
 * the function that announces a change. It is no part of the node, so other states pay nothing.
 */
export function computeOnDemand(state: Lifecycle, read: () => unknown): () => void {
  const node = nodeOf<StateNode>(state);
  Object.defineProperty(node, 'latest', {get: read, set: noop});
  // Links read `latest` in the flush. Only a probe takes the value as it is committed.
  return () => node.commit(probe ? read() : undefined);
}
