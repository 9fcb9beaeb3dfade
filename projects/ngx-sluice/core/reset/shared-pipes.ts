// A shared pipe subscribes to its states once, for whoever comes first. So only that subscriber is
// known to follow them, and the others have to be found by the pipe that they have in common.

import type {Observable} from 'rxjs';
import {findNode} from '../host/node-key';
import {ForeignInput} from '../links/inputs';
import {DependencyLink} from '../links/stream';
import type {LinkEnd} from '../nodes/link';
import {StateNode} from '../nodes/state-node';
import {leadsTo} from '../scheduling/rank';

type Stream = Observable<unknown>;

/** Makes each of the states depend on those that it follows through a shared pipe. */
export function linkThroughSharedPipes(states: StateNode[]): void {
  const sourcesByPipe = new Map<Stream, LinkEnd[]>();
  const unlinked: ForeignInput[] = [];

  for (const input of states.flatMap(foreignInputsOf)) {
    const sources = sourcesOf(input);
    if (!sources.length) unlinked.push(input);
    else for (const pipe of unwind(input.source).pipes) sourcesByPipe.set(pipe, sources);
  }

  for (const input of unlinked) {
    const {pipes, origin} = unwind(input.source);
    const shared = pipes.map(pipe => sourcesByPipe.get(pipe)).find(sources => !!sources);
    const sources: unknown[] = shared ?? [findNode(origin)];
    if (sources.every(source => source instanceof StateNode)) dependOn(input, sources);
  }
}

function dependOn(input: ForeignInput, sources: StateNode[]): void {
  for (const source of sources) {
    if (leadsTo(input.target, source)) continue;
    new DependencyLink(source, input, input.target, false).open();
  }
}

function foreignInputsOf(state: StateNode): ForeignInput[] {
  return [...state.resources].filter(resource => resource instanceof ForeignInput);
}

function sourcesOf(input: ForeignInput): LinkEnd[] {
  const links = input.target.linksIn().filter(link => link.receiver === input);
  return links.map(link => link.source);
}

/** What each operator of a stream has made, last first, and the Observable that they started from. */
function unwind(stream: Stream): {pipes: Stream[]; origin: Stream} {
  const pipes: Stream[] = [];
  let origin = stream;
  for (let source = sourceOf(origin); source; source = sourceOf(origin)) {
    pipes.push(origin);
    origin = source;
  }
  return {pipes, origin};
}

function sourceOf(stream: Stream): Stream | undefined {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- RxJS 7 shows a pipe in no other way
  return stream.source;
}
