import {DestroyRef} from '@angular/core';
import {cacheOf} from '../create-query';
import {injectFor} from '../host';
import type {Query} from '../types';
import {Holder, type Row} from './holder';
import {RecordSet} from './record-set';
import type {FieldsOf, Records, RecordsOptions, RecordSource, RowAt, Version} from './types';

type AnyQuery = Query<unknown, unknown>;
type RowOf<Sources extends readonly RecordSource[]> = RowAt<Sources[number]>;
type IdOf<Row> = Row extends {readonly id: infer Id} ? Id : never;

/** Rows without an `id` need a `rowKey`. */
type KeyedById<Row> = [Row] extends [{readonly id: unknown}] ? unknown : {rowKey: never};

interface UntypedOptions {
  in: readonly RecordSource[];
  rowKey?: (row: never) => unknown;
  version?: (row: never) => Version | null | undefined;
}

/**
 * Changes one kind of record in all the queries that hold it. It needs an injection context.
 *
 * @example
 * readonly order = records({in: [this.one, [this.list, 'rows']], version: row => row.rev});
 * // events.subscribe(row => this.order.put(row));
 */
export function records<const Sources extends readonly RecordSource[], Key>(
  options: RecordsOptions<Sources> & {rowKey: (row: NoInfer<RowOf<Sources>>) => Key},
): Records<RowOf<Sources>, Key, FieldsOf<RowOf<Sources>>>;
/** The same for rows that are told apart by their `id`. */
export function records<const Sources extends readonly RecordSource[]>(
  options: RecordsOptions<Sources> & NoInfer<KeyedById<RowOf<Sources>>>,
): Records<
  RowOf<Sources>,
  IdOf<RowOf<Sources>>,
  FieldsOf<RowOf<Sources>> & {readonly id: IdOf<RowOf<Sources>>}
>;
export function records(options: UntypedOptions): Records<Row, unknown> {
  const destroyRef = injectFor(records, DestroyRef);
  const holders = holdersOf(options.in);
  const keyOf = (options.rowKey ?? (({id}: Row) => id)) as (row: Row) => unknown;
  const versionOf = options.version as ((row: Row) => Version) | undefined;
  const set = new RecordSet(holders, keyOf, versionOf);
  if (versionOf) for (const holder of holders) guardVersions(set, holder, destroyRef);

  return {
    put: rows => set.put(toList(rows)),
    remove: keys => set.remove(new Set(toList(keys))),
    edit: (keys, change) =>
      set.edit(new Set(toList(keys)), typeof change === 'function' ? change : () => change),
    editRemove: keys => set.editRemove(new Set(toList(keys))),
  };
}

/** One for each query, however many of its fields are named. */
function holdersOf(sources: readonly RecordSource[]): Holder[] {
  const holders = new Map<AnyQuery, Holder>();
  for (const source of sources) {
    const [query, field] = toList<unknown>(source) as [AnyQuery, string?];
    const holder = holders.get(query) ?? new Holder(cacheOf(query));
    holder.places.push(field);
    holders.set(query, holder);
  }
  return [...holders.values()];
}

/** Keeps an answer or a `set` from taking a row back, for as long as the injector lives. */
function guardVersions(set: RecordSet, holder: Holder, destroyRef: DestroyRef): void {
  const {reconcilers} = holder.cache;
  const keepNewer = (previous: unknown, answer: unknown): unknown =>
    set.keepNewer(holder, previous, answer);
  reconcilers.add(keepNewer);
  destroyRef.onDestroy(() => reconcilers.delete(keepNewer));
}

function toList<T>(oneOrMany: T | readonly T[]): T[] {
  return Array.isArray(oneOrMany) ? (oneOrMany as T[]) : [oneOrMany as T];
}
