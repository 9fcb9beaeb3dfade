import {Injectable} from '@angular/core';
import {NgStore, signalState} from 'ngx-sluice';
import {provideSluiceDevtools} from 'ngx-sluice/devtools';
import {draftGroup} from 'ngx-sluice/draft';
import {query, queryGroup} from 'ngx-sluice/query';
import {mountStore, settle} from 'ngx-sluice/testing';
import {tick} from '../query/test-support/app';
import {FakeExtension} from '../test-support/redux-extension';
import {signalForm} from './test-support/forms';
import {BLANK, CONFLICT, type Draft, type Order, order} from './test-support/orders';

const later = () => new Promise(resolve => setTimeout(resolve, 5));

@Injectable()
class Editor extends NgStore {
  stored = order();
  readonly id = signalState(1);
  readonly order = queryGroup(
    query((id: number) => later().then(() => ({...this.stored, id}))),
    this.id,
  );
  readonly draft: Draft = draftGroup(this.order, {
    blank: BLANK,
    save: async (value, {base}) => {
      await later();
      if (base?.rev !== this.stored.rev) throw Object.assign(new Error(), CONFLICT);
      this.stored = {...base, ...value, rev: base.rev + 1} satisfies Order;
    },
  });
  readonly bound = signalForm(this.draft, {isFree: () => later().then(() => true)});
}

let extension: FakeExtension;
beforeEach(() => (extension = new FakeExtension().install()));
afterEach(() => extension.uninstall());

async function mount() {
  const {store} = await mountStore(Editor, {providers: [provideSluiceDevtools()]});
  await settle();
  return store;
}

it('lets settle wait for validators, a conflict error, the repeat and the reload', async () => {
  const store = await mount();
  store.stored = order({rev: 2});
  store.draft.value.patch({title: 'Mine'});
  void store.draft.save();
  await settle();
  expect([store.draft.base(), store.draft.isSaving()]).toMatchObject([
    {title: 'Mine', rev: 3},
    false,
  ]);
});

it('shows the draft in devtools', async () => {
  const store = await mount();
  store.draft.value.patch({title: 'Mine'});
  store.stored = order({rev: 2, title: 'Theirs'});
  store.order.reload();
  await settle();
  expect(extension.tree['Editor']).toMatchObject({
    draft: {
      value: {title: 'Mine'},
      base: {title: 'Theirs'},
      isDirty: true,
      isSaving: false,
      conflicts: [{path: 'title', mine: 'Mine', theirs: 'Theirs'}],
    },
  });
});

it('shows a past value on a jump, even of another record, and loses no work', async () => {
  const {id, draft} = await mount();
  const past = extension.entries.length - 1;
  id.set(2);
  await settle();
  draft.value.patch({title: 'Mine'});
  await settle();

  extension.jump(past);
  await tick();
  expect([id(), draft.value().title]).toEqual([1, 'Tea']);
  extension.jump(extension.entries.length - 1);
  await tick();
  expect([id(), draft.value().title, draft.isDirty()]).toEqual([2, 'Mine', true]);
});
