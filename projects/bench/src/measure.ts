import {deepStrictEqual} from 'node:assert';

/** Does one round of work, and returns its result for checking. */
export type Round = () => unknown;

export type Table = Record<string, Record<string, string>>;

const WARM_UP_ROUNDS = 10;
const ROUNDS = 31;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function times<T>(count: number, create: (index: number) => T): T[] {
  return Array.from({length: count}, (_, index) => create(index));
}

export async function timed(round: Round): Promise<[milliseconds: number, result: unknown]> {
  const start = performance.now();
  const result = await round();
  return [performance.now() - start, result];
}

/** The median time of each contestant's rounds. They take turns, in rotating order. */
export async function race(contestants: Round[], expected: unknown): Promise<number[]> {
  const samples = contestants.map((): number[] => []);
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const turn of contestants.keys()) {
      const index = (turn + round + WARM_UP_ROUNDS) % contestants.length;
      const [milliseconds, result] = await timed(contestants[index]);
      deepStrictEqual(result, expected);
      if (round >= 0) samples[index].push(milliseconds);
      await nextTask();
    }
  }
  return samples.map(median);
}

/** Lets timers run, such as the change detection that a round has scheduled. */
export function nextTask(): Promise<void> {
  return new Promise(resolve => setTimeout(resolve, 1));
}

export async function usedHeap(): Promise<number> {
  for (let pass = 0; pass < 3; pass++) {
    await nextTask();
    gc?.();
  }
  return process.memoryUsage().heapUsed;
}

export function comparison(
  ours: number,
  theirs: number,
  unit: string,
  target?: number,
): Table[string] {
  const ratio = ours / theirs;
  return {
    'ngx-sluice': `${ours.toPrecision(3)} ${unit}`,
    other: `${theirs.toPrecision(3)} ${unit}`,
    ratio: ratio.toPrecision(2),
    target: target === undefined ? '' : `${target}${ratio > target ? ' (missed)' : ''}`,
  };
}
