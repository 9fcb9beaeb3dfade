import {currentAsyncContext} from '../host/async-context';
import {currentOrigin} from '../host/origin';
import {probe} from '../host/probe';
import {currentZone, microtaskOwner, type Zone} from '../host/zone';
import {ANSWER_LOOP_LIMIT, Flush, type Task} from './flush';
import {type Ranked, upstream, walk} from './rank';

declare const ngDevMode: unknown;

/** The flush that tasks join, while it is on the call stack. */
let active: Flush | undefined;
/** The flush that it interrupts. */
let interrupted: Flush | undefined;

/**
 * The flushes that wait for their microtask. The stores of each server render have their own, which
 * keeps them in its async context even on a server that cannot capture one for each task. All other
 * tasks share the flush under `undefined`.
 */
const waiting = /* @__PURE__ */ new Map<object | undefined, Flush>();

/** Has a task run in the flush under way, or else in a microtask. */
export function schedule(task: Task): void {
  probe?.remember(task);
  task.zone = currentZone();
  task.context = currentAsyncContext();
  task.origin = currentOrigin();
  const flush = active ?? requestFlush(task.node.render, task.zone);
  if (task.queued) return;
  task.queued = true;
  flush.add(task);
}

/** Each zone queues a microtask of its own, so no write depends on someone else's being run. */
function requestFlush(render: object | undefined, zone: Zone | undefined): Flush {
  const flush = waiting.get(render) ?? new Flush();
  const owner = microtaskOwner(zone);
  if (flush.microtaskOwner !== owner) queueFlush(flush, render, owner);
  return flush;
}

function queueFlush(flush: Flush, render: object | undefined, owner: unknown): void {
  flush.microtaskOwner = owner;
  waiting.set(render, flush);
  void Promise.resolve().then(() => {
    if (waiting.get(render) !== flush) return;
    waiting.delete(render);
    runFlush(flush);
  });
}

/** Runs `action`, and then the flush with all that the action has scheduled. */
export function runFlush(flush: Flush, action?: () => void): void {
  const outer = interrupted;
  interrupted = active;
  active = flush;
  try {
    action?.();
    flush.drain();
  } finally {
    active = interrupted;
    interrupted = outer;
  }
}

export function isFlushing(): boolean {
  return !!active?.running;
}

/** Says that a request has answered. */
export function noteAnswer(): void {
  if (active) active.loopLimit = ANSWER_LOOP_LIMIT;
}

/** Brings other flushes forward into the active one, if they may still change one of `states`. */
export function catchUp(states: Ranked[]): void {
  if (!active) return;
  const flushes = interrupted ? [interrupted, ...waiting.values()] : [...waiting.values()];
  const others = flushes.filter(other => other.filled > 0);
  if (!others.length) return;

  active.checked ??= new Set();
  const ancestors = [...walk(states, upstream, active.checked)];
  // A new link is given a state's latest value, so it need not wait for that state's own task.
  const awaited = active.isInitialization ? ancestors : [...states, ...ancestors];
  for (const other of others) if (other.hasTaskOfAny(awaited)) active.takeOver(other);
}

/** Calls back in a microtask, once no state has a change left to deliver. */
export function afterFlush(callback: () => void): void {
  void Promise.resolve().then(() => {
    if (!waiting.size) return callback();
    // A failed `fakeAsync` test may have thrown its microtask away.
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      if (waiting.has(undefined)) requestFlush(undefined, currentZone());
    }
    afterFlush(callback);
  });
}
