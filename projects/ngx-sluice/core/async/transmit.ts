import {type MonoTypeOperatorFunction, Observable, type Observer} from 'rxjs';
import {assembling} from '../engine/pipeline';
import {SourceNode} from '../engine/source-node';
import {SluiceError} from '../errors/sluice-error';
import {report} from '../errors/report';
import {nodeOf} from '../items/lifecycle';
import type {EmitterOrSubject, Target} from '../items/link-types';
import {toTarget} from '../items/targets';
import {AbstractAsyncGroup, type AsyncGroupNode} from './abstract-async-group';

/**
 * Sends a request's values and its error to an async group, or to separate targets. The values
 * pass on and the error becomes completion, so the effect around it lives.
 *
 * @example
 * launch.effect(switchMap(page => api.list(page).pipe(transmit(group))));
 */
export function transmit<T>(
  success: NoInfer<{readonly success: EmitterOrSubject<T>; cancel(): unknown} | Target<T>>,
  fail?: EmitterOrSubject<never> | null,
  finish?: EmitterOrSubject<void>,
): MonoTypeOperatorFunction<T> {
  const requests =
    success instanceof AbstractAsyncGroup ? nodeOf<AsyncGroupNode>(success).requests : undefined;
  const onSuccess = requests ? undefined : sender(success);
  const onFail = fail ? sender(fail) : undefined;
  const onFinish = finish && sender(finish);
  const reporter = toTarget(success);

  return source => {
    // Set if this operator is given to `effect` itself, and so comes after the flattening one.
    const effect = assembling;

    return new Observable(subscriber => {
      const end = (failed: boolean): void => {
        effect?.revive(failed);
        subscriber.complete();
      };
      const observer: Observer<unknown> = {
        next: value => {
          onSuccess?.(value);
          onFinish?.(undefined);
          subscriber.next(value as T);
        },
        error: (error: unknown) => {
          if (onFail) onFail(error);
          else if (!requests)
            report(error, reporter instanceof SourceNode ? reporter : effect?.node);
          onFinish?.(undefined);
          end(true);
        },
        complete: () => subscriber.complete(),
      };
      if (!requests) return source.subscribe(observer);

      const request = requests.claim(source, observer, () => end(false), !!effect);
      return () => requests.remove(request);
    });
  };
}

function sender(value: unknown): (value: unknown) => void {
  const target = toTarget(value);
  if (!target) throw new SluiceError('not-a-target');
  return result => (target instanceof SourceNode ? target.push(result) : target.next(result));
}
