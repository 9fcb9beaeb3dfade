import {signal} from '@angular/core';
import {draftGroup} from 'ngx-sluice/draft';
import {localStoragePart} from 'ngx-sluice/storage';
import {EMPTY} from 'rxjs';
import {onPage, tick, useApplication} from '../../query/test-support/app';
import {FakeSource} from '../../test-support/fake-source';
import {
  A,
  B,
  backend,
  C,
  editing,
  editLine,
  keeping,
  order,
  setLines,
  VALUE,
  warnsOnClose,
} from '../test-support/orders';

const takeErrors = useApplication();
const pages: (() => void)[] = [];
afterEach(() => {
  for (const leave of pages.splice(0)) leave();
  localStorage.clear();
});

/** Opens a page that is closed after the test, since it would warn in the next one. */
async function page(options?: Parameters<typeof editing>[0]) {
  const opened = await editing(options);
  let isOpen = true;
  const leave = () => {
    if (isOpen) opened.leave();
    isOpen = false;
  };
  pages.push(leave);
  return {...opened, leave};
}

async function reopen(server: ReturnType<typeof backend>, id: number | undefined) {
  const opened = await server.open(id, keeping(server));
  pages.push(opened.leave);
  return opened.draft;
}

async function draftOf<V extends object>(record: V, slot: FakeSource<string>) {
  const [draft, leave] = onPage(() =>
    draftGroup(signal(record), {blank: record, save: () => EMPTY, keepIn: () => slot}),
  );
  pages.push(leave);
  await tick();
  return draft;
}

describe('the kept format', () => {
  const TEXT =
    '{"draft":1,' +
    '"base":{"due":{"$date":"1970-01-01T00:00:00.000Z"},"meta":{},"lines":[{"id":1,"qty":3}]},' +
    '"value":{"due":{"$date":"2030-01-02T03:04:05.000Z"},"meta":{"$$date":"text","__proto__":1},' +
    '"lines":[{"id":1,"qty":2},{"qty":null}]},' +
    '"conflicts":[["lines",{"row":1},"qty"]]}';
  const record = (qty: number) => ({
    title: 'Tea',
    due: new Date(0),
    meta: {},
    lines: [{id: 1, qty}] as {id?: number; qty: number | null}[],
  });
  const CHANGES = {
    due: new Date('2030-01-02T03:04:05Z'),
    meta: JSON.parse('{"$date":"text","__proto__":1}') as object,
    lines: [{id: 1, qty: 2}, {qty: null}],
  };

  it('is written as this text', async () => {
    const slot = new FakeSource<string>();
    const source = signal(record(1));
    const [draft, leave] = onPage(() =>
      draftGroup(source, {blank: record(0), save: () => EMPTY, keepIn: () => slot}),
    );
    pages.push(leave);
    await tick();
    draft.value.patch(CHANGES);
    source.set(record(3));
    await tick();
    expect(slot.get()).toBe(TEXT);
  });

  it('is read from this text', async () => {
    const draft = await draftOf(record(3), new FakeSource(TEXT));
    expect(draft.changes()).toEqual(CHANGES);
    expect(draft.conflicts()).toEqual([{path: 'lines.0.qty', mine: 2, theirs: 3}]);
  });

  it('leaves out what it cannot hold, which is then no change', async () => {
    const slot = new FakeSource<string>();
    const file = new File([''], 'a.png');
    const old = {
      photo: 'old.png' as unknown,
      card: {name: '', scans: ['x'] as unknown[]},
      rows: [] as object[],
    };
    const first = await draftOf(old, slot);
    first.value.set({photo: file, card: {name: 'Mine', scans: ['x', file]}, rows: [{file}]});
    await tick();
    expect(warnsOnClose()).toBe(true);
    const second = await draftOf(old, slot);
    expect(second.changes()).toEqual({card: {name: 'Mine', scans: ['x']}, rows: [{file: null}]});
  });

  it('gains the nested fields that the draft has gained, but none that the user removed', async () => {
    const text =
      '{"draft":1,"base":{"size":{"w":1,"d":1}},"value":{"size":{"w":2}},"conflicts":[]}';
    const draft = await draftOf({size: {w: 1, d: 1, h: 0}}, new FakeSource(text));
    expect(draft.value()).toEqual({size: {w: 2, h: 0}});
  });

  it('drops fields that the draft no longer has', async () => {
    const text =
      '{"draft":1,"base":{"a":1,"gone":1},"value":{"a":2,"gone":2},"conflicts":[["gone"]]}';
    const draft = await draftOf({a: 1}, new FakeSource(text));
    expect([draft.value(), draft.conflicts()]).toEqual([{a: 2}, []]);
  });

  it.each([
    '{"draft":1,',
    'null',
    '{"draft":2,"base":{"a":1},"value":{"a":2},"conflicts":[]}',
    '{"draft":1,"base":[],"value":{"a":2},"conflicts":[]}',
    '{"draft":1,"base":{"a":1},"value":{"a":2},"conflicts":[[null]]}',
  ])('reports and ignores %s', async text => {
    const slot = new FakeSource(text);
    const draft = await draftOf({a: 1}, slot);
    expect([draft.value(), slot.get()]).toEqual([{a: 1}, text]);
    expect(takeErrors()).toMatchObject([{code: 'draft-unreadable'}]);
  });
});

