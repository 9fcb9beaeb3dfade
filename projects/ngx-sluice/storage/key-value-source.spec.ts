import fc from 'fast-check';
import {state} from 'ngx-sluice';
import * as storage from 'ngx-sluice/storage';
import {record, settle} from 'ngx-sluice/testing';
import {Subject} from 'rxjs';
import {clearBrowserStores, connected} from '../test-support/storage';

afterEach(() => {
  clearBrowserStores();
  storage.memoryStorage().destroy();
});

describe.each([
  ['local storage', storage.localStorage, storage.LocalStorage, storage.localStoragePart],
  ['session storage', storage.sessionStorage, storage.SessionStorage, storage.sessionStoragePart],
  ['memory', storage.memoryStorage, storage.MemoryStorage, storage.memoryStoragePart],
])('%s', (_, shared, Source, part) => {
  it('sets, gets and removes a key, also by setting undefined', () => {
    const source = shared();
    source.set('a', 1);
    source.set('b', 2);
    source.set('c', 3);
    source.remove('b');
    source.set('c', undefined);
    expect(['a', 'b', 'c'].map(key => source.get(key))).toEqual([1, undefined, undefined]);
  });

  it('reads back any JSON value under any key', () => {
    const property = fc.property(fc.string(), fc.jsonValue(), (key, value) => {
      shared().set(key, value);
      expect(JSON.stringify(shared().get(key))).toBe(JSON.stringify(value));
    });
    fc.assert(property, {seed: 5, examples: [['__proto__', 'v1:2']]});
  });

  it('observes the current value if there is one, and then each change', () => {
    const source = shared();
    const fromEmpty = record(source.observe('key'));
    source.set('key', 0);
    const fromZero = record(source.observe('key'));
    source.set('other', 5);
    source.set('key', 0);
    source.set('key', null);
    source.remove('key');

    expect(fromEmpty.values).toEqual([0, null, undefined]);
    expect(fromZero.values).toEqual([0, null, undefined]);
  });

  it('tells an observer of the write with which it answered the current value', () => {
    const seen: unknown[] = [];
    shared().set('key', 1);
    shared()
      .observe('key')
      .subscribe(value => {
        seen.push(value);
        if (value === 1) shared().set('key', 2);
      });
    expect(seen).toEqual([1, 2]);
    shared().destroy();
  });

  it('shares one instance until that is destroyed, which completes its observers', () => {
    const first = shared();
    const complete = jest.fn();
    first.observe('key').subscribe({complete});
    new Source().destroy();
    expect(shared()).toBe(first);

    first.destroy();
    expect(complete).toHaveBeenCalledTimes(1);
    expect(shared()).not.toBe(first);
    expect(shared()).toBeInstanceOf(Source);
  });

  it('makes one key a data source', () => {
    const key = part<number>('key');
    const {values} = record(key.$);
    key.set(1);
    expect([key.get(), shared().get('key')]).toEqual([1, 1]);
    key.remove();
    expect(values).toEqual([1, undefined]);
  });

  it('seeds an empty key, keeps two states in step, and resets both on removal', async () => {
    const first = state('light').connect(part<string>('theme'));
    expect(shared().get('theme')).toBe('light');
    const second = state('sepia').connect(part<string>('theme'));
    expect(second()).toBe('light');

    second.set('dark');
    await settle();
    expect(first()).toBe('dark');

    shared().remove('theme');
    await settle();
    expect([first(), second(), shared().get('theme')]).toEqual(['light', 'sepia', undefined]);
    first.complete();
    second.complete();
  });

  it('saves a write made just before the store is destroyed', () => {
    connected('light', part<string>('theme')).value.set('dark');
    expect(connected('light', part<string>('theme')).value()).toBe('dark');
  });

  it('throws to a caller whose value cannot be stored', () => {
    shared().set('key', 1);
    expect(() => shared().set('key', 1n)).toThrow(
      expect.objectContaining({code: 'storage-unserializable'}) as Error,
    );
    expect(shared().get('key')).toBe(1);
  });
});

it.each([
  ['LocalStorage', storage.LocalStorage, storage.SessionStorage],
  ['SessionStorage', storage.SessionStorage, storage.LocalStorage],
])('lets every %s see the writes of the others, and not those of the other area', (_, A, B) => {
  const same = record(new A().observe('key'));
  const other = record(new B().observe('key'));
  new A().set('key', 1);
  expect([same.values, other.values]).toEqual([[1], []]);
});

it('keeps each MemoryStorage separate, and its values safe from later changes', () => {
  const own = new storage.MemoryStorage<number[]>();
  const list = [1];
  new storage.MemoryStoragePart('key', own).set(list);
  list.push(2);

  expect(own.get('key')).toEqual([1]);
  expect(new storage.MemoryStorage().get('key')).toBeUndefined();
  expect(new storage.MemoryStoragePart('key').get()).toBeUndefined();
});

it("connects a state to one key of a user's own source", async () => {
  const texts = new Map([['theme', 'dark']]);
  const changes = new Subject<string | undefined>();
  const source: storage.KeyValueSource<string | undefined> = {
    get: key => texts.get(key),
    set: (key, value = '') => texts.set(key, value),
    remove: key => texts.delete(key),
    observe: () => changes,
    destroy: () => changes.complete(),
  };
  const {value} = connected('light', new storage.KeyValueSourcePart('theme', source));
  expect(value()).toBe('dark');

  changes.next('sepia');
  expect(value()).toBe('sepia');
  value.set('blue');
  await settle();
  expect(texts.get('theme')).toBe('blue');
  value.set(undefined);
  await settle();
  expect(texts.size).toBe(0);
});

it('reads unreadable text as undefined, which a state connected by hand does not overwrite', () => {
  localStorage.setItem('key', 'not JSON');
  expect(storage.localStorage().get('key')).toBeUndefined();

  const {codes} = connected(1, new storage.KeyValueSourcePart('key', storage.localStorage()));
  expect(codes()).toEqual(['storage-corrupt']);
  expect(localStorage.getItem('key')).toBe('not JSON');
});
