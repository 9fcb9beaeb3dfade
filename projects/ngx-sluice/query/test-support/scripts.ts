import fc from 'fast-check';

const numRuns = Number(process.env.MODEL_RUNS ?? 300);

/** How a model is run. `MODEL_RUNS` raises the number of runs. */
export const MODEL = {options: {seed: 13, numRuns}, timeoutMs: 60_000 + numRuns * 200};

/** Lists of steps, each as frequent as its weight, with a number from 0 to 7 for its choices. */
export function scripts<Name extends string>(weights: Record<Name, number>) {
  const names = Object.entries<number>(weights).flatMap(([name, weight]) =>
    Array<Name>(weight).fill(name as Name),
  );
  return fc.array(fc.tuple(fc.noBias(fc.constantFrom(...names)), fc.nat(7)), {
    maxLength: 60,
    size: 'max',
  });
}
