import {untracked} from '@angular/core';
import {SluiceError, ɵguard} from 'ngx-sluice/core';
import {GONE} from '../cache/change';
import {createEdit} from '../query-edit';
import type {QueryEdit} from '../types';
import {idOf} from '../values/rows';
import {share} from '../values/share';
import {type Holder, type Row, type RowChange, withFields} from './holder';
import type {Version} from './types';

declare const ngDevMode: unknown;

/** The untyped work behind `records`. */
export class RecordSet {
  constructor(
    private readonly holders: Holder[],
    private readonly keyOf: (row: Row) => unknown,
    private readonly versionOf: ((row: Row) => Version | null | undefined) | undefined,
  ) {}

  put(rows: Row[]): void {
    const pushes = new Map<unknown, Row[]>();
    for (const row of rows) {
      const key = this.#requireKey(row);
      const ofKey = pushes.get(key) ?? [];
      // A copy, because it may be applied again, to an answer that is on its way.
      ofKey.push(withFields(row, {}));
      pushes.set(key, ofKey);
    }
    this.#update(row => {
      const ofKey = pushes.get(this.keyOf(row));
      return ofKey ? ofKey.reduce((result, push) => this.#takePush(result, push), row) : row;
    });
  }

  remove(keys: Set<unknown>): void {
    this.#update(this.#removal(keys));
    for (const holder of this.holders) untracked(() => this.#invalidateEmbedded(holder, keys));
  }

  edit(keys: Set<unknown>, change: (row: Row) => Row): QueryEdit {
    return this.#edit('edit', row => (keys.has(this.keyOf(row)) ? merge(row, change(row)) : row));
  }

  editRemove(keys: Set<unknown>): QueryEdit {
    return this.#edit('editRemove', this.#removal(keys));
  }

  /** A new answer, with each row that is older than the one before it brought up to that. */
  keepNewer(holder: Holder, previous: unknown, answer: unknown): unknown {
    const keep = (): unknown => {
      const known = new Map(holder.rowsIn(previous).map(row => [this.keyOf(row), row]));
      return holder.change(answer, row => {
        const earlier = known.get(this.keyOf(row));
        return earlier && this.#isOlder(row, earlier) ? earlier : row;
      });
    };
    return ɵguard(keep, holder.cache.host) ?? answer;
  }

  #takePush(row: Row, push: Row): Row {
    return this.#isOlder(push, row) ? row : merge(row, push);
  }

  /** A row that does not say its version is older than nothing. */
  #isOlder(row: Row, other: Row): boolean {
    const version = this.versionOf?.(row) ?? NaN;
    const otherVersion = this.versionOf?.(other) ?? NaN;
    return version < otherVersion;
  }

  #removal(keys: Set<unknown>): RowChange {
    return row => (keys.has(this.keyOf(row)) ? GONE : row);
  }

  #update(change: RowChange): void {
    untracked(() => {
      for (const holder of this.holders)
        holder.cache.update({apply: answer => holder.change(answer, change)});
    });
  }

  #edit(method: string, change: RowChange): QueryEdit {
    return createEdit(method, () => {
      const ends = this.holders.map(holder =>
        holder.cache.applyEdit({apply: answer => holder.change(answer, change)}),
      );
      return outcome => ends.forEach(end => end(outcome));
    });
  }

  /** Only the server knows what becomes of an answer whose field has lost its record. */
  #invalidateEmbedded(holder: Holder, keys: Set<unknown>): void {
    holder.cache.forEach(entry => {
      const embedded = holder.embeddedIn(entry.layers.stored);
      if (embedded.some(row => keys.has(this.keyOf(row)))) entry.invalidate();
    });
  }

  #requireKey(row: Row | null | undefined): unknown {
    const key = row ? this.keyOf(row) : undefined;
    if (key !== undefined && key !== null) return key;
    throw new SluiceError(
      'missing-key',
      typeof ngDevMode === 'undefined' || ngDevMode
        ? 'put() was given a row without a key, and has changed nothing. Give each row its id, or give records() a rowKey.'
        : undefined,
    );
  }
}

/** The row itself if it has these fields already. Otherwise their unchanged parts stay. */
function merge(row: Row, fields: Row): Row {
  let result = row;
  for (const name of Object.keys(fields)) {
    const value = share(row[name], fields[name], idOf);
    if (!Object.is(value, row[name])) result = withFields(result, {[name]: value});
  }
  return result;
}
