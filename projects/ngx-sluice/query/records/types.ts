import type {QueryEdit} from '../types';

/** Any query. `Query` itself is invariant, so no instance of it stands for all. */
interface SomeQuery {
  fetch(input: never): Promise<unknown>;
}

/** A query whose answer is a record or a list of them, or has one of these in the named field. */
export type RecordSource = SomeQuery | readonly [query: SomeQuery, field: string];

type AnswerOf<Q> = Q extends {fetch(input: never): Promise<infer T>} ? NonNullable<T> : never;
type RowsIn<T> = T extends readonly (infer Row)[] ? Extract<Row, object> : Extract<T, object>;

/** The rows of these sources, each as its own query types it. */
export type RowAt<Source> = Source extends readonly [infer Q, infer Field]
  ? RowsIn<AnswerOf<Q>[Field & keyof AnswerOf<Q>]>
  : RowsIn<AnswerOf<Source>>;

/** The fields that any of these rows has. */
export type FieldsOf<Row> = {
  [Name in Row extends unknown ? keyof Row : never]?: Row extends unknown
    ? Row[Name & keyof Row]
    : never;
};

/** The fields of an answer that are a record or a list of them. */
type RecordField<T> = {
  [Name in keyof T]-?: [RowsIn<T[Name]>] extends [never] ? never : Name;
}[keyof T];

/** The same sources, where a field has to hold records. */
export type Checked<Sources extends readonly RecordSource[]> = {
  [Index in keyof Sources]: Sources[Index] extends readonly [infer Q, string]
    ? readonly [query: Q, field: RecordField<AnswerOf<Q>>]
    : Sources[Index];
};

/** Where one kind of record is, and how its rows are told apart. */
export interface RecordsOptions<Sources extends readonly RecordSource[]> {
  /** The queries that hold it. Nothing else is searched. */
  in: Sources & NoInfer<Checked<Sources>>;
  /** A value that grows with each change of a row. A row then never goes back to a lower one. */
  version?: (row: NoInfer<RowAt<Sources[number]>>) => Version | null | undefined;
}

export type Version = number | bigint | string | Date;

/**
 * One kind of record, in every query that holds it. A `Row` is one as some query has it, and a
 * `Pushed` is what `put` takes.
 */
export interface Records<Row, Key = number | string, Pushed = Row> {
  /** Updates each row wherever it is, with the fields given. It adds to no list. */
  put(rows: Pushed | readonly Pushed[]): void;
  /** Takes rows out of lists, and removes their own entries. */
  remove(keys: Key | readonly Key[]): void;
  /** Describes an optimistic edit of rows, by some fields or by a function that gives them. */
  edit(
    keys: Key | readonly Key[],
    change: FieldsOf<Row> | ((row: Row) => FieldsOf<Row>),
  ): QueryEdit;
  /** Describes an optimistic removal. */
  editRemove(keys: Key | readonly Key[]): QueryEdit;
}
