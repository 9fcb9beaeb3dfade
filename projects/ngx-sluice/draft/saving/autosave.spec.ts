import {signal} from '@angular/core';
import {DOWN, tick, useApplication} from '../../query/test-support/app';
import {A, B, editing, editLine, type Options, order, setLines} from '../test-support/orders';

useApplication();

async function autosaving(autosaveMs: Options['autosaveMs'] = 500) {
  const page = await editing({autosaveMs});
  jest.useFakeTimers({doNotFake: ['queueMicrotask', 'nextTick']});
  const type = (title: string, waitMs = 500) => {
    page.draft.value.patch({title});
    jest.advanceTimersByTime(waitMs);
  };
  return {...page, type, sent: () => page.saves.map(({input}) => input.value.title)};
}

it('saves that long after the last change, whatever others change meanwhile', async () => {
  const {type, sent, push} = await autosaving();
  type('a', 499);
  type('ab', 499);
  await push({lines: []});
  expect(sent()).toEqual([]);
  jest.advanceTimersByTime(1);
  expect(sent()).toEqual(['ab']);
});

it('follows a switch', async () => {
  const isOn = signal(true);
  const {type, sent} = await autosaving(() => (isOn() ? 500 : undefined));
  const turn = async (on: boolean) => {
    isOn.set(on);
    await tick();
    jest.advanceTimersByTime(500);
    return sent();
  };
  type('a', 0);
  expect([await turn(false), await turn(true)]).toEqual([[], ['a']]);
});

it('saves what was typed during a save, even the old text', async () => {
  const {type, sent, accept} = await autosaving();
  type('a');
  type('Tea');
  await accept();
  expect(sent()).toEqual(['a', 'Tea']);
});

it('waits while there are conflicts, and goes on once they are resolved', async () => {
  const {draft, type, sent, push} = await autosaving();
  type('Mine', 0);
  await push({title: 'Theirs'});
  jest.advanceTimersByTime(5000);
  expect(sent()).toEqual([]);
  draft.resolve('mine');
  jest.advanceTimersByTime(500);
  expect(sent()).toEqual(['Mine']);
});

it('does not repeat a refused value, not after a push and not on leaving', async () => {
  const {type, sent, refuse, push, leave} = await autosaving();
  type('a');
  await refuse(DOWN);
  await push({lines: []});
  jest.advanceTimersByTime(5000);
  type('b');
  await refuse(DOWN);
  leave();
  expect(sent()).toEqual(['a', 'b']);
});

it('keeps text that the server trims, through later saves and pushes', async () => {
  const {draft, type, accept, push} = await autosaving();
  type('hello ');
  await accept({title: 'hello'});
  expect([draft.value().title, draft.isDirty(), draft.base()?.title]).toEqual([
    'hello ',
    false,
    'hello',
  ]);

  editLine(draft, 0, {qty: 200});
  jest.advanceTimersByTime(500);
  await accept({title: 'hello', lines: [{...A, qty: 99}]});
  expect(draft.value()).toMatchObject({title: 'hello ', lines: [{qty: 99}]});

  type('hello w', 0);
  await push({rev: 4, title: 'hello'});
  expect([draft.changes(), draft.conflicts()]).toEqual([{title: 'hello w'}, []]);
});

it.each(['a push', 'a discard'])('gives that text up for %s', async cause => {
  const {draft, type, accept, push} = await autosaving();
  type('hello ');
  await accept({title: 'hello'});
  if (cause === 'a push') await push({rev: 3, title: 'bye'});
  else draft.discard();
  expect([draft.value().title, draft.isDirty()]).toEqual([draft.base()?.title, false]);
});

it('keeps the text of a new row, but not its temporary id', async () => {
  const {draft, accept} = await autosaving();
  setLines(draft, lines => [...lines, {id: 'tmp', sku: 'x ', qty: 1}]);
  jest.advanceTimersByTime(500);
  await accept({lines: [A, B, {id: 'real', sku: 'x', qty: 1}]});
  expect([draft.value().lines[2], draft.isDirty()]).toEqual([
    {id: 'real', sku: 'x ', qty: 1},
    false,
  ]);
});

it.each([
  ['hello', 'hello '],
  ['Theirs', 'Theirs'],
])('without an answer, shows a reloaded %j as %j', async (title, shown) => {
  const {draft, type, saves, load} = await autosaving();
  type('hello ');
  saves[0].answer();
  await load(order({rev: 2, title}));
  expect([draft.value().title, draft.isDirty()]).toEqual([shown, false]);
});

it.each(['the page', 'the record'])('sends what is waiting on leaving %s', async left => {
  const {type, sent, leave, id} = await autosaving();
  type('a', 0);
  if (left === 'the page') leave();
  else id.set(2);
  await tick();
  expect(sent()).toEqual(['a']);
});
