/** @jest-environment node */
import fc from 'fast-check';
import {
  AbstractEmitter,
  emitter,
  Emitter,
  type EmitterOrObservable,
  state,
  State,
  type StateType,
  Store,
} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {map} from 'rxjs';
import {watchUnhandledErrors} from '../../test-support/unhandled-errors';

watchUnhandledErrors();

type Item = StateType<number> | Emitter<number>;

/** A node without `inputs` is a state that gets written. The others derive from earlier nodes. */
const nodes = fc.array(
  fc.record({
    inputs: fc.array(fc.nat(), {maxLength: 3}),
    link: fc.constantFrom('select', 'receive', 'transmit'),
    through: fc.constantFrom('item', 'view', '$', 'pipe'),
    isEmitter: fc.boolean(),
    wiredInOnInit: fc.boolean(),
    position: fc.nat(),
  }),
  {minLength: 2, maxLength: 14, size: 'max'},
);
const writes = fc.array(fc.array(fc.tuple(fc.nat(), fc.nat(3)), {maxLength: 4}), {maxLength: 5});

/** Has few results, so that a change often dies out on its way. */
const derive = (values: number[]) => values.reduce((sum, n, i) => sum + n * (i + 1), 1) % 5;

class Owner extends Store {}

it.each(['in a store', 'standalone'])(
  'random graphs %s match a plain recomputation',
  async where => {
    const property = fc.asyncProperty(nodes, writes, async (drawn, batches) => {
      const plans = drawn.map((node, id) => {
        const inputs = id
          ? node.inputs.slice(0, node.link === 'select' ? 3 : 1).map(n => n % id)
          : [];
        return {...node, id, inputs, isEmitter: node.isEmitter && inputs.length > 0};
      });
      const items: Item[] = [];
      const calls = plans.map((): number[][] => []);
      const emissions = plans.map((): number[] => []);

      const wire = ({id, inputs, link, through}: (typeof plans)[number]) => {
        const target: AbstractEmitter<number> = items[id];
        const reducer = (...values: number[]) => {
          calls[id].push(values.slice(0, inputs.length));
          return derive(values.slice(0, inputs.length));
        };
        const sources = inputs.map((input): EmitterOrObservable<number> => {
          const item = items[input];
          if (through === 'view' && item instanceof State) return item.asReadonly();
          return through === '$' ? item.$ : through === 'pipe' ? item.$.pipe(map(n => n)) : item;
        });
        target.tap(value => emissions[id].push(value));
        if (!inputs.length) return;
        if (link === 'select') target.select<number[]>(...sources, reducer);
        else if (link === 'receive') target.receive(sources[0], reducer);
        else (items[inputs[0]] as AbstractEmitter<number>).transmit<number>(items[id], reducer);
      };

      const store = where === 'in a store' ? new Owner() : undefined;
      const declared = plans.toSorted((a, b) => a.position - b.position);
      const inOnInit = (plan: (typeof plans)[number]) => !store || plan.wiredInOnInit;
      for (const plan of declared) {
        items[plan.id] = plan.isEmitter ? emitter<number>() : state(plan.inputs.length ? -1 : 0);
        if (inOnInit(plan)) items[plan.id].onInit(() => wire(plan));
      }
      for (const plan of declared) if (!inOnInit(plan)) wire(plan);
      // An emitter replays nothing, so all items must start in one initialization.
      (store ?? emitter(() => declared.forEach(({id}) => items[id].initialize()))).initialize();

      const roots = plans.filter(plan => !plan.inputs.length).map(plan => plan.id);
      const written = plans.map(() => 0);
      let previous: number[] = [];
      for (const batch of [[], ...batches]) {
        for (const [pick, value] of batch) {
          const id = roots[pick % roots.length];
          (items[id] as StateType<number>).set((written[id] = value));
        }
        if (batch.length) await Promise.resolve();

        const values: number[] = [];
        const fired: boolean[] = [];
        for (const {id, inputs, isEmitter} of plans) {
          const args = inputs.map(input => values[input]);
          const ran = inputs.some(input => fired[input]);
          values[id] = inputs.length ? derive(args) : written[id];
          fired[id] = isEmitter ? ran : values[id] !== previous[id];
          expect({id, calls: calls[id].splice(0), emitted: emissions[id].splice(0)}).toEqual({
            id,
            calls: ran ? [args] : [],
            emitted: fired[id] ? [values[id]] : [],
          });
        }
        previous = values;
      }
    });
    await fc.assert(property, {seed: 2, numRuns: 400});
  },
);

describe('a chain of 10,000 states', () => {
  const LENGTH = 10_000;
  const ids = Array.from({length: LENGTH}, (_, id) => id);

  it.each([
    ['in a store', 'upstream'],
    ['in a store', 'downstream'],
    ['standalone', 'upstream'],
    ['standalone', 'downstream'],
  ])('%s, declared %s first, settles in one flush', async (where, first) => {
    const store = where === 'in a store' ? new Owner() : undefined;
    const chain: StateType<number>[] = [];
    for (const id of first === 'upstream' ? ids : ids.toReversed()) {
      chain[id] = state(0, item => id && item.select(chain[id - 1], n => n + 1));
    }
    store?.initialize();
    const {values} = record(chain[LENGTH - 1]);
    chain[0].set(1);
    await Promise.resolve();
    expect(values).toEqual([LENGTH - 1, LENGTH]);
    store?.complete();
  });

  it.each(['upstream', 'downstream'])('linked one by one, %s first, settles too', async first => {
    const chain = ids.map(() => state(0));
    for (const id of first === 'upstream' ? ids : ids.toReversed()) {
      if (id) chain[id - 1].transmit(chain[id]);
    }
    chain[0].set(1);
    await Promise.resolve();
    expect(chain[LENGTH - 1]()).toBe(1);
  });
});
