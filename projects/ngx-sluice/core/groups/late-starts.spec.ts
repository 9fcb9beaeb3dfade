import {asyncGroup, emitter, group, state, Store} from 'ngx-sluice/core';
import {of} from 'rxjs';
import {flush} from '../../test-support/flush';
import {watchUnhandledErrors} from '../../test-support/unhandled-errors';
import {takeWarnings} from '../../test-support/warnings';

watchUnhandledErrors();
const warningsAfterFlush = async () => flush().then(takeWarnings);

const doubler = () => asyncGroup<number, number>(group => group.useTask(n => of(n * 2)));

describe('a launch before initialization', () => {
  it('runs on a group outside a store', () => {
    const lone = doubler();
    lone.launch.emit(2);
    expect([lone.value(), lone.state().inProgress]).toEqual([4, false]);
  });

  it('runs in a store that is ready, and names the missing call', () => {
    class Page extends Store {
      readonly double = doubler();
    }
    const {double} = new Page().markAsReady();
    double.launch.emit(2);
    expect([double.value(), double.state().inProgress]).toEqual([4, false]);
    expect(takeWarnings()).toEqual([expect.stringContaining('Page was never initialized')]);
  });

  it('waits for a store that is still collecting, without showing progress', () => {
    class Page extends Store {
      readonly double = doubler();
    }
    const page = new Page();
    page.double.launch.emit(2);
    expect(page.double.state().inProgress).toBe(false);
    page.initialize();
    expect(page.double.value()).toBe(4);
    takeWarnings();
  });
});

describe('the items that a subclass adds after markAsReady', () => {
  class Base extends Store {
    readonly count = state(1);
    readonly ready = this.markAsReady();
  }
  const twice = (count: Base['count']) => state(0, twice => twice.receive(count, n => n * 2));

  it("are the store's, from its start to its end", async () => {
    class Sub extends Base {
      readonly twice = twice(this.count);
    }
    const store = new Sub().initialize();
    expect(store.twice()).toBe(2);
    store.complete();
    expect([store.twice.isCompleted(), await warningsAfterFlush()]).toEqual([true, []]);
  });

  it("are the store's when it starts in a later tick, inside a group that was collecting", async () => {
    class Sub extends Base {
      readonly twice = twice(this.count);
    }
    const outer = group();
    const store = new Sub();
    outer.markAsReady();
    await flush();
    outer.complete();
    expect(store.initialize().twice()).toBe(2);
  });

  it("are the store's after a field that creates another such store", () => {
    class Other extends Base {}
    class Sub extends Base {
      readonly other = new Other();
      readonly twice = twice(this.count);
    }
    expect(new Sub().initialize().twice()).toBe(2);
  });

  it('include private ones, if the subclass ends with markAsReady too', () => {
    class Sub extends Base {
      readonly #twice = twice(this.count);
      readonly read = () => this.#twice();
      readonly alsoReady = this.markAsReady();
    }
    expect(new Sub().initialize().read()).toBe(2);
  });

  it('include private ones in a store that is created inside another', () => {
    class Sub extends Base {
      readonly #twice = twice(this.count);
      readonly read = () => this.#twice();
      readonly alsoReady = this.markAsReady();
    }
    class Outer extends Store {
      readonly inner = new Sub();
      readonly ready = this.markAsReady();
    }
    expect(new Outer().inner.initialize().read()).toBe(2);
  });

  // If the inner store and the outer one's item are both `#private`, the calls are the same as those
  // of a subclass with a private item and a `markAsReady()` of its own, and the item goes inside.
  it('leave out those of an outer store that calls markAsReady on it again', () => {
    class Sub extends Base {}
    class PublicInner extends Store {
      readonly inner = new Sub();
      readonly #twice = twice(this.inner.count);
      readonly twice = () => this.#twice();
      readonly ready = this.inner.markAsReady();
    }
    class PublicItem extends Store {
      readonly #inner = new Sub();
      readonly twice = twice(this.#inner.count);
      readonly ready = this.#inner.markAsReady();
    }
    for (const Outer of [PublicInner, PublicItem]) {
      const outer = new Outer();
      outer.ready.initialize();
      expect([outer.twice(), outer.initialize().twice()]).toEqual([0, 2]);
    }
  });

  it('get a warning with the remedy where they cannot be found', async () => {
    class Sub extends Base {
      readonly #twice = twice(this.count);
      readonly read = () => this.#twice();
    }
    expect(new Sub().initialize().read()).toBe(0);
    expect(await warningsAfterFlush()).toEqual([
      expect.stringMatching(/created after Sub was ready.*markAsReady\(\) too/),
    ]);
  });

  it('get it too when the base class has initialized itself', async () => {
    class Started extends Store {
      readonly count = state(1);
      readonly started = this.initialize();
    }
    class Sub extends Started {
      readonly twice = twice(this.count);
    }
    expect(new Sub().twice()).toBe(0);
    expect(await warningsAfterFlush()).toEqual([expect.stringContaining('created after Sub')]);
  });

  it("leave out others' items, whether created before or after", () => {
    const before = state(0);
    class Sub extends Base {
      readonly shared = before;
    }
    const store = new Sub();
    const after = state(0);
    store.initialize().complete();
    expect([before.isCompleted(), after.isCompleted()]).toEqual([false, false]);
  });
});

describe('a value that goes nowhere for want of initialization', () => {
  class Cart extends Store {
    readonly count = state(0);
    readonly twice = state(0, twice => twice.receive(this.count, n => n * 2));
    readonly add = emitter<number>(add => add.transmit(this.count));
    readonly ready = this.markAsReady();
  }
  const warning = (what: string) => [
    expect.stringContaining(`${what}, but Cart was never initialized. Provide it`) as string,
  ];

  it('warns once for an event', () => {
    new Cart().add.emit(1).emit(2);
    expect(takeWarnings()).toEqual(warning('Cart.add emitted'));
  });

  it('warns for a write, unless the store starts in the same tick', async () => {
    const started = new Cart();
    started.count.set(1);
    started.initialize();
    new Cart().count.set(1);
    expect(await warningsAfterFlush()).toEqual(warning('Cart.count changed'));
  });

  it('warns for a link from outside into the store', () => {
    emitter<number>().named('clicks').transmit(new Cart().count).emit(1);
    expect(takeWarnings()).toEqual(warning('clicks emitted'));
  });

  it("warns for a state's first value, whichever end makes the link", async () => {
    state(5).named('stock').transmit(new Cart().count);
    expect(await warningsAfterFlush()).toEqual(warning('stock has a value for Cart.count'));
    new Cart().add.receive(state(5).named('stock'));
    expect(await warningsAfterFlush()).toEqual(warning('stock has a value for Cart.add'));
  });

  it('is no matter for a first value that arrives, is not sent, or is linked by a constructor', async () => {
    const stock = state(5);
    const started = new Cart();
    stock.transmit(started.count);
    started.initialize();
    state(5).useLazyEmission().transmit(new Cart().count);
    class Shelf extends Store {
      readonly count = state(0).receive(stock);
    }
    new Shelf().markAsReady();
    expect([await warningsAfterFlush(), started.count()]).toEqual([[], 5]);
  });

  it('is no matter for items on their own', async () => {
    state(0).transmit(emitter<number>()).set(1);
    emitter().emit();
    expect(await warningsAfterFlush()).toEqual([]);
  });
});
