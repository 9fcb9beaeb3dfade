import {expectTypeOf} from 'expect-type';
import {
  AbstractGroup,
  emitter,
  Emitter,
  group,
  Group,
  namedGroup,
  resetStore,
  state,
  type StateType,
  Store,
  type StoreHooks,
  type StoreIndex,
  type StoreItem,
} from 'ngx-sluice/core';

const dialog = namedGroup(
  {open: state(false), close: emitter(), title: 'Hi'},
  (own, {open, close}) => {
    expectTypeOf(own.open).toEqualTypeOf<StateType<boolean>>();
    close.transmit(open, () => false);
  },
);
expectTypeOf(dialog.initialize().close).toEqualTypeOf<Emitter<void>>();
expectTypeOf(dialog).not.toHaveProperty('title');
dialog.onInit((_, {open}) => open.set(true));
// @ts-expect-error -- items cannot be replaced
dialog.open = state(true);

expectTypeOf(group((own, same) => [own.markAsReady(), same.complete()])).toEqualTypeOf<Group>();
expectTypeOf({dialog, count: state(0)}).toExtend<StoreIndex>();

class Toggle extends AbstractGroup {
  readonly flip = emitter();
  readonly on = state(false);
  readonly ready = this.markAsReady();

  protected override executeInnerDeferredActions() {
    super.executeInnerDeferredActions();
    this.flip.transmit(this.on, (_, on) => !on);
  }
}
expectTypeOf(new Toggle().onInit((_, {on}) => on.set(true))).toExtend<StoreItem>();

// No name is taken, and hooks need no `override`.
class Page extends Store implements StoreHooks {
  readonly state = state(0, item => item.select(this.items, items => items.length));
  readonly items = state<string[]>([]);
  readonly reset = emitter();
  readonly error = state<Error | null>(null);
  readonly name = state('');
  readonly ready = this.markAsReady();

  afterStoreInit() {
    this.reset.emit();
  }
}
expectTypeOf(new Page().initialize(page => page.name.set('a')).complete()).toEqualTypeOf<Page>();

// Fields may refer to each other without annotations.
class Pair extends Store {
  readonly first = state(0, first => first.receive(this.second));
  readonly second = state(0, second => second.receive(this.first));
}
expectTypeOf(new Pair().first).toEqualTypeOf<StateType<number>>();

resetStore(new Page());
resetStore(dialog);
// @ts-expect-error -- a state has its own reset
resetStore(state(0));
// @ts-expect-error -- abstract
new Store();
