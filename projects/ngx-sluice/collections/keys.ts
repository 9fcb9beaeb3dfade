import {SluiceError} from 'ngx-sluice/core';

declare const ngDevMode: unknown;

/** What tells a row from all others. */
export type RowKey = string | number;

/** The type of a row's `id`, or any key if it has none. */
export type IdOf<Row> = [Row] extends [{readonly id: infer Id extends RowKey}] ? Id : RowKey;

/** For rows that are not told apart by `id`. */
export interface KeyOptions<Row, Key extends RowKey> {
  /** Reads a row's key. By default, its `id`. */
  rowKey: (row: Row) => Key;
}

const EXPLANATIONS = {
  'missing-key': (): string =>
    'A row has no key. Give each row an id that is a string or a number, or pass a rowKey.',
  'duplicate-key': (key: string): string =>
    `Two rows have the key ${key}, so nothing was changed. Remove one, or pass a rowKey that tells them apart.`,
  'changed-key': (key: string): string =>
    `patch() would change the key ${key}, so nothing was changed. Remove the row, and put the new one.`,
};

/** Production builds drop the explanations. */
export function keyError(code: keyof typeof EXPLANATIONS, key?: RowKey): SluiceError {
  return new SluiceError(
    code,
    typeof ngDevMode === 'undefined' || ngDevMode
      ? EXPLANATIONS[code](JSON.stringify(key))
      : undefined,
  );
}

/** Reads keys with `rowKey`, or else from `id`. It throws for a row that has none. */
export function keyReader<Row, Key>(rowKey: ((row: Row) => Key) | undefined): (row: Row) => Key {
  const read = rowKey ?? ((row: Row): Key => (row as {id: Key}).id);
  return row => {
    const key = row === undefined || row === null ? undefined : read(row);
    // An object would match only itself, and so never the same row's next version.
    if (key === undefined || typeof key === 'object') throw keyError('missing-key');
    return key;
  };
}
