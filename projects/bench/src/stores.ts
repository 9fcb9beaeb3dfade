import {computed} from '@angular/core';
import {
  asyncSignalGroup,
  emitter,
  NgStore,
  provideNgStore,
  signalState,
  transmit,
} from 'ngx-sluice';
import {switchMap} from 'rxjs';
import {api, type Contestant, FILTERS, type Filters, summarize} from './catalog';

class SluiceStore extends NgStore {
  readonly filters = signalState<Filters>({search: '', page: 1});
  readonly brands = asyncSignalGroup<void, string[]>(group =>
    group.useTask(api.brands).launch.emit(),
  );
  readonly sizes = asyncSignalGroup<void, number[]>(group =>
    group.useTask(api.sizes).launch.emit(),
  );
  readonly products = asyncSignalGroup<Filters, string[]>(group => {
    group.useTask(api.products).launch.receive(this.filters);
  });
  readonly summary = signalState('', summary => {
    summary.select(this.brands.value, this.sizes.value, this.products.value, summarize);
  });
}

/** An async group makes its signals on first use, and a page with spinners and errors uses them all. */
class FullyShownStore extends SluiceStore {
  afterStoreInit(): void {
    for (const group of [this.brands, this.sizes, this.products]) {
      group.state();
      group.error();
    }
  }
}

/** The same requests in the RxJS style, started by one event. */
class RxjsStyleStore extends NgStore {
  readonly start = emitter<Filters>();
  readonly brands = asyncSignalGroup<Filters, string[]>((group, {launch}) => {
    launch.receive(this.start).effect(switchMap(() => api.brands().pipe(transmit(group))));
  });
  readonly sizes = asyncSignalGroup<Filters, number[]>((group, {launch}) => {
    launch.receive(this.start).effect(switchMap(() => api.sizes().pipe(transmit(group))));
  });
  readonly products = asyncSignalGroup<Filters, string[]>((group, {launch}) => {
    launch
      .receive(this.start)
      .effect(switchMap(filters => api.products(filters).pipe(transmit(group))));
  });
  readonly summary = signalState('', summary => {
    summary.select(this.brands.success, this.sizes.success, this.products.success, summarize);
  });
  readonly loading = computed(() =>
    [this.brands, this.sizes, this.products].some(group => group.state().inProgress),
  );

  afterStoreInit(): void {
    this.start.emit(FILTERS);
  }
}

export const sluice: Contestant = {type: SluiceStore, provider: provideNgStore(SluiceStore)};
export const fullyShown: Contestant = {
  type: FullyShownStore,
  provider: provideNgStore(FullyShownStore),
};
export const rxjsStyle: Contestant = {
  type: RxjsStyleStore,
  provider: provideNgStore(RxjsStyleStore),
};
