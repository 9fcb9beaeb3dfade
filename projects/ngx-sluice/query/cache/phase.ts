// Where an entry's load stands, and every way from one phase to the next. An entry stops the load of
// the phase that it leaves, unless the next one has it too.

import type {Failure} from '../errors';
import type {Load} from './load';

/** A load is owed. */
interface Owing<T> {
  /** A loader that has answered and keeps emitting. It goes unheard until it is replaced. */
  readonly load?: Load<T>;
  /** The next load replaces another, and so is let finish. */
  readonly insists?: boolean;
  readonly failure?: Failure;
}

/** A load has left, and has yet to answer. */
interface Running<T> {
  readonly load: Load<T>;
  readonly insists: boolean;
  readonly followsFailure: boolean;
}

export type Phase<T> =
  /** A load starts once somebody wants it and no edit is in the way. */
  | ({readonly name: 'stale'} & Owing<T>)
  /** It starts at the end of this tick, so that many causes make one request. */
  | ({readonly name: 'due'} & Owing<T>)
  | ({readonly name: 'loading'} & Running<T>)
  /** Its answer is outdated already. It will be shown, and one more load follows. */
  | ({readonly name: 'overtaken'} & Running<T>)
  /** The loader has answered, and may have more. */
  | {readonly name: 'streaming'; readonly load: Load<T>}
  | {readonly name: 'resolved'; readonly load?: undefined}
  | {readonly name: 'failed'; readonly load?: undefined; readonly failure: Failure}
  /** It is shown, but was removed. Only a request for this very entry loads it again. */
  | {readonly name: 'removed'; readonly load?: undefined};

export const STALE = {name: 'stale'} as const;
export const REMOVED = {name: 'removed'} as const;
export const RESOLVED = {name: 'resolved'} as const;

export function isRunning<T>(phase: Phase<T>): phase is Phase<T> & {load: Load<T>} {
  return phase.name === 'loading' || phase.name === 'overtaken';
}

/** The server's data has changed. */
export function invalidated<T>(phase: Phase<T>): Phase<T> {
  switch (phase.name) {
    case 'loading':
      return phase.insists ? {...phase, name: 'overtaken'} : {name: 'stale', insists: true};
    case 'streaming':
    case 'resolved':
    case 'failed':
      return {...phase, name: 'stale'};
    default:
      return phase;
  }
}

/** Somebody asks for this very entry. */
export function requested<T>(phase: Phase<T>): Phase<T> {
  return phase.name === 'removed' ? STALE : invalidated(phase);
}

export function scheduled<T>(phase: Phase<T>): Phase<T> {
  return phase.name === 'stale' ? {...phase, name: 'due'} : phase;
}

/** Nobody wants the load just now, or an edit is in its way. */
export function heldBack<T>(phase: Phase<T>): Phase<T> {
  if (isRunning(phase)) return STALE;
  return phase.name === 'due' ? {...phase, name: 'stale'} : phase;
}

export function started<T>(phase: Phase<T>, load: Load<T>): Phase<T> {
  const {insists = false, failure}: Owing<T> = phase;
  return {name: 'loading', load, insists, followsFailure: !!failure};
}

export function answered<T>(phase: Phase<T>, load: Load<T>): Phase<T> {
  if (phase.name === 'overtaken') return {name: 'stale', load, insists: true};
  return {name: 'streaming', load};
}

export function failed<T>(phase: Phase<T>, failure: Failure): Phase<T> {
  // A second failure is shown, or a server that is down would look like one that is slow.
  const getsAnotherTry = phase.name === 'overtaken' && !phase.followsFailure;
  if (getsAnotherTry) return {name: 'stale', failure, insists: true};
  if (phase.name === 'stale' || phase.name === 'due') return {name: 'stale', failure};
  return {name: 'failed', failure};
}

/** The loader has no more to say. */
export function closed<T>(phase: Phase<T>): Phase<T> {
  if (phase.name === 'stale' || phase.name === 'due') return {...phase, load: undefined};
  return RESOLVED;
}

/** An answer was given by `set`. It beats one that is on its way, and a stream is heard again. */
export function overwritten<T>(phase: Phase<T>): Phase<T> {
  if (isRunning(phase) || !phase.load) return RESOLVED;
  return {name: 'streaming', load: phase.load};
}

/** The last observer has left. */
export function abandoned<T>(phase: Phase<T>): Phase<T> {
  return phase.name === 'resolved' || phase.name === 'failed' ? phase : STALE;
}
