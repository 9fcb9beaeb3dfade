import {probe} from '../host/probe';
import {currentZone, microtaskOwner, type Zone} from '../host/zone';
import {ANSWER_LOOP_LIMIT, Flush, type Task} from './flush';
import {type Ranked, walk} from './rank';

/** The flush that tasks join while it is on the call stack. */
interface Active {
  readonly flush: Flush;
  /** The one that it interrupts. */
  readonly outer: Active | undefined;
  /** Whether it belongs to an initialization. */
  readonly forNewLinks: boolean;
  /** The nodes that `catchUp` has looked at, which keeps its work linear. */
  checked?: Set<unknown>;
}

/** A flush that waits for its microtask. */
interface Waiting {
  readonly flush: Flush;
  /** Who was last asked to run that microtask. */
  askedOf: unknown;
}

let active: Active | undefined;

/**
 * By server render, because a microtask runs in the async context of whoever queued it. All other
 * tasks share the flush under `undefined`.
 */
const waiting = /* @__PURE__ */ new Map<object | undefined, Waiting>();

/** Has a task run in the flush under way, or else in a microtask. */
export function schedule(task: Task): void {
  probe?.remember(task);
  task.zone = currentZone();
  const flush = active?.flush ?? requestFlush(task.node.scope?.render, task.zone);
  if (task.queued) return;
  task.queued = true;
  flush.add(task);
}

/** Each zone queues a microtask of its own, so no write depends on someone else's being run. */
function requestFlush(render: object | undefined, zone: Zone | undefined): Flush {
  let entry = waiting.get(render);
  if (!entry) waiting.set(render, (entry = {flush: new Flush(), askedOf: null}));

  const owner = zone && microtaskOwner(zone);
  if (entry.askedOf !== owner) {
    entry.askedOf = owner;
    queueFlush(render, entry.flush);
  }
  return entry.flush;
}

function queueFlush(render: object | undefined, flush: Flush): void {
  void Promise.resolve().then(() => {
    if (waiting.get(render)?.flush !== flush) return;
    waiting.delete(render);
    activate(flush, false);
  });
}

/** Flushes what `action` schedules before returning, and leaves earlier writes to their microtask. */
export function inOwnFlush(action: (flush: Flush) => void): void {
  activate(new Flush(), true, action);
}

function activate(flush: Flush, forNewLinks: boolean, action?: (flush: Flush) => void): void {
  const outer = active;
  active = {flush, outer, forNewLinks};
  try {
    action?.(flush);
    flush.run();
  } finally {
    active = outer;
  }
}

export function isFlushing(): boolean {
  return !!active?.flush.running;
}

/** Says that a request has answered. */
export function noteAnswer(): void {
  if (active) active.flush.loopLimit = ANSWER_LOOP_LIMIT;
}

/** Brings other flushes forward into the active one, if they may still change one of `states`. */
export function catchUp(states: Ranked[]): void {
  if (!active || !(active.outer ?? waiting.size)) return;
  const others = [active.outer, ...waiting.values()].flatMap(other =>
    other && !other.flush.isEmpty ? other.flush : [],
  );
  if (!others.length) return;

  const ancestors = [...walk(states, 'dependencies', (active.checked ??= new Set()))];
  // A new link is given a state's latest value, so it need not wait for that state's own task.
  const awaited = active.forNewLinks ? ancestors : [...states, ...ancestors];
  for (const other of others) {
    if (awaited.some(node => other.hasTaskOf(node))) active.flush.takeOver(other);
  }
}

/** Calls back in a microtask, once no state has a change left to deliver. */
export function afterFlush(callback: () => void): void {
  void Promise.resolve().then(() => {
    if (!waiting.size) return callback();
    // A failed `fakeAsync` test may have thrown its microtask away.
    if (waiting.has(undefined)) requestFlush(undefined, currentZone());
    afterFlush(callback);
  });
}
