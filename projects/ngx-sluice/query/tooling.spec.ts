import {Injectable} from '@angular/core';
import {NgStore, signalState} from 'ngx-sluice';
import {provideSluiceDevtools, storeGraph} from 'ngx-sluice/devtools';
import {mutationGroup, pagesGroup, query, queryGroup} from 'ngx-sluice/query';
import {mountStore, settle} from 'ngx-sluice/testing';
import {FakeExtension} from '../test-support/redux-extension';
import {tick} from './test-support/app';

const later = <T>(value: T) => new Promise<T>(resolve => setTimeout(resolve, 5, value));

@Injectable()
class Notes extends NgStore {
  readonly saved = ['zero', 'one', 'two'];
  readonly load = jest.fn((id: number) => later(this.saved[id]));
  readonly notes = query(this.load, {freshMs: 0});

  readonly id = signalState(1);
  readonly note = queryGroup(this.notes, this.id);
  readonly feed = pagesGroup(this.notes, () => 0, {next: () => undefined});
  readonly save = mutationGroup((text: string) => later((this.saved[1] = text.toUpperCase())), {
    optimistic: text => this.notes.edit(1, () => text),
  });
}

let extension: FakeExtension;
beforeEach(() => (extension = new FakeExtension().install()));
afterEach(() => extension.uninstall());

async function mount() {
  const {store} = await mountStore(Notes, {providers: [provideSluiceDevtools()]});
  await settle();
  return store;
}

it('lets settle wait for loads, queued writes and the reload after them', async () => {
  const {note, save} = await mount();
  expect(note.value()).toBe('one');
  for (const text of ['a', 'b']) save.launch.emit(text);
  await settle();
  expect([note.status(), note.value(), save.pending()]).toEqual(['resolved', 'B', []]);
});

it('shows the groups in devtools, and names the write behind an edit', async () => {
  const {save} = await mount();
  void save.run('draft');
  expect(extension.tree['Notes']).toMatchObject({
    note: {input: 1, value: 'draft', status: 'resolved'},
    feed: {input: 0, pages: ['zero'], hasMore: false, isLoading: false},
    save: {pending: ['draft']},
  });
  expect(extension.last('Notes.note.value')?.cause).toEqual(['Notes.save.launch']);
  await settle();
  expect(extension.last('Notes.save.success')?.value).toEqual({input: 'draft', result: 'DRAFT'});
});

it('shows the cached entry of a past input on a jump, and loads nothing', async () => {
  const {id, note, load} = await mount();
  const past = extension.entries.length - 1;
  id.set(2);
  await settle();
  expect(extension.last('Notes.note.input')?.cause).toEqual(['Notes.id']);

  load.mockClear();
  extension.jump(past);
  await tick();
  expect([id(), note.value(), load.mock.calls]).toEqual([1, 'one', []]);
});

it('draws the groups in storeGraph', async () => {
  const graph = storeGraph(await mount());
  const labelOf = (id: string) => new RegExp(`${id}\\W+(\\w+)"`).exec(graph)?.[1];
  const arrows = graph
    .match(/n\d+ -.+/g)
    ?.map(arrow => arrow.replace(/n\d+/g, id => labelOf(id) ?? id));
  expect(graph.match(/(?<=subgraph \w+ \[")\w+/g)).toEqual(['Notes', 'note', 'feed', 'save']);
  expect(arrows?.sort()).toEqual(
    [
      'id --> value',
      'value -.-> fail',
      ...['success', 'fail', 'pending', 'error'].map(name => `launch -.-> ${name}`),
    ].sort(),
  );
});
