/** @jest-environment node */
import {emitter, group, state, Store, type StoreHooks} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {of} from 'rxjs';
import {misuse} from '../../test-support/misuse';
import {watchUnhandledErrors} from '../../test-support/unhandled-errors';

const takeErrors = watchUnhandledErrors();

class Counter extends Store {
  readonly count = state(0);
}

it('runs each hook once, in order', () => {
  const log: string[] = [];
  class Page extends Store implements StoreHooks {
    readonly item = emitter(item => {
      log.push('item init');
      item.tap({complete: () => log.push('item complete')});
    });
    beforeStoreInit = () => log.push('beforeStoreInit');
    afterStoreInit = () => log.push('afterStoreInit');
    beforeStoreComplete = () => log.push('beforeStoreComplete');
    afterStoreComplete = () => log.push('afterStoreComplete');
  }
  const page = new Page();
  const beforeInit = (store: Page) => log.push(store === page ? 'beforeInit' : 'another store');
  page.initialize(beforeInit).initialize(beforeInit).complete().complete();
  expect(log).toEqual([
    'beforeStoreInit',
    'beforeInit',
    'item init',
    'afterStoreInit',
    'beforeStoreComplete',
    'item complete',
    'afterStoreComplete',
  ]);
});

it('completes its items though a hook throws', async () => {
  class Page extends Counter {
    beforeStoreComplete() {
      throw new Error('hook');
    }
  }
  expect(new Page().initialize().complete().count.isCompleted()).toBe(true);
  expect(await takeErrors()).toEqual([new Error('hook')]);
});

it('takes no field name for itself', () => {
  expect(Object.getOwnPropertyNames(new Counter().initialize())).toEqual(['count']);
});

describe('collection ends', () => {
  const owns = (store: Store) => {
    const item = emitter();
    store.complete();
    return item.isCompleted();
  };

  it('not before it is told', () => {
    expect(owns(new Counter())).toBe(true);
  });

  it('at markAsReady, which may be called twice', () => {
    expect(owns(new Counter().markAsReady().markAsReady())).toBe(false);
  });

  it('at initialize', () => {
    expect(owns(new Counter().initialize())).toBe(false);
  });

  it('in the next microtask', async () => {
    const store = new Counter();
    await Promise.resolve();
    expect(owns(store)).toBe(false);
  });

  it('in the next microtask after a constructor throws', async () => {
    class Broken extends Store {
      constructor() {
        super();
        throw new Error('broken');
      }
    }
    expect(() => new Broken()).toThrow('broken');
    await Promise.resolve();
    expect(record(state(0).receive(of(1))).values).toEqual([1]);
  });

  it.each(['markAsReady', 'initialize'] as const)(
    'with an error at %s, if a later store is open',
    end => {
      class Page extends Store {
        readonly counter = new Counter();
      }
      expect(() => new Page()[end]()).toThrow(misuse('still-collecting', 'Counter'));
    },
  );
});

it('is not owned by the store or group that was collecting when it was made', () => {
  class Page extends Store {
    readonly counter = new Counter().markAsReady();
    readonly own = state(0);
  }
  const owner = group();
  const page = new Page().markAsReady();
  owner.initialize().complete();
  expect([page.isInitialized(), page.isCompleted()]).toEqual([false, false]);
  page.initialize().complete();
  const {counter, own} = page;
  expect([counter, counter.count, own].map(item => item.isCompleted())).toEqual([
    false,
    false,
    true,
  ]);
});
