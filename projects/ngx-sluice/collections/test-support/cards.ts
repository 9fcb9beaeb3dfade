import {effect, Injector} from '@angular/core';
import {TestBed} from '@angular/core/testing';

export interface Card {
  id: number;
  title: string;
  rank: number;
}

export const card = (id: number, fields: Partial<Card> = {}): Card => ({
  id,
  title: `card ${id}`,
  rank: id,
  ...fields,
});

/** Cards with the ids from 1 to `count`. */
export const cardsUpTo = (count: number) => Array.from({length: count}, (_, at) => card(at + 1));

export const idsOf = (rows: readonly {id: number}[]) => rows.map(row => row.id);

/** Reads in an effect, as a template would. The result takes what it has read since the last call. */
export function watch<T>(read: () => T): () => T[] {
  const seen: T[] = [];
  effect(() => seen.push(read()), {injector: TestBed.inject(Injector)});
  TestBed.tick();
  seen.length = 0;
  return () => {
    TestBed.tick();
    return seen.splice(0);
  };
}

/** How a property test is run. `MODEL_RUNS` raises the number of runs. */
export const RUNS = {seed: 25, numRuns: Number(process.env.MODEL_RUNS ?? 200)};
