import {deepStrictEqual} from 'node:assert';
import {asyncGroup, group, type Group, state, type StateType, Store} from 'ngx-sluice';
import {map, noop, of} from 'rxjs';
import {flush} from './application';
import {median, type Round, type Table, timed, times, usedHeap} from './measure';

/** The three phases of a scenario with `size` parts. The second returns how many parts it reached. */
type Scenario = (size: number) => [wire: Round, run: Round, tearDown: Round];

/** A scenario whose items belong to one group. `build` returns its second phase. */
function inGroup(build: (size: number) => Round): Scenario {
  return size => {
    let owner: Group;
    let run: Round;
    return [
      () => {
        owner = group();
        run = build(size);
        owner.initialize();
      },
      () => run(),
      () => owner.complete(),
    ];
  };
}

/** Sets states to 1, and counts what `listen`'s subscribers hear of it. */
function counting(
  sources: StateType<number>[],
  listen: (hear: (value: number) => void) => void,
): Round {
  let heard = 0;
  listen(value => (heard += value));
  return async () => {
    for (const source of sources) source.set(1);
    await flush();
    return heard;
  };
}

const TOTAL = 100_000;
const SIZES = [1000, 10_000, TOTAL];
const unrelated = state(0).tap(noop);

const SCENARIOS: Record<string, Scenario> = {
  states: inGroup(size => {
    const states = times(size, () => state(0));
    return counting(states, hear => states.forEach(each => each.tap(hear)));
  }),

  'links in a chain': inGroup(size => {
    const chain = times(size + 1, () => state(0));
    // Downstream first, which is the worst order for ranking.
    for (let index = size; index > 0; index--) chain[index].receive(chain[index - 1]);
    return counting([chain[0]], hear => chain[size].tap(value => hear(value * size)));
  }),

  'piped links in a chain': inGroup(size => {
    const chain = times(size + 1, () => state(0));
    // Every other link is plain, so each piped one joins two chains that are already wired.
    chain.slice(1).forEach((each, index) => {
      each.receive(index % 2 ? chain[index] : chain[index].$.pipe(map(value => value)));
    });
    return counting([chain[0]], hear => chain[size].tap(value => hear(value * size)));
  }),

  'selects in a chain': inGroup(size => {
    const zero = state(0);
    const chain = times(size + 1, () => state(0));
    chain.slice(1).forEach((each, index) => each.select(chain[index], zero, (a, b) => a + b));
    // Wiring has more to check while a write is waiting for its flush.
    unrelated.update(count => count + 1);
    return counting([chain[0]], hear => chain[size].tap(value => hear(value * size)));
  }),

  subscribers: inGroup(size => {
    const source = state(0);
    return counting([source], hear => times(size, () => source.$.subscribe(hear)));
  }),

  'stores linked to one state': size => {
    const shared = state(0);
    class Follower extends Store {
      readonly copy = state(0).receive(shared);
    }
    let stores: Follower[];
    return [
      () => (stores = times(size, () => new Follower().initialize())),
      async () => {
        shared.set(1);
        await flush();
        return stores.filter(({copy}) => copy() === 1).length;
      },
      () => stores.forEach(store => store.complete()),
    ];
  },

  'cache entries': size => {
    let requests = 0;
    const list = asyncGroup<{page: number}, number>()
      .useTask(() => of(++requests))
      .useCache(0, 0);
    const launchAll = (): unknown => times(size, page => list.launch.emit({page}));
    return [
      launchAll,
      () => {
        launchAll();
        return list.state().successCounter - requests;
      },
      () => list.invalidate().complete(),
    ];
  },
};

/**
 * The time of each phase for one copy of a scenario. Copies make up the same total at every size.
 * A small one alone would be over before V8 collects garbage or recompiles, and look too cheap.
 */
async function phaseTimes(scenario: Scenario, size: number): Promise<number[]> {
  const samples: number[][] = [[], [], []];
  for (let round = 0; round < 5; round++) {
    await usedHeap();
    const copies = times(TOTAL / size, () => scenario(size));
    for (const phase of samples.keys()) {
      let total = 0;
      for (const copy of copies) {
        const [milliseconds, result] = await timed(copy[phase]);
        if (phase === 1) deepStrictEqual(result, size);
        total += milliseconds;
      }
      samples[phase].push(total / copies.length);
    }
  }
  return samples.map(median);
}

/** Counts how many other rows are looked into when one row of a long list changes. */
async function changeOneRow(): Promise<Table[string]> {
  let reads = 0;
  const rows = state(
    times(100_000, id => ({
      get id(): number {
        reads++;
        return id;
      },
    })),
  );
  let emissions = 0;
  rows.useLazyEmission().tap(() => emissions++);
  const [milliseconds] = await timed(() => {
    rows.update(list => list.with(-1, {id: -1}));
    return flush();
  });
  // Once for the write and once for the flush, both of the row that was replaced.
  deepStrictEqual([emissions, reads], [1, 2]);
  return {run: `${milliseconds.toFixed(1)} ms, no other row read`};
}

export async function growth(): Promise<Table> {
  const table: Table = {};
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    const bySize: number[][] = [];
    for (const size of SIZES) bySize.push(await phaseTimes(scenario, size));
    const row = (phase: number): string =>
      `${bySize.map(phases => Number(phases[phase].toPrecision(2))).join(' / ')} ms`;
    table[`1k / 10k / 100k ${name}`] = {wire: row(0), run: row(1), 'tear down': row(2)};
  }
  return {...table, 'one row of 100,000': await changeOneRow()};
}
