import {computed, type Signal, untracked} from '@angular/core';
import {ɵcontentKey, ɵequals} from 'ngx-sluice/core';
import {type QueryGroup, ɵEntryHandle, ɵshownBy} from 'ngx-sluice/query';
import type {Fields} from './values/fields';

/** The record that a draft is about. */
export interface Subject {
  /** `unknown` while the input cannot be read, as before a component has its inputs. */
  readonly kind: 'unknown' | 'new' | 'existing';
  /** The query or signal that it comes from. */
  readonly origin: object;
  /** Tells it from the other existing records of its origin. */
  readonly key?: string;
  readonly input?: unknown;
  /** A signal that is `undefined` stands for a new record, or has yet to get one. */
  readonly mayBeLoading?: boolean;
  /** Only a query's record has one, and so can be stored and reloaded. */
  readonly entry?: ɵEntryHandle<unknown>;
  /** Its newest version, without optimistic edits. */
  record(): Fields | undefined;
}

/** Where a draft's records come from. */
export interface Source {
  readonly subject: Signal<Subject>;
  /** Reads what changes when the present record does. */
  track(): void;
}

export function subjectWithoutRecord(kind: 'unknown' | 'new', origin: object): Subject {
  return {kind, origin, record: () => undefined};
}

export function isSameSubject(a: Subject, b: Subject): boolean {
  return a.kind === b.kind && a.origin === b.origin && a.key === b.key;
}

/** A record's `id`. A record is often an instance or has a prototype, so any object will do. */
export function idOf(record: unknown): unknown {
  return (record as {id?: unknown} | null | undefined)?.id ?? undefined;
}

export function isPlainId(value: unknown): value is string | number {
  return typeof value === 'string' || typeof value === 'number';
}

/** Whether a subject is the record that a draft has just created. */
export function leadsTo(subject: Subject, created: Fields): boolean {
  const id = idOf(created);
  const record = subject.record();
  if (record) return id === undefined ? ɵequals(record, created) : ɵequals(idOf(record), id);
  // An id in a URL is text.
  const named = idOf(subject.input) ?? subject.input;
  return isPlainId(id) && isPlainId(named) && String(id) === String(named);
}

export function sourceOf(source: QueryGroup<unknown, unknown> | (() => unknown)): Source {
  return typeof source === 'function' ? signalSource(source) : querySource(source);
}

function querySource(group: QueryGroup<unknown, unknown>): Source {
  const {query, target} = ɵshownBy(group) as NonNullable<ReturnType<typeof ɵshownBy>>;
  const subject = computed((): Subject => {
    const {key, input, failure} = target();
    if (key === undefined) return subjectWithoutRecord(failure ? 'unknown' : 'new', query);
    const entry = new ɵEntryHandle(query, {key, input});
    return {
      kind: 'existing',
      origin: query,
      key,
      input,
      entry,
      record: () => asRecord(entry.read()),
    };
  });
  return {subject, track: () => group.confirmed()};
}

function signalSource(read: () => unknown): Source {
  const state = computed((): {record?: Fields; isUnreadable?: boolean; mayBeLoading?: boolean} => {
    try {
      const value = read();
      return {record: asRecord(value), mayBeLoading: value === undefined};
    } catch {
      // A required input that is not set yet, or a resource that has failed.
      return {isUnreadable: true};
    }
  });
  const describe = (): Subject => {
    const {record, isUnreadable, mayBeLoading} = state();
    if (!record)
      return {...subjectWithoutRecord(isUnreadable ? 'unknown' : 'new', read), mayBeLoading};
    const input = idOf(record);
    const present = (): Fields | undefined => {
      const now = untracked(state).record;
      return ɵequals(idOf(now), input) ? now : undefined;
    };
    return {kind: 'existing', origin: read, key: ɵcontentKey(input), input, record: present};
  };
  const equal = (a: Subject, b: Subject): boolean =>
    isSameSubject(a, b) && a.mayBeLoading === b.mayBeLoading;
  return {subject: computed(describe, {equal}), track: state};
}

/** An empty body is `null` for `HttpClient`, and some servers answer with a word or a flag. */
export function asRecord(value: unknown): Fields | undefined {
  return typeof value === 'object' && value ? (value as Fields) : undefined;
}
