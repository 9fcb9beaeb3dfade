import {Component, inject, Injectable, InjectionToken, signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {NgStore, provideNgStore} from 'ngx-sluice';
import {tick, useApplication} from '../query/test-support/app';
import {type FormSettings, reactiveForm, signalForm} from './test-support/forms';
import {backend} from './test-support/orders';

const takeErrors = useApplication();

const SERVER = new InjectionToken('server', {factory: backend});
const FORM = new InjectionToken<[typeof signalForm | typeof reactiveForm, FormSettings]>('form');
const PENDING: FormSettings = {isFree: () => new Promise(() => undefined)};

@Injectable()
class OrderStore extends NgStore {
  readonly draft = inject(SERVER).create(() => 1, {autosaveMs: 60_000}).draft;
}

@Component({selector: 'app-fields', template: ''})
class Fields {
  readonly driver = inject(FORM)[0](inject(OrderStore).draft, inject(FORM)[1]).driver;
}

@Component({
  template: `@if (tab() === 1) {
      <app-fields />
    } @else if (tab() === 2) {
      <app-fields />
    }`,
  imports: [Fields],
  providers: [provideNgStore(OrderStore)],
})
class Page {
  readonly draft = inject(OrderStore).draft;
  readonly tab = signal<number | null>(1);
}

async function typeInChild(bind: unknown, title: string, settings: FormSettings = {}) {
  TestBed.configureTestingModule({providers: [{provide: FORM, useValue: [bind, settings]}]});
  const server = TestBed.inject(SERVER);
  const fixture = TestBed.createComponent(Page);
  await server.load();
  (fixture.debugElement.children[0].componentInstance as Fields).driver.type('title', title);
  await tick();
  const sentAfter = async (action: () => void) => {
    action();
    await tick();
    return server.saves.map(({input}) => input.value.title);
  };
  return {
    draft: fixture.componentInstance.draft,
    leave: () => sentAfter(() => fixture.destroy()),
    showTab: (tab: number | null) => sentAfter(() => fixture.componentInstance.tab.set(tab)),
    sentAfter,
  };
}

it("autosaves the debounced input of a child's form on leaving", async () => {
  const {leave} = await typeInChild(signalForm, 'Mine', {debounced: true});
  expect(await leave()).toEqual(['Mine']);
});

describe.each([
  ['draftForm', signalForm],
  ['bindDraft', reactiveForm],
])('%s in a child', (_, bind) => {
  it('lets no invalid value be autosaved on leaving', async () => {
    const {leave} = await typeInChild(bind, 'bad');
    expect(await leave()).toEqual([]);
  });

  it('stops saves once it has gone while invalid, until the next change', async () => {
    const {draft, showTab, sentAfter} = await typeInChild(bind, 'bad');
    await showTab(null);
    expect(await draft.save()).toBe(false);
    draft.value.patch({title: 'Good'});
    expect(await sentAfter(() => void draft.save())).toEqual(['Good']);
  });

  it('reports a save that is left waiting for its validator', async () => {
    const {draft, leave} = await typeInChild(bind, 'Mine', PENDING);
    const saved = draft.save();
    expect([await leave(), await saved]).toEqual([[], false]);
    expect(takeErrors()).toMatchObject([{code: 'draft-unsent'}]);
  });

  it('lets a save wait for the validator of the form that takes its place', async () => {
    const checks: ((isFree: boolean) => void)[] = [];
    const isFree = () => new Promise<boolean>(resolve => checks.push(resolve));
    const {draft, showTab, sentAfter} = await typeInChild(bind, 'Mine', {isFree});
    void draft.save();
    expect(await showTab(2)).toEqual([]);
    await sentAfter(() => checks.forEach(check => check(true)));
    expect(await sentAfter(() => undefined)).toEqual(['Mine']);
  });

  it('lets a save stop waiting for its validator when only the child goes', async () => {
    const {draft, showTab} = await typeInChild(bind, 'Mine', PENDING);
    void draft.save();
    expect(await showTab(null)).toEqual(['Mine']);
  });
});
