import {signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {signalState} from 'ngx-sluice';
import {undoHistory} from 'ngx-sluice/collections';
import {draftGroup} from 'ngx-sluice/draft';
import {draftForm} from 'ngx-sluice/signal-forms';
import {settle} from 'ngx-sluice/testing';

interface Line {
  id?: number;
  qty: number;
}

async function setUp() {
  const record = signal({id: 1, title: 'old', note: '', lines: [{id: 1, qty: 1}] as Line[]});
  const parts = TestBed.runInInjectionContext(() => {
    const draft = draftGroup(record, {
      blank: {title: '', note: '', lines: [] as Line[]},
      save: value => {
        const lines = value.lines.map((line, index) => ({id: index + 1, qty: line.qty}));
        return Promise.resolve({...value, id: 1, lines});
      },
    });
    return {draft, form: draftForm(draft), history: undoHistory([draft.value])};
  });
  await settle();
  const push = async (fields: Partial<ReturnType<typeof record>>) => {
    record.update(old => ({...old, ...fields}));
    await settle();
  };
  const value = (): unknown => JSON.parse(JSON.stringify(parts.draft.value()));
  return {...parts, push, value};
}

it('makes no step of the record, or of what is merged in', async () => {
  const {draft, history, push} = await setUp();
  await push({note: 'theirs'});
  expect([draft.value().note, history.canUndo()]).toEqual(['theirs', false]);
});

it('makes no step of what a link makes of a merge', async () => {
  const {draft, push} = await setUp();
  const slug = signalState('').receive(draft.value, value => value.title.toLowerCase());
  const history = undoHistory([draft.value, slug]);
  await push({title: 'Theirs'});
  expect([slug(), history.canUndo()]).toEqual(['theirs', false]);
});

it('keeps a value that it has restored against a link', async () => {
  const {draft} = await setUp();
  const kind = signalState('a');
  draft.value.receive(kind.useLazyEmission(), (_, value) => ({...value, note: ''}));
  const history = undoHistory([draft.value, kind]);
  draft.value.patch({note: 'typed'});
  await settle();
  kind.set('b');
  await settle();
  expect(draft.value().note).toBe('');
  history.undo();
  await settle();
  expect([kind(), draft.value().note, draft.isDirty()]).toEqual(['a', 'typed', true]);
});

it('takes back what was typed in a form, and leaves what was merged in since', async () => {
  const {draft, form, history, push, value} = await setUp();
  form.title().value.set('mine');
  form.lines[0].qty().value.set(5);
  const field = form.lines[0];
  const lines = [
    {id: 2, qty: 2},
    {id: 1, qty: 1},
  ];
  await push({note: 'theirs', lines});

  history.undo();
  expect([value(), draft.isDirty()]).toEqual([{title: 'old', note: 'theirs', lines}, false]);
  expect(form.lines[1] === field).toBe(true);
  history.redo();
  expect(value()).toEqual({title: 'mine', note: 'theirs', lines: [lines[0], {id: 1, qty: 5}]});
});

it('finds a new row again after a save has given it its id', async () => {
  const {draft, form, history, value} = await setUp();
  history.step(() => form.lines().value.update(lines => [...lines, {qty: 2}]));
  history.step(() => form.lines[1].qty().value.set(3));
  await draft.save();
  history.undo();
  expect(value()).toMatchObject({
    lines: [
      {id: 1, qty: 1},
      {id: 2, qty: 2},
    ],
  });
});

it('takes back a discard', async () => {
  const {draft, history} = await setUp();
  history.step(() => draft.value.patch({title: 'mine'}));
  draft.discard();
  history.undo();
  expect(draft.value().title).toBe('mine');
});

it('is cleared by another record', async () => {
  const {draft, history, push} = await setUp();
  for (const title of ['a', 'b']) history.step(() => draft.value.patch({title}));
  history.undo();
  await push({id: 2, title: 'other'});
  expect([history.canUndo(), history.canRedo()]).toEqual([false, false]);
});
