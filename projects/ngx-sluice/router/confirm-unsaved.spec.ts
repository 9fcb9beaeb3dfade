import {Component, inject, Injectable, InjectionToken, signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {provideRouter, Router, RouterOutlet} from '@angular/router';
import {RouterTestingHarness} from '@angular/router/testing';
import {NgStore, provideNgStore} from 'ngx-sluice';
import {draftGroup} from 'ngx-sluice/draft';
import {confirmUnsaved} from 'ngx-sluice/router';
import {EMPTY, of} from 'rxjs';
import {signalForm} from '../draft/test-support/forms';
import {BLANK, type Draft, type Options, order} from '../draft/test-support/orders';
import {DOWN, fakeTask, tick, useApplication} from '../query/test-support/app';

useApplication();

const OPTIONS = new InjectionToken<Options>('options');
const DRAFTS = new InjectionToken('drafts', {factory: (): Draft[] => []});

@Injectable()
class OrderStore extends NgStore {
  readonly draft: Draft = draftGroup(signal(order()), {
    blank: BLANK,
    save: () => EMPTY,
    ...inject(OPTIONS),
  });
  readonly form = signalForm(this.draft);

  constructor() {
    super();
    inject(DRAFTS).push(this.draft);
  }
}

@Component({template: '', providers: [provideNgStore(OrderStore)]})
class Editor {
  readonly store = inject(OrderStore);
}

@Component({template: ''})
class StorelessEditor {
  readonly store = inject(OrderStore);
}

@Component({template: '<router-outlet />', imports: [RouterOutlet]})
class Shell {}

@Component({
  template: '<router-outlet />',
  imports: [RouterOutlet],
  providers: [provideNgStore(OrderStore)],
})
class EditingShell {
  readonly store = inject(OrderStore);
}

async function open(url: string, ask: Parameters<typeof confirmUnsaved>[0], options: Options = {}) {
  const canDeactivate = [confirmUnsaved(ask)];
  const provided = {component: StorelessEditor, providers: [provideNgStore(OrderStore)]};
  const routes = [
    {path: 'own/:id', component: Editor, canDeactivate},
    {path: 'provided', ...provided, canDeactivate},
    {
      path: 'parent',
      component: Shell,
      canDeactivate,
      children: [
        {path: 'own', component: Editor},
        {path: 'provided', ...provided},
      ],
    },
    {
      path: 'tabs',
      component: EditingShell,
      children: [{path: ':tab', component: Shell, canDeactivate}],
    },
    {path: 'away', component: Shell},
  ];
  TestBed.configureTestingModule({
    providers: [provideRouter(routes), {provide: OPTIONS, useValue: options}],
  });
  await RouterTestingHarness.create(url);
  await tick();
  const router = TestBed.inject(Router);
  const [draft] = TestBed.inject(DRAFTS);
  draft.value.patch({title: 'Mine'});
  return {draft, router, leave: (to = '/away') => router.navigateByUrl(to)};
}

it.each(['/own/1', '/provided', '/parent/own', '/parent/provided'])(
  'keeps the draft and the URL at %s when the user refuses',
  async url => {
    const {draft, router, leave} = await open(url, () => false);
    expect([await leave(), router.url, draft.value().title]).toEqual([false, url, 'Mine']);
  },
);

it.each([
  ['true', () => true, true],
  ['a promise of true', () => Promise.resolve(true), true],
  ['an Observable of true', () => of(true), true],
  ['a promise of false', () => Promise.resolve(false), false],
  ['a dialog closed without a choice', () => of(undefined), false],
  ['no answer', () => EMPTY, false],
])('takes %s, and discards the draft only if it agrees', async (_, ask, agrees) => {
  const {draft, leave} = await open('/own/1', ask);
  expect([await leave('/own/2'), draft.isDirty()]).toEqual([agrees, !agrees]);
});

it('asks in an injection context', async () => {
  const {leave} = await open('/own/1', () => inject(Router).url === '/own/1');
  expect(await leave()).toBe(true);
});

it('asks with confirm() by default', async () => {
  const confirm = jest.spyOn(window, 'confirm').mockReturnValue(false);
  const {leave} = await open('/own/1', undefined);
  expect([await leave(), confirm.mock.calls.length]).toEqual([false, 1]);
});

it('leaves the draft of a parent that stays alone', async () => {
  const {draft, leave} = await open('/tabs/one', () => false);
  expect([await leave('/tabs/two'), draft.isDirty()]).toEqual([true, true]);
});

it('lets onSuccess leave, whatever the server made of the value', async () => {
  let left: Promise<boolean> | undefined;
  const {draft, leave} = await open('/own/1', () => false, {
    save: () => of(order({title: 'MINE'})),
    onSuccess: () => void (left = leave()),
  });
  await draft.save();
  expect(await left).toBe(true);
});

type Step = (draft: Draft, fail: () => void) => void;
const type =
  (title: string): Step =>
  draft =>
    void draft.value.patch({title});
const save: Step = draft => void draft.save();
const fail: Step = (_, fail) => fail();

it.each<[string, boolean, Step[], number?]>([
  ['no changes', false, [type('Tea')]],
  ['changes that are being saved', false, [save]],
  ['changes that wait for their save', false, [save, type('More'), save]],
  ['changes since the running save', true, [save, type('More')]],
  ['changes whose save has failed', true, [save, fail]],
  ['changes that are about to be autosaved', false, [], 60_000],
  ['invalid changes that autosave will not send', true, [type('bad')], 60_000],
  ['refused changes that autosave will not repeat', true, [save, fail], 60_000],
])('with %s, asks: %s', async (_, asks, steps, ...[autosaveMs]) => {
  const {task, calls} = fakeTask<unknown, void>();
  const {draft, leave} = await open('/own/1', () => false, {save: task, autosaveMs});
  for (const step of steps) step(draft, () => calls[0].fail(DOWN));
  expect(await leave()).toBe(!asks);
});