describe('the kept copy', () => {
  it('exists only while there are changes', async () => {
    const {draft, slot, accept} = await page(keeping);
    expect(slot(1).writes).toEqual([]);
    const endings: (() => unknown)[] = [
      () => draft.value.patch({title: 'Tea'}),
      () => draft.discard(),
      () => Promise.all([draft.save(), accept()]),
    ];
    for (const end of endings) {
      draft.value.patch({title: 'Mine'});
      await tick();
      expect(slot(1).get()).toContain('Mine');
      await end();
      await tick();
      expect(slot(1).get()).toBeUndefined();
    }
  });

  it("is merged with today's record on return", async () => {
    const first = await page(keeping);
    first.draft.value.patch({title: 'Mine'});
    editLine(first.draft, 0, {qty: 2});
    first.leave();
    await first.push({title: 'Theirs', lines: [C, A]});
    const draft = await reopen(first, 1);
    expect(draft.value().lines).toEqual([C, {...A, qty: 2}]);
    expect(draft.conflicts()).toEqual([{path: 'title', mine: 'Mine', theirs: 'Theirs'}]);
  });

  it('shows before the record has loaded, and doubles no row that was saved unheard', async () => {
    const first = await page(keeping);
    setLines(first.draft, lines => [...lines, {sku: 'c', qty: 1}]);
    first.leave();
    first.orders.remove(1);
    const draft = await reopen(first, 1);
    expect([draft.value().lines.length, draft.base()]).toEqual([3, undefined]);
    await first.load(order({rev: 2, lines: [A, B, C]}));
    expect([draft.value().lines, draft.isDirty()]).toEqual([[A, B, C], false]);
  });

  it('holds a new record too', async () => {
    const server = backend();
    const first = await server.open(undefined, keeping(server));
    first.draft.value.patch({title: 'New'});
    first.leave();
    expect((await reopen(server, undefined)).changes()).toEqual({title: 'New'});
  });

  it("of another tab neither reaches this tab's form nor is removed by it", async () => {
    const {draft, slot, push} = await page(keeping);
    const other = '{"draft":1,"base":{"title":"Tea"},"value":{"title":"Other"},"conflicts":[]}';
    draft.value.patch({title: 'Mine'});
    await tick();
    slot(1).$.next(other);
    expect(draft.value().title).toBe('Mine');
    draft.value.patch({title: 'Tea'});
    await push({});
    expect([draft.value(), slot(1).get()]).toEqual([VALUE, other]);
  });

  it('that cannot be stored is reported once, and the browser asks instead', async () => {
    const {draft} = await page({keepIn: id => localStoragePart(`order:${id ?? 'new'}`)});
    draft.value.patch({title: 'Kept'});
    await tick();
    expect(localStorage.getItem('order:1')).toContain('Kept');
    jest.spyOn(Storage.prototype, 'setItem').mockImplementation(() => {
      throw new DOMException('', 'QuotaExceededError');
    });
    for (const title of ['Lost', 'Lost too']) {
      draft.value.patch({title});
      await tick();
    }
    expect([warnsOnClose(), takeErrors()]).toMatchObject([true, [{code: 'storage-full'}]]);
  });
});

describe('closing the tab', () => {
  it.each([
    [false, undefined, true],
    [true, undefined, false],
    [false, false, false],
    [true, true, true],
  ])('with keepIn %s and warnOnClose %s asks: %s', async (keeps, warnOnClose, asks) => {
    const {draft} = await page(({slot}) => ({keepIn: keeps ? slot : undefined, warnOnClose}));
    expect(warnsOnClose()).toBe(false);
    draft.value.patch({title: 'Mine'});
    expect(warnsOnClose()).toBe(asks);
  });

  it('asks during a create, which a reload would offer again', async () => {
    const draft = await reopen(backend(), undefined);
    draft.value.patch({title: 'New'});
    expect(warnsOnClose()).toBe(false);
    void draft.save();
    expect(warnsOnClose()).toBe(true);
    draft.discard();
  });

  it('asks while a closed page is saving, and not afterwards', async () => {
    const {draft, leave, accept} = await page();
    draft.value.patch({title: 'Mine'});
    void draft.save();
    draft.value.patch({title: 'Given up'});
    leave();
    expect(warnsOnClose()).toBe(true);
    await accept();
    expect(warnsOnClose()).toBe(false);
  });
});
