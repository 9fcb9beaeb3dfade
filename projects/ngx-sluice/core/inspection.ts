// What devtools may see of the graph.

import type {Unsubscribable} from 'rxjs';
import {requestsOf} from './async/abstract-async-group';
import {nameOf} from './errors/names';
import {type Probe, setProbe} from './host/probe';
import {type Lifecycle, nodeOf} from './items/lifecycle';
import {GroupNode} from './nodes/group-node';
import {Node} from './nodes/node';
import {SourceNode} from './nodes/source-node';
import {StateNode} from './nodes/state-node';

/** A store, a group, a state or an emitter. */
export interface Inspected {
  readonly owner: InspectedGroup | undefined;
  /** The public object, if it has been made. */
  readonly item: object;
  readonly name: string | undefined;
  /** 0 until it is initialized. */
  readonly initializedIn: number;
  readonly hasCompleted: boolean;
  onInit(callback: () => void): void;
  hold(resource: Unsubscribable): void;
}

export interface InspectedGroup extends Inspected {
  readonly children: readonly Inspected[];
  readonly collecting: boolean;
}

export interface InspectedSource extends Inspected {
  /** The sibling that it follows without a link. It comes first among the dependencies. */
  readonly innerDependency: Inspected | undefined;
  dependencies(): Inspected[];
  /** With `undefined` for each subscriber that is no item. */
  dependents(): Iterable<Inspected | undefined>;
}

export interface InspectedState extends InspectedSource {
  readonly latest: unknown;
  /** Grows with each change. */
  readonly version: number;
  /** Changes what its signal shows, and nothing else. */
  readonly updateSignal: ((value: unknown) => void) | undefined;
}

export const inspector = {
  inspect: (group: Lifecycle): InspectedGroup => nodeOf<GroupNode>(group),
  nameOf: (node: Inspected): string => nameOf(node),
  isNode: (value: unknown): value is Inspected => value instanceof Node,
  isGroup: (node: Inspected): node is InspectedGroup => node instanceof GroupNode,
  isSource: (node: Inspected): node is InspectedSource => node instanceof SourceNode,
  isState: (node: Inspected): node is InspectedState => node instanceof StateNode,
  /** For the `launch`, `success` or `fail` of an async group, that group's `launch`. */
  launchOf(node: Inspected): Inspected | undefined {
    if (!(node instanceof Node)) return undefined;
    const ports = requestsOf(node.owner)?.ports;
    if (!ports) return undefined;
    const emitters: Inspected[] = [ports.launches, ports.successes, ports.failures];
    return emitters.includes(node) ? ports.launches : undefined;
  },
  setProbe: (probe: Probe | undefined): void => setProbe(probe),
};
