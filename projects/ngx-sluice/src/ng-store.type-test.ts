import {linkedSignal, signal, type Signal, type WritableSignal} from '@angular/core';
import {expectTypeOf} from 'expect-type';
import {
  asyncSignalGroup,
  emitter,
  NgStore,
  provideNgStore,
  signalState,
  type SignalStateType,
  Store,
} from 'ngx-sluice';

class Page extends NgStore {
  readonly state = signalState({page: 1});
  readonly items = asyncSignalGroup<number, string[], Error>((_, {launch}) => {
    launch.receive(this.state, ({page}) => page);
  }, []);
  readonly reset = emitter();
  readonly error = this.items.error;
  readonly name = signalState('', name =>
    name.select(this.items.value, list => list?.join() ?? ''),
  );
}
declare const page: Page;

expectTypeOf(page.unregisterOnDestroy().initialize()).toEqualTypeOf<Page>();
expectTypeOf(page.items.value).toExtend<Signal<string[] | undefined>>();
expectTypeOf(page.error).toExtend<Signal<Error | undefined>>();
expectTypeOf(page.items.state).toExtend<Signal<{inProgress: boolean}>>();
expectTypeOf(page.name.set('a')).toEqualTypeOf<SignalStateType<string>>();
expectTypeOf(linkedSignal(page.name)).toEqualTypeOf<WritableSignal<string>>();
page.name.receive(page.name.asReadonly()).transmit(page.name, page.reset);
page.reset.transmit(page.state, (_, {page}) => ({page: page + 1}));
page.state.patch({page: 2});

provideNgStore(Page);
// @ts-expect-error -- not an NgStore
provideNgStore(class extends Store {});
// @ts-expect-error -- a plain signal is no source
page.name.receive(signal(''));
// @ts-expect-error -- nor a target
page.name.transmit(signal(''));
// @ts-expect-error -- a signal state is not a reducer
page.name.select(page.state, page.name);
// @ts-expect-error -- a fallback of the wrong type
asyncSignalGroup<void, string>(undefined, 1);
