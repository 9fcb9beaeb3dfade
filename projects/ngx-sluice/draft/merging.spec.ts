import {signal} from '@angular/core';
import {resetStore} from 'ngx-sluice';
import type {ɵMergeTarget} from 'ngx-sluice/core';
import {draftGroup} from 'ngx-sluice/draft';
import {mutationGroup} from 'ngx-sluice/query';
import {EMPTY} from 'rxjs';
import {fakeTask, onPage, tick, useApplication} from '../query/test-support/app';
import {
  A,
  B,
  backend,
  BLANK,
  C,
  editing,
  editLine,
  order,
  setLines,
  type Value,
  VALUE,
} from './test-support/orders';

const takeErrors = useApplication();

describe('the value', () => {
  async function draftOf<V extends object>(record: object, blank: V) {
    const [draft] = onPage(() => draftGroup(signal(record), {blank, save: () => EMPTY}));
    await tick();
    return draft;
  }

  it('is blank until the record has loaded, and then has the fields of blank', async () => {
    const {open, load} = backend();
    const {draft} = await open(1);
    expect([draft.value(), draft.base()]).toEqual([BLANK, undefined]);
    await load();
    expect([draft.value(), draft.base(), draft.isDirty()]).toEqual([VALUE, order(), false]);
  });

  it('is blank where the record lacks a field', async () => {
    const record = {id: 1, note: null, size: {w: 1, unit: 'm'}};
    const draft = await draftOf(record, {note: '', tags: ['x'], size: {w: 0, h: 0}});
    expect(draft.value()).toEqual({note: null, tags: ['x'], size: {w: 1, h: 0, unit: 'm'}});
  });

  it('keeps __proto__ and constructor as data', async () => {
    const parse = (text: string) => JSON.parse(text) as object;
    const blank = parse('{"__proto__":{"a":0},"constructor":"blank"}');
    const draft = await draftOf(parse('{"__proto__":{"a":1}}'), blank);
    expect(JSON.stringify(draft.value())).toBe('{"__proto__":{"a":1},"constructor":"blank"}');
    draft.value.set(parse('{"__proto__":{"a":2},"constructor":"blank"}'));
    expect(JSON.stringify(draft.changes())).toBe('{"__proto__":{"a":2}}');
  });

  it('comes from toDraft, whose failure is reported and loses nothing', async () => {
    const {draft, push} = await editing({
      toDraft: record => ({...BLANK, title: record.title.toUpperCase()}),
    });
    await push({title: undefined});
    expect([draft.value().title, takeErrors()]).toEqual(['TEA', [expect.any(TypeError)]]);
  });

  it('lists the top-level fields that differ, and is clean with the old text', async () => {
    const {draft} = await editing();
    editLine(draft, 1, {qty: 2});
    expect([draft.changes(), draft.isDirty()]).toEqual([{lines: [A, {...B, qty: 2}]}, true]);
    editLine(draft, 1, {qty: 1});
    expect([draft.changes(), draft.isDirty()]).toEqual([{}, false]);
  });

  it('returns to the record on resetStore, and not to blank', async () => {
    const {draft} = await editing();
    draft.value.patch({title: 'Mine'});
    resetStore(draft);
    expect([draft.value(), draft.isDirty()]).toEqual([VALUE, false]);
  });

  it('tells a history why it changes, and which row is which', async () => {
    const {draft, id, push, accept} = await editing();
    const {changes, keyOf} = (draft.value as unknown as ɵMergeTarget<Value>).ɵmerging;
    const causes: string[] = [];
    changes.subscribe(({cause}) => causes.push(cause));
    const added = {sku: 'c', qty: 1};
    setLines(draft, lines => [...lines, added]);
    await push({title: 'Theirs'});
    void draft.save();
    await accept({lines: [A, B, C]});
    expect(keyOf(added)).toBe(C.id);
    id.set(2);
    await tick();
    expect(causes).toEqual(['user', 'merge', 'merge', 'record']);
  });
});

describe('when the record changes', () => {
  it('follows the server where the user has changed nothing, at any depth', async () => {
    const {draft, group, load} = await editing();
    draft.value.patch({address: {city: 'Basel', zip: '3'}});
    group.reload();
    const theirs = order({rev: 2, title: 'Mate', address: {city: 'Bern', zip: '4'}});
    await load(theirs);
    expect(draft.value()).toEqual({...VALUE, title: 'Mate', address: {city: 'Basel', zip: '4'}});
    expect([draft.base(), draft.conflicts()]).toEqual([theirs, []]);
  });

  it('keeps text that was typed before the first load, or before the first tick', async () => {
    const {create, load} = backend();
    const [{draft}] = onPage(() => create(() => 1));
    draft.value.patch({title: 'Early'});
    await tick();
    setLines(draft, () => [{sku: 'n', qty: 1}]);
    await load(order({title: ''}));
    expect(draft.changes()).toEqual({title: 'Early', lines: [A, B, {sku: 'n', qty: 1}]});
  });

  it('merges rows by rowKey', async () => {
    const {draft, push} = await editing({rowKey: row => ('sku' in row ? row.sku : undefined)});
    editLine(draft, 0, {qty: 5});
    await push({lines: [B, {...A, id: 7}]});
    expect(draft.value().lines).toEqual([B, {...A, id: 7, qty: 5}]);
  });

  it('never sees an optimistic edit', async () => {
    const {draft, group, orders} = await editing();
    const {task, calls} = fakeTask<void, void>();
    const optimistic = () => orders.edit(1, old => ({...old, title: 'Same'}));
    const [rename] = onPage(() => mutationGroup(task, {optimistic}));
    draft.value.patch({title: 'Same'});
    void rename.run();
    await tick();
    expect([group.value()?.title, draft.base()?.title]).toEqual(['Same', 'Tea']);
    calls[0].fail();
    await tick();
    expect(draft.changes()).toEqual({title: 'Same'});
  });
});

