import fc from 'fast-check';
import {after, useFakeClock, wait} from '../test-support/app';
import {FILTER_GROUPS, openFilters} from '../test-support/filter-groups';

useFakeClock();

const RUNS = Number(process.env['MODEL_RUNS'] ?? 60);
const DEFAULTS = {min: 0, max: 4, size: 1};
type Filters = typeof DEFAULTS;
const KEYS = ['min', 'max', 'size'] as const;

const inOrder = ({min, max}: Filters) => min <= max;
const isLucky = (value: number) => value !== 3;

const key = fc.constantFrom(...KEYS);
const value = fc.integer({min: 0, max: 6});
const action = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      kind: fc.constant('enter'),
      key,
      value: fc.oneof(value, fc.constant('x')),
    }),
  },
  {weight: 2, arbitrary: fc.record({kind: fc.constantFrom('patch', 'link', 'clear'), key, value})},
  fc.record({kind: fc.constantFrom('back', 'forward', 'disable for a while', 'refuse', 'allow')}),
);
const script = fc.array(fc.tuple(action, fc.constantFrom(null, 0, 100, 300)), {
  maxLength: 20,
  size: 'max',
});

describe.each(FILTER_GROUPS)('%s', (_, create) => {
  it(
    'never emits what breaks a rule or a validator, and at rest holds input only for an error',
    async () => {
      const property = fc.asyncProperty(
        script,
        fc.subarray([...KEYS]),
        async (steps, debounced) => {
          const page = await openFilters(create, {
            initialQueryParams: DEFAULTS,
            rules: [{keys: ['min', 'max'], check: inOrder}],
            checks: {max: isLucky, size: isLucky},
            asyncChecks: {min: () => after(80, true)},
            debounced,
          });
          for (const [step, pause] of steps) {
            if (step.kind === 'enter') page.enter({[step.key]: step.value});
            if (step.kind === 'patch') page.filters.patch({[step.key]: step.value});
            if (step.kind === 'link') page.follow(`/p?${step.key}=${step.value}`);
            if (step.kind === 'clear') page.group.clear(step.key);
            if (step.kind === 'back') page.history.back();
            if (step.kind === 'forward') page.history.forward();
            if (step.kind === 'disable for a while') {
              page.setDisabled(true);
              await wait(300);
              page.setDisabled(false);
            }
            if (step.kind === 'refuse') page.gate.answer = () => after(150, false);
            if (step.kind === 'allow') page.gate.answer = () => true;
            if (pause !== null) await wait(pause);
          }
          await wait(5000);

          const isGood = (filters: Filters) =>
            inOrder(filters) && isLucky(filters.max) && isLucky(filters.size);
          expect(page.updates.filter(filters => !isGood(filters))).toEqual([]);
          for (const keys of [['min', 'max'], ['size']] as const) {
            const held = keys.some(key => page.shown()[key] !== page.filters()[key]);
            expect([keys, held]).toEqual([keys, keys.flatMap(page.errorsOf).length > 0]);
          }
        },
      );
      await fc.assert(property, {seed: 15, numRuns: RUNS});
    },
    120_000 + RUNS * 2000,
  );
});
