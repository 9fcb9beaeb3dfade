import {
  catchError,
  EMPTY,
  type MonoTypeOperatorFunction,
  Observable,
  type Subject,
  tap,
} from 'rxjs';
import {assembling} from '../engine/pipeline';
import {SourceNode} from '../engine/source-node';
import {report} from '../errors/report';
import {SluiceError} from '../errors/sluice-error';
import type {EmitterOrSubject, Target} from '../items/link-types';
import {toTarget} from '../items/targets';
import {AbstractAsyncGroup} from './abstract-async-group';
import type {Request} from './request';
import type {Requests} from './requests';

type End = SourceNode | Subject<unknown> | undefined;

/**
 * Sends a request's values and its error to an async group, or to separate targets. The values
 * pass on and the error becomes completion, so the effect around it lives.
 *
 * @example
 * launch.effect(switchMap(page => api.list(page).pipe(transmit(group))));
 */
export function transmit<T>(
  success: NoInfer<{readonly success: Target<T>; cancel(): unknown} | Target<T>>,
  fail?: EmitterOrSubject<never> | null,
  finish?: EmitterOrSubject<void>,
): MonoTypeOperatorFunction<T> {
  const isGroup = success instanceof AbstractAsyncGroup;
  const onValue = toEnd(isGroup ? success.success : success);
  const onError = fail ? toEnd(fail) : undefined;
  const onFinish = finish && toEnd(finish);
  const owner = requestsOf(onValue);
  // A group's `success` and `fail`, given one by one, are the group.
  const requests =
    isGroup || (owner?.ports.success === onValue && owner.ports.fail === onError)
      ? owner
      : undefined;

  const deliver = (successful: boolean, result: unknown, request: Request): void => {
    const end = successful ? onValue : onError;
    requests?.settle(successful, result, request);
    send(end, requests, result);
    send(onFinish, requests ?? requestsOf(end));
  };

  return source => {
    // Set if this operator is given to `effect` itself, and so carries the answers to all launches.
    const effect = assembling;

    return new Observable(subscriber => {
      const request: Request = {
        stop: cancelled => {
          if (cancelled) effect?.revive(false);
          else if (effect && requests) requests.handover.expecting = false;
          subscriber.complete();
          requests?.handover.release(request);
        },
      };
      const end = (): void => requests?.remove(request);
      if (requests && !admit(requests, request, !effect)) return;
      subscriber.add(end);

      source
        .pipe(
          tap(value => deliver(true, value, request)),
          catchError((error: unknown) => {
            // The effect restarts first, so that it hears a launch from a subscriber of the failure.
            effect?.revive(true);
            if (effect) subscriber.complete();
            if (!onError && !requests) {
              report(error, effect?.node ?? (onValue instanceof SourceNode ? onValue : undefined));
            }
            deliver(false, error, request);
            return EMPTY;
          }),
          tap({complete: end}),
        )
        .subscribe(subscriber);
    });
  };
}

/** Records a stream, or stops it if it comes too late. */
function admit(requests: Requests, request: Request, ownLaunch: boolean): boolean {
  const {group, handover} = requests;
  if (ownLaunch) handover.claim(request);
  if (group.completed || (request.launched && handover.cancelled)) {
    handover.expecting = false;
    requests.inTurn(() => request.stop?.(false));
    return false;
  }
  requests.add(request);
  requests.refresh();
  return true;
}

function toEnd(value: unknown): NonNullable<End> {
  const target = toTarget(value);
  if (!target) throw new SluiceError('not-a-target');
  return target;
}

/** Skips the emitters of a group that has been `told` the result, and so emits on them itself. */
function send(end: End, told: Requests | undefined, value?: unknown): void {
  if (told && told === requestsOf(end)) return;
  if (end instanceof SourceNode) end.push(value);
  else end?.next(value);
}

/** The record of the async group that has this node as one of its own. */
function requestsOf(end: End): Requests | undefined {
  return (end as SourceNode | undefined)?.driver?.owner?.requests as Requests | undefined;
}
