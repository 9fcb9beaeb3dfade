import {isObservable, type Subject} from 'rxjs';
import {misuse} from '../errors/misuse';
import {findNode} from '../host/node-key';
import type {Source} from '../links/inputs';
import type {Reducer} from '../links/joins';
import {SourceNode} from '../nodes/source-node';
import {Lifecycle, nodeOf} from './lifecycle';

/** Splits the arguments of a linking method. A state is a function too, but never the reducer. */
export function splitReducer(args: unknown[]): [ends: unknown[], reducer?: Reducer] {
  const last = args.at(-1);
  const endsInReducer = args.length > 1 && typeof last === 'function' && !findNode(last);
  return endsInReducer ? [args.slice(0, -1), last as Reducer] : [args];
}

/** Throws for a value that is no source, and for an item that has completed. */
export function toSources(values: unknown[], target: SourceNode): Source[] {
  target.assertAlive();
  return values.map(value => {
    const stream = findNode(value) ?? (value as {$?: unknown} | undefined)?.$ ?? value;
    if (stream instanceof SourceNode) stream.assertAlive();
    else if (!isObservable(stream)) throw misuse('not-a-source', target);
    return stream;
  });
}

/** The node of an emitter or a writable state, the Subject itself, or nothing for anything else. */
export function toTarget(value: unknown): SourceNode | Subject<unknown> | undefined {
  if (value instanceof Lifecycle) {
    const node = nodeOf(value);
    return node instanceof SourceNode ? node : undefined;
  }
  return isObservable(value) && 'next' in value ? (value as Subject<unknown>) : undefined;
}
