import type {Launcher} from '../async/launcher';
import {Lane} from '../async/queue';
import {Abort} from '../async/request';
import type {AbstractGroup} from '../groups/abstract-group';
import type {Store} from '../groups/store';
import {untrack} from '../host/untrack';
import {nodeOf} from '../items/lifecycle';
import type {ForeignInput} from '../links/inputs';
import {DependencyLink} from '../links/stream';
import {GroupNode} from '../nodes/group-node';
import type {Node} from '../nodes/node';
import {StateNode} from '../nodes/state-node';
import {Job, Task} from '../scheduling/flush';
import {schedule} from '../scheduling/scheduler';
import {linkThroughSharedPipes} from './shared-pipes';

/** Resets every state in a store or group, cancels its requests and clears their caches. */
export function resetStore(storeOrGroup: Store | AbstractGroup): void {
  const node = nodeOf(storeOrGroup);
  untrack(() => {
    linkThroughSharedPipes(statesIn(node));
    reset(node);
  });
}

function statesIn(node: Node): StateNode[] {
  if (node instanceof GroupNode) return node.children.flatMap(statesIn);
  return node instanceof StateNode ? [node] : [];
}

/** Not a method of the nodes, so that it is shaken out with `resetStore`. */
function reset(node: Node): void {
  if (node instanceof GroupNode) {
    const launcher = node.controller as Launcher | undefined;
    if (launcher) resetRequests(launcher);
    for (const child of node.children) reset(child);
  } else if (node instanceof StateNode) {
    node.write(node.initial);
    deriveAgain(node);
  }
}

function resetRequests(launcher: Launcher): void {
  const {requests} = launcher;
  requests.enqueue(Lane.COMMANDS, () => {
    requests.cancel(Abort.CANCELLED);
    launcher.last = undefined;
    // Inside a subscriber, what was asked for before the reset has only had its turn now.
    const {progress, lastValue, lastError} = requests.ports;
    for (const state of [progress, lastValue, lastError]) state.write(state.initial);
  });
  launcher.invalidate([]);
}

/** A state that follows other states alone is derived again, even if those don't change. */
function deriveAgain(state: StateNode): void {
  if (!state.dependencies().every(source => source instanceof StateNode)) return;

  const piped = new Set<ForeignInput>();
  for (const link of state.linksIn()) {
    if (link instanceof DependencyLink) piped.add(link.receiver);
    else if (link.source instanceof StateNode) link.source.replayTo(link, true);
  }
  // An Observable repeats its value only to a new subscription, which is not needed if one comes.
  const {version} = state;
  for (const input of piped) {
    const subscribeAgain = (): void => {
      if (state.version === version) input.subscribe();
    };
    schedule(new Task(state, Job.DELIVER, subscribeAgain));
  }
}