describe('a conflict', () => {
  async function clash() {
    const page = await editing();
    page.draft.value.patch({title: 'Mine'});
    editLine(page.draft, 1, {qty: 2});
    await page.push({title: 'Theirs', lines: [C, A, {...B, qty: 3}]});
    return page;
  }
  const TITLE = {path: 'title', mine: 'Mine', theirs: 'Theirs'};
  const QTY = {path: 'lines.2.qty', mine: 2, theirs: 3};

  it('keeps the version of the user, and is listed by its present path', async () => {
    const {draft} = await clash();
    expect(draft.value()).toMatchObject({title: 'Mine', lines: [C, A, {...B, qty: 2}]});
    expect(draft.conflicts()).toEqual([TITLE, QTY]);
    setLines(draft, lines => lines.toReversed());
    expect(draft.conflicts()[1].path).toBe('lines.0.qty');
  });

  it('stays through typing and later merges, even of the old text', async () => {
    const {draft, push} = await clash();
    draft.value.patch({title: 'Tea'});
    await push({title: 'Theirs', lines: [C, A, B]});
    expect(draft.conflicts()).toEqual([
      {...TITLE, mine: 'Tea'},
      {...QTY, theirs: 1},
    ]);
  });

  it('ends for good when the two are equal', async () => {
    const {draft, push} = await clash();
    draft.value.patch({title: 'Theirs'});
    draft.value.patch({title: 'Theirs too'});
    await push({title: 'Theirs', lines: [{...B, qty: 2}]});
    expect(draft.conflicts()).toEqual([]);
  });

  it('is resolved one by one, also after its row has moved, or from a copy', async () => {
    const {draft} = await clash();
    const [title, qty] = draft.conflicts();
    setLines(draft, lines => lines.toReversed());
    draft.resolve('theirs', qty);
    expect([draft.value().lines, draft.conflicts()]).toEqual([[{...B, qty: 3}, A, C], [TITLE]]);
    draft.resolve('mine', {...title});
    expect([draft.value().title, draft.conflicts()]).toEqual(['Mine', []]);
  });

  it.each([
    ['mine', {title: 'Mine', lines: [C, A, {...B, qty: 2}]}],
    ['theirs', {}],
  ] as const)('is resolved with all others as %s', async (side, changes) => {
    const {draft} = await clash();
    draft.resolve(side);
    expect([draft.changes(), draft.conflicts()]).toEqual([changes, []]);
  });

  it('has the path of the list for a row that the user removed', async () => {
    const {draft, push} = await editing();
    const edited = [A, B].map(line => ({...line, qty: 3}));
    setLines(draft, () => []);
    await push({lines: [...edited, C]});
    expect(draft.conflicts()).toEqual(edited.map(theirs => ({path: 'lines', theirs})));
    draft.resolve('theirs', draft.conflicts()[1]);
    expect(draft.value().lines).toEqual([edited[1], C]);
    draft.resolve('theirs');
    expect(draft.isDirty()).toBe(false);
  });

  it('keeps an edited row that the server removed, until the user lets it go', async () => {
    const {draft, push} = await editing();
    editLine(draft, 1, {qty: 2});
    await push({lines: [A]});
    expect(draft.conflicts()).toEqual([{path: 'lines.1', mine: {...B, qty: 2}}]);
    draft.resolve('theirs');
    expect(draft.value().lines).toEqual([A]);
  });

  it('becomes that of the row when the user removes the row', async () => {
    const {draft} = await clash();
    setLines(draft, lines => lines.slice(0, 2));
    expect(draft.conflicts()).toEqual([TITLE, {path: 'lines', theirs: {...B, qty: 3}}]);
  });

  it('is dropped by discard', async () => {
    const {draft} = await clash();
    draft.discard();
    expect([draft.value().title, draft.isDirty(), draft.conflicts()]).toEqual([
      'Theirs',
      false,
      [],
    ]);
  });
});

it('resolves no version that is newer than the conflict showed', async () => {
  const {draft, push} = await editing();
  draft.value.patch({title: 'Mine'});
  await push({title: 'Theirs'});
  const [seen] = draft.conflicts();
  await push({title: 'Unseen', rev: 3});
  draft.resolve('mine', seen);
  expect(draft.conflicts()).toEqual([{path: 'title', mine: 'Mine', theirs: 'Unseen'}]);
});
