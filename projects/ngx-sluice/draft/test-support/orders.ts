import {signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {draftGroup, type DraftGroup, type DraftOptions} from 'ngx-sluice/draft';
import {query, queryGroup} from 'ngx-sluice/query';
import type {ObservableInput} from 'rxjs';
import {fakeTask, onPage, tick} from '../../query/test-support/app';
import {FakeSource} from '../../test-support/fake-source';

export interface Line {
  id?: number | string | null;
  sku: string;
  qty: number;
}
export interface Value {
  title: string;
  address: {city: string; zip: string};
  lines: Line[];
}
export interface Order extends Value {
  id: number;
  rev: number;
}
export type Draft = DraftGroup<Order, Value>;
export type Options = Partial<DraftOptions<number, Order, Value, ObservableInput<Order | void>>>;

export const CONFLICT = {status: 409};
export const refusal = (fields: Record<string, unknown>) => ({status: 422, fields});

export const BLANK: Value = freeze({title: '', address: {city: '', zip: ''}, lines: []});
export const [A, B, C] = freeze(['a', 'b', 'c'].map((sku, i) => ({id: i + 1, sku, qty: 1})));
export const VALUE: Value = freeze({
  title: 'Tea',
  address: {city: 'Bern', zip: '3'},
  lines: [A, B],
});

/** Frozen, so that a test fails if a record is mutated or tagged. */
export const order = (fields: Partial<Order> = {}): Order =>
  freeze({id: 1, rev: 1, ...VALUE, ...fields});

export function freeze<T>(value: T): T {
  if (typeof value === 'object' && value) Object.values(value).forEach(freeze);
  return Object.freeze(value);
}

/** A query and a `save` whose requests the test answers, and places to keep drafts. */
export function backend() {
  const loader = fakeTask<number, Order>();
  const saver = fakeTask<{value: Value; base?: Order; changes: Partial<Value>}, Order | void>();
  const orders = TestBed.runInInjectionContext(() => query(loader.task));
  const slots = new Map<number | undefined, FakeSource<string>>();
  const slot = (id: number | undefined) => {
    if (!slots.has(id)) slots.set(id, new FakeSource<string>());
    return slots.get(id) as FakeSource<string>;
  };
  const last = <T>(calls: T[]) => calls[calls.length - 1];

  /** Call it in an injection context. */
  const create = (id: () => number | undefined, options: Options = {}) => {
    const group = queryGroup(orders, id);
    const draft: Draft = draftGroup(group, {
      blank: BLANK,
      save: (value, {base, changes}) => saver.task({value, base, changes}),
      fieldErrors: error => (error as {fields?: Record<string, string>}).fields,
      ...options,
    });
    return {group, draft};
  };

  return {
    orders,
    loads: loader.calls,
    saves: saver.calls,
    slot,
    create,
    /** Answers the last load. */
    load: async (record = order()) => {
      await tick();
      expect(last(loader.calls).open).toBe(true);
      last(loader.calls).answer(record);
      await tick();
    },
    push: async (fields: Partial<Order>) => {
      orders.set(fields.id ?? 1, order({rev: 2, ...fields}));
      await tick();
    },
    /** Answers the last save with what it sent, a higher version and `fields`. */
    accept: async (fields: Partial<Order> = {}) => {
      const call = last(saver.calls);
      const {value, base} = call.input;
      call.answer(order({...base, ...value, rev: (base?.rev ?? 0) + 1, ...fields}));
      await tick();
    },
    refuse: async (error: unknown) => {
      last(saver.calls).fail(error);
      await tick();
    },
    open: async (first: number | undefined, options: Options = {}) => {
      const id = signal(first);
      const [page, leave] = onPage(() => create(id, options));
      await tick();
      return {...page, id, leave};
    },
  };
}

export type Backend = ReturnType<typeof backend>;

/** A page that has loaded order 1. */
export async function editing(options: Options | ((server: Backend) => Options) = {}) {
  const server = backend();
  const page = await server.open(1, typeof options === 'function' ? options(server) : options);
  await server.load();
  return {...server, ...page};
}

export const keeping = ({slot}: Backend): Options => ({keepIn: slot});

export function setLines(draft: Draft, change: (lines: Line[]) => Line[]): void {
  draft.value.update(value => ({...value, lines: change(value.lines)}));
}

export function editLine(draft: Draft, index: number, fields: Partial<Line>): void {
  setLines(draft, lines => lines.with(index, {...lines[index], ...fields}));
}

/** Whether the browser would ask before it closes the tab. */
export function warnsOnClose(): boolean {
  return !window.dispatchEvent(new Event('beforeunload', {cancelable: true}));
}
