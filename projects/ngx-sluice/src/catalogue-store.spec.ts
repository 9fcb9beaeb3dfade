import {Injectable} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {
  asyncSignalGroup,
  emitter,
  NgStore,
  provideNgStore,
  signalState,
  transmit,
} from 'ngx-sluice';
import {from, Subject, switchMap} from 'rxjs';
import {flush} from '../test-support/flush';

it('loads two dictionaries in parallel, then products, and again for each filter change', async () => {
  const brands = new Subject<string[]>();
  const sizes = new Subject<number[]>();
  const list = jest.fn((filters: {search: string}) => Promise.resolve([`${filters.search} shoe`]));

  @Injectable()
  class CatalogueStore extends NgStore {
    readonly #start = emitter();
    readonly filters = signalState({search: 'red'});

    readonly products = asyncSignalGroup<{search: string}, string[]>((group, {launch}) => {
      launch
        .select(this.filters, this.#loaded, filters => filters)
        .effect(switchMap(filters => from(list(filters)).pipe(transmit(group))));
    });
    readonly #loaded = emitter(loaded => loaded.wait(this.#brands.success, this.#sizes.success));
    readonly #brands = asyncSignalGroup<void, string[]>(group => {
      group.useTask(() => brands).launch.receive(this.#start);
    });
    readonly #sizes = asyncSignalGroup<void, number[]>(group => {
      group.useTask(() => sizes).launch.receive(this.#start);
    });

    afterStoreInit() {
      this.#start.emit();
    }
  }

  TestBed.configureTestingModule({providers: [provideNgStore(CatalogueStore)]});
  const store = TestBed.inject(CatalogueStore);
  expect([brands.observed, sizes.observed]).toEqual([true, true]);

  sizes.next([42]);
  await flush();
  expect(list).not.toHaveBeenCalled();

  brands.next(['Acme']);
  expect(store.products.state().inProgress).toBe(true);
  await flush();
  expect(store.products.value()).toEqual(['red shoe']);

  store.filters.patch({search: 'blue'});
  await flush();
  expect(store.products.value()).toEqual(['blue shoe']);
  expect(list).toHaveBeenCalledTimes(2);
  expect(store.products.state()).toEqual({
    inProgress: false,
    successful: true,
    failed: false,
    successCounter: 2,
    failCounter: 0,
  });
});
