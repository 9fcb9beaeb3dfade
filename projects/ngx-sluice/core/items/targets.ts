import {isObservable, type Subject} from 'rxjs';
import {SourceNode} from '../engine/source-node';
import {Lifecycle, nodeOf} from './lifecycle';

/** The node of an emitter or a writable state, the Subject itself, or nothing for anything else. */
export function toTarget(value: unknown): SourceNode | Subject<unknown> | undefined {
  const target = value instanceof Lifecycle ? nodeOf(value) : value;
  return (value instanceof Lifecycle && target instanceof SourceNode) ||
    (isObservable(target) && 'next' in target)
    ? (target as SourceNode | Subject<unknown>)
    : undefined;
}
