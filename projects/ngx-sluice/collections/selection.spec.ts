import {HttpParams} from '@angular/common/http';
import {Component, input, signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {collection, selection} from 'ngx-sluice/collections';
import {countAlive} from '../test-support/collect-garbage';
import {FakeSource} from '../test-support/fake-source';
import {flush} from '../test-support/flush';
import {misuse} from '../test-support/misuse';
import {type Card, card, cardsUpTo, idsOf, watch} from './test-support/cards';

function setUp() {
  const screen = signal<Card[] | undefined>(cardsUpTo(5));
  return {screen, picked: selection(screen)};
}

it('selects by key, so that it survives reloads and paging', () => {
  const {screen, picked} = setUp();
  picked.toggle(4).toggle(2).toggle(1).toggle(1);
  expect([picked.keys(), idsOf(picked.rows())]).toEqual([
    [4, 2],
    [2, 4],
  ]);
  screen.set(undefined);
  expect([picked.rows(), picked.has(2)]).toEqual([[], true]);
  screen.set([card(2, {title: 'reloaded'}), card(6)]);
  expect([picked.keys(), picked.rows()]).toEqual([[4, 2], [card(2, {title: 'reloaded'})]]);
});

it('reads keys with rowKey, and names a row that has none', () => {
  const screen = signal([{sku: 'a'}, {sku: 'b'}]);
  const picked = selection(screen, {rowKey: part => part.sku}).toggleAll();
  expect(picked.keys()).toEqual(['a', 'b']);
  screen.set([{sku: 'c'}, {} as {sku: string}]);
  expect(() => picked.toggleAll()).toThrow(misuse('missing-key'));
  expect(picked.keys()).toEqual(['a', 'b']);
});

it('keeps its keys in a data source', async () => {
  const {picked} = setUp();
  const source = new FakeSource([2]);
  picked.keys.connect(source);
  picked.toggle(3);
  await flush();
  expect([idsOf(picked.rows()), source.writes]).toEqual([[2, 3], [[2, 3]]]);
});

it('tracks one key with has', () => {
  const {picked} = setUp();
  const seen = watch(() => picked.has(2));
  picked.toggle(1);
  expect(seen()).toEqual([]);
  picked.toggleAll();
  expect(seen()).toEqual([true]);
  picked.keys.set([1]);
  expect(seen()).toEqual([false]);
});

it.each([null, 'text', {}])('takes a stored %j for no keys', stored => {
  const {picked} = setUp();
  const source = new FakeSource(stored as never);
  picked.keys.connect(source);
  expect([picked.keys(), picked.toggle(1).keys()]).toEqual([[], [1]]);
});

it('gives all readers of a key one signal, which lives only as long as they do', async () => {
  const {picked} = setUp();
  const seen = watch(() => picked.has(1));
  // Unlike a text, a function can be seen to be collected.
  const readOnce = () => {
    const key = () => 0;
    picked.has(key as never);
    return new WeakRef(key);
  };
  expect(await countAlive([readOnce()])).toBe(0);

  const lookUps = jest.spyOn(Set.prototype, 'has');
  picked.has(1);
  const keys = lookUps.mock.calls.flat();
  lookUps.mockRestore();
  picked.toggle(1);
  expect([keys, seen()]).toEqual([[], [true]]);
});

it('does not notify a reader of rows when another row changes', () => {
  const cards = collection(cardsUpTo(2));
  const seen = watch(selection(cards.rows).toggle(1).rows);
  cards.patch(2, {rank: 9});
  expect(seen()).toEqual([]);
});

it('tells the header whether all rows on the screen are selected, or only some', () => {
  const {screen, picked} = setUp();
  const header = () => [picked.all(), picked.some()];
  picked.toggle(99);
  expect(header()).toEqual([false, false]);
  picked.toggle(1);
  expect(header()).toEqual([false, true]);
  screen.set([card(1)]);
  expect(header()).toEqual([true, false]);
  screen.set([]);
  expect(header()).toEqual([false, false]);
});

it('toggles all rows on the screen and no others, and clears all', () => {
  const {picked} = setUp();
  expect(picked.toggle(99).toggle(2).toggleAll().keys()).toEqual([99, 2, 1, 3, 4, 5]);
  expect(picked.toggleAll().keys()).toEqual([99]);
  expect(picked.clear().keys()).toEqual([]);
});

it('does not make an effect that toggles track anything', () => {
  const {screen, picked} = setUp();
  const runs = watch(() => picked.toggleAll().toggle(1, {range: true}));
  screen.set([]);
  picked.clear();
  expect(runs()).toEqual([]);
});

describe('a range', () => {
  const range = {range: true};

  it("gives every row from the last toggled one this row's new state, in both directions", () => {
    const {picked} = setUp();
    expect(idsOf(picked.toggle(2).toggle(5, range).rows())).toEqual([2, 3, 4, 5]);
    expect(idsOf(picked.toggle(4, range).rows())).toEqual([2, 3]);
    expect(idsOf(picked.toggle(1, range).rows())).toEqual([1, 2, 3, 4]);
  });

  it('goes by the present order of the screen', () => {
    const {screen, picked} = setUp();
    picked.toggle(1);
    screen.set([card(2), card(3), card(5), card(1)]);
    expect(idsOf(picked.toggle(3, range).rows())).toEqual([3, 5, 1]);
  });

  it('is one row at first, after clear, and when the last toggled row has left the screen', () => {
    const {screen, picked} = setUp();
    expect(picked.toggle(3, range).keys()).toEqual([3]);
    expect(picked.clear().toggle(5, range).keys()).toEqual([5]);
    screen.set(cardsUpTo(4));
    expect(picked.toggle(2, range).keys()).toEqual([5, 2]);
  });
});

describe('clearOn', () => {
  function setUpFilters() {
    const filters = signal({search: '', page: 1});
    const clearOn = () => ({search: filters().search});
    const picked = TestBed.runInInjectionContext(() => selection(() => cardsUpTo(5), {clearOn}));
    picked.keys.connect(new FakeSource([1]));
    return {filters, picked};
  }

  it('clears when its content changes, and not for its first value', () => {
    const {filters, picked} = setUpFilters();
    filters.set({search: 'restored', page: 1});
    TestBed.tick();
    filters.set({search: 'restored', page: 2});
    TestBed.tick();
    expect(picked.keys()).toEqual([1]);
    filters.set({search: 'lamp', page: 2});
    TestBed.tick();
    expect(picked.keys()).toEqual([]);
  });

  it.each(['toggle', 'set'])('keeps what %s selects just after the change', way => {
    const {filters, picked} = setUpFilters();
    TestBed.tick();
    filters.set({search: 'lamp', page: 1});
    if (way === 'toggle') picked.toggle(2);
    else picked.keys.set([2]);
    TestBed.tick();
    expect(picked.keys()).toEqual([2]);
  });

  it('clears what was selected just before the change, ahead of any rendering', () => {
    const {filters, picked} = setUpFilters();
    picked.toggle(2);
    filters.set({search: 'lamp', page: 1});
    TestBed.tick();
    expect(picked.keys()).toEqual([]);
  });

  it('clears for a new instance only when a signal has changed', () => {
    const text = signal('a');
    const clearOn = () => new HttpParams({fromObject: {text: text()}});
    const picked = TestBed.runInInjectionContext(() => selection(() => cardsUpTo(3), {clearOn}));
    TestBed.tick();
    expect(picked.toggle(1).toggle(2).keys()).toEqual([1, 2]);
    text.set('b');
    expect(picked.toggle(3).keys()).toEqual([3]);
  });

  it("waits for a component's required input, and ends with the component", () => {
    @Component({template: '{{ picked.keys() }}'})
    class List {
      readonly folder = input.required<string>();
      readonly picked = selection(() => cardsUpTo(2), {clearOn: this.folder}).toggle(1);
    }
    const fixture = TestBed.createComponent(List);
    const show = (folder: string) => {
      fixture.componentRef.setInput('folder', folder);
      fixture.detectChanges();
      return (fixture.nativeElement as HTMLElement).textContent;
    };
    expect([show('inbox'), show('sent')]).toEqual(['1', '']);
    fixture.destroy();
    expect(fixture.componentInstance.picked.isCompleted()).toBe(true);
  });

  it('is no longer read once the selection has completed', () => {
    const search = signal('');
    const clearOn = jest.fn(() => search());
    const picked = TestBed.runInInjectionContext(() => selection(() => cardsUpTo(1), {clearOn}));
    TestBed.tick();
    picked.complete();
    search.set('lamp');
    TestBed.tick();
    expect(clearOn).toHaveBeenCalledTimes(1);
  });

  it('says that it needs an injection context', () => {
    expect(() => selection(() => cardsUpTo(1), {clearOn: () => 1})).toThrow(
      /NG0203: selection\(\)/,
    );
  });
});
