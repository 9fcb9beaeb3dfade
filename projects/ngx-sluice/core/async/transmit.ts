import {
  type MonoTypeOperatorFunction,
  Observable,
  type Subject,
  catchError,
  EMPTY,
  tap,
} from 'rxjs';
import {report} from '../errors/report';
import {SluiceError} from '../errors/sluice-error';
import type {AbstractTarget, Target, Writable} from '../items/link-types';
import {toTarget} from '../items/link-arguments';
import {assembling} from '../nodes/pipeline';
import {SourceNode} from '../nodes/source-node';
import {AbstractAsyncGroup, requestsOf} from './abstract-async-group';
import {Lane} from './queue';
import {Request} from './request';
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
  fail?: Target<never> | null,
  finish?: Writable<void> | AbstractTarget<void>,
): MonoTypeOperatorFunction<T>;
/** The same with the group's three type arguments, which are never inferred. */
export function transmit<L, S, F>(
  group: NoInfer<{launch: Writable<L>; success: Writable<S>; fail: Writable<F>}>,
): MonoTypeOperatorFunction<NoInfer<S>>;
/** The first form again, because `Parameters<typeof transmit>` sees only the last. */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- its place is what counts
export function transmit<T>(
  success: NoInfer<{readonly success: Target<T>; cancel(): unknown} | Target<T>>,
  fail?: Target<never> | null,
  finish?: Writable<void> | AbstractTarget<void>,
): MonoTypeOperatorFunction<T>;
export function transmit(
  success: unknown,
  fail?: unknown,
  finish?: unknown,
): MonoTypeOperatorFunction<unknown> {
  const isGroup = success instanceof AbstractAsyncGroup;
  const onValue = toEnd(isGroup ? success.success : success);
  const onError = fail ? toEnd(fail) : undefined;
  const onFinish = finish ? toEnd(finish) : undefined;
  const owner = ownerOf(onValue);
  // A group's `success` and `fail`, given one by one, are the group.
  const hasBothPorts = owner?.ports.successes === onValue && owner.ports.failures === onError;
  const requests = isGroup || hasBothPorts ? owner : undefined;

  const deliver = (request: Request, successful: boolean, result: unknown): void => {
    const end = successful ? onValue : onError;
    const tellTargets = (): void => {
      send(end, requests, result);
      send(onFinish, requests ?? ownerOf(end));
    };
    if (requests) requests.settle(request, successful, result, tellTargets);
    else tellTargets();
  };

  return source => {
    // Set if this operator is given to `effect` itself, and so carries the answers to all launches.
    const effect = assembling;

    return new Observable(subscriber => {
      const request = new Request();
      let stopped = false;
      const stop = (cancelled: boolean): void => {
        if (stopped) return;
        stopped = true;
        if (cancelled) effect?.restartOnCompletion(false);
        else if (effect) requests?.streams.expectNothing();
        subscriber.complete();
        requests?.streams.streamEnded(request);
      };
      request.stop = stop;
      const end = (): void => {
        if (!requests || stopped) return;
        requests.end(request);
        // The record may have results to deliver first, but the user's operators cannot wait.
        stop(false);
      };

      if (requests) {
        const isWanted = !!effect || requests.streams.streamStarted(request);
        // Not at once: a long `concatMap` queue would overflow the stack.
        if (!isWanted || requests.group.hasCompleted) {
          return requests.enqueue(Lane.CLEAN_UP, () => stop(false));
        }
        requests.add(request);
      }
      subscriber.add(end);

      source
        .pipe(
          tap({next: value => deliver(request, true, value), complete: end}),
          catchError((error: unknown) => {
            // The effect restarts first, so that it hears a launch from a subscriber of the failure.
            effect?.restartOnCompletion(true);
            if (effect) subscriber.complete();
            if (!onError && !requests) {
              report(error, effect?.node ?? (onValue instanceof SourceNode ? onValue : undefined));
            }
            deliver(request, false, error);
            end();
            return EMPTY;
          }),
        )
        .subscribe(subscriber);
    });
  };
}

function toEnd(value: unknown): NonNullable<End> {
  const target = toTarget(value);
  if (!target) throw new SluiceError('not-a-target');
  return target;
}

/** Skips the emitters of a group that has been `told` the result, and so emits on them itself. */
function send(end: End, told: Requests | undefined, value?: unknown): void {
  if (told && told === ownerOf(end)) return;
  if (end instanceof SourceNode) end.write(value);
  else end?.next(value);
}

/** The record of the async group that has this node as one of its own. */
function ownerOf(end: End): Requests | undefined {
  return end instanceof SourceNode ? requestsOf(end.innerDependency?.owner) : undefined;
}
