import {deepStrictEqual} from 'node:assert';
import {asyncSignalGroup, NgStore, provideNgStore, signalState} from 'ngx-sluice';
import {routeFiltersGroup} from 'ngx-sluice/router';
import {localStoragePart, memoryStoragePart} from 'ngx-sluice/storage';
import {debounceTime, NEVER} from 'rxjs';
import {createScope, flush} from './application';
import type {Contestant} from './catalog';
import {comparison, median, nextTask, type Table, usedHeap} from './measure';
import {ngrx, ngrxStarted} from './ngrx-stores';
import {openStores} from './open-stores';
import {fullyShown, rxjsStyle, sluice} from './stores';

async function kilobytesPerStore(contestant: Contestant): Promise<number> {
  const count = 1000;
  const before = await usedHeap();
  const destroy = await openStores(contestant, count);
  const used = (await usedHeap()) - before;
  destroy();
  return used / count / 1000;
}

export async function heap(): Promise<Table> {
  const contestants = [sluice, fullyShown, ngrx, rxjsStyle, ngrxStarted];
  const samples = contestants.map((): number[] => []);
  for (let round = 0; round < 5; round++) {
    for (const [index, contestant] of contestants.entries()) {
      samples[index].push(await kilobytesPerStore(contestant));
    }
  }
  const [ours, shown, theirs, oursInRxjsStyle, theirsStarted] = samples.map(median);
  return {
    'per store, 1,000 alive, against NgRx': comparison(ours, theirs, 'kB', 1),
    'the same, with every signal read': comparison(shown, theirs, 'kB', 1),
    'the same in the RxJS style': comparison(oursInRxjsStyle, theirsStarted, 'kB', 1),
  };
}

const user = signalState('guest');

/** Holds on to everything that outlives it: the router, storage, a root state and a request. */
class PageStore extends NgStore {
  readonly query = routeFiltersGroup({
    initialQueryParams: {search: '', page: 1},
    controlOperators: {search: [debounceTime(250)]},
  });
  readonly theme = signalState('light').connect(localStoragePart('theme'));
  readonly draft = signalState('').connect(memoryStoragePart('draft'));
  readonly greeting = signalState('').receive(user, name => `Hello, ${name}`);
  readonly list = asyncSignalGroup<unknown, never>(group => {
    group.useTask(() => NEVER).launch.receive(this.query.filters);
  });
}

async function visit(count: number): Promise<void> {
  const provider = provideNgStore(PageStore);
  for (let index = 0; index < count; index++) {
    const scope = createScope(provider);
    const store = scope.get(PageStore);
    store.query.filters.patch({page: 2});
    store.query.form.controls.search.setValue('typing');
    deepStrictEqual([store.greeting(), store.list.state().inProgress], ['Hello, guest', true]);
    scope.destroy();
    await (index % 100 ? flush() : nextTask());
  }
}

export async function leaks(): Promise<Table> {
  const count = 10_000;
  // Compiled code and caches grow at first, and are no leak.
  await visit(count);
  const before = await usedHeap();
  await visit(count);
  const grown = (await usedHeap()) - before;
  return {
    '10,000 stores created and destroyed': {
      'heap before': `${(before / 1e6).toFixed(2)} MB`,
      'heap after': `${((before + grown) / 1e6).toFixed(2)} MB`,
      'per store': `${(grown / count).toFixed(1)} bytes`,
    },
  };
}
