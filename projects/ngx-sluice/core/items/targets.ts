import {isObservable, type Subject} from 'rxjs';
import {SourceNode} from '../engine/source-node';
import {Lifecycle, nodeOf} from './lifecycle';

/** The node of an emitter or a writable state, the Subject itself, or nothing for anything else. */
export function toTarget(value: unknown): SourceNode | Subject<unknown> | undefined {
  if (value instanceof Lifecycle) {
    const node = nodeOf(value);
    return node instanceof SourceNode ? node : undefined;
  }
  return isObservable(value) && 'next' in value ? (value as Subject<unknown>) : undefined;
}
