import {HttpParams} from '@angular/common/http';
import {Component, inject, Injectable, signal, ViewContainerRef} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {mutationGroup, pagesGroup, query, queryGroup, records} from 'ngx-sluice/query';
import {NEVER, of} from 'rxjs';
import {fakeQuery, onPage, show, tick, useApplication} from '../test-support/app';

useApplication();

describe('enabled', () => {
  it('makes a group wait as without an input, also one that takes none', async () => {
    const {items, calls} = fakeQuery<void>();
    const enabled = signal(false);
    const [group] = onPage(() => queryGroup(items, undefined, {enabled}));
    await tick();
    expect([group.status(), group.reload(), calls]).toEqual(['idle', false, []]);
    enabled.set(true);
    expect(group.status()).toBe('loading');
    await tick();
    calls[0].next('a');
    enabled.set(false);
    expect([group.status(), group.value(), group.confirmed()]).toEqual([
      'idle',
      undefined,
      undefined,
    ]);
    await tick();
    expect(calls[0].open).toBe(false);
  });
});

it('confirmed is never a placeholder', () => {
  const {group} = show(fakeQuery().items, 1, {placeholder: () => 'soon'});
  expect([group.value(), group.confirmed()]).toEqual(['soon', undefined]);
});

it.each([
  [100, 'one!'],
  [0, 'one'],
])(
  'the previous answer takes pushes while it is cached: maxEntries %d',
  async (maxEntries, text) => {
    const {items, calls} = fakeQuery({maxEntries});
    const {group, input} = show(items, 1, {placeholder: (_, previous) => previous});
    await tick();
    calls[0].answer('one');
    input.set(2);
    await tick();
    items.updateAll(value => `${value}!`);
    expect([group.value(), group.isPlaceholder()]).toEqual([text, true]);
  },
);

describe('polling', () => {
  beforeEach(() => jest.useFakeTimers());
  const wait = async (ms: number) => {
    await jest.advanceTimersByTimeAsync(ms);
    await tick();
  };

  it('follows the answer, and stops with it', async () => {
    const {items, calls} = fakeQuery();
    const pollMs = (job: string) => (job === 'done' ? undefined : Number(job));
    onPage(() => queryGroup(items, () => 1, {pollMs}));
    await tick();
    calls[0].answer('100');
    await wait(99);
    expect(calls).toHaveLength(1);
    await wait(1);
    calls[1].fail();
    await wait(100);
    calls[2].answer('done');
    await wait(10_000);
    expect(calls).toHaveLength(3);
  });

  it('can stop for a failure', async () => {
    const {items, calls} = fakeQuery();
    items.set(1, 'running');
    onPage(() => queryGroup(items, () => 1, {pollMs: (_, error) => (error ? undefined : 100)}));
    await tick();
    await wait(100);
    calls[0].fail();
    await wait(10_000);
    expect(calls).toHaveLength(1);
  });

  it('follows the signals that its function reads', async () => {
    const {items, calls} = fakeQuery();
    items.set(1, 'a');
    const ms = signal<number | undefined>(undefined);
    onPage(() => queryGroup(items, () => 1, {pollMs: () => ms()}));
    await wait(50);
    ms.set(100);
    await tick();
    await wait(50);
    expect(calls).toHaveLength(1);
  });

  it('starts no timers for a detached page whose input has changed, and goes on after', async () => {
    const {items, inputs} = fakeQuery();
    items.set(1, 'a');
    const id = signal(1);

    @Component({template: '{{ item.value() }}'})
    class Page {
      readonly item = queryGroup(items, id, {pollMs: 100});
    }
    @Component({template: ''})
    class Outlet {
      readonly container = inject(ViewContainerRef);
    }

    const {container} = TestBed.createComponent(Outlet).componentInstance;
    const {hostView} = container.createComponent(Page);
    await wait(1);
    // As `RouterOutlet.detach` does it.
    container.detach();
    id.set(2);
    await wait(1);
    const timers = jest.spyOn(globalThis, 'setTimeout');
    await wait(1000);
    expect([timers.mock.calls.length < 3, inputs()]).toEqual([true, []]);
    timers.mockRestore();
    container.insert(hostView);
    await wait(1);
    expect(inputs()).toEqual([2]);
  });

  it('and freshness go by the time that has passed, when the clock is set back', async () => {
    const {items, calls} = fakeQuery();
    for (const id of [1, 2]) items.set(id, 'a');
    await wait(5000);
    jest.setSystemTime(Date.now() - 3_600_000);
    show(items, 1, {pollMs: 10_000});
    await tick();
    await wait(5000);
    expect([calls.length, show(items, 2).group.status()]).toEqual([1, 'reloading']);
  });
});

it('loads for an input that is the cached value of a service first injected while rendering', async () => {
  const users = fakeQuery<void, number>();
  users.items.set(undefined, 7);
  const teams = TestBed.runInInjectionContext(() => query((id: number) => of(`team ${id}`)));

  @Injectable({providedIn: 'root'})
  class Session {
    readonly teamId = queryGroup(users.items);
  }
  @Component({selector: 'app-team', template: '{{ team.value() }}'})
  class Team {
    readonly team = queryGroup(teams, inject(Session).teamId.value);
  }
  @Component({imports: [Team], template: '@if (true) {<app-team />}'})
  class Page {}

  const fixture = TestBed.createComponent(Page);
  await fixture.whenStable();
  await tick();
  expect((fixture.nativeElement as Element).textContent).toBe('team 7');
});

it('takes a field that is undefined for absent, and an HttpParams for itself', () => {
  const {items} = fakeQuery<object>();
  const params = new HttpParams().set('page', 1);
  items.set({page: 1, sort: {by: 'id'}}, 'plain');
  items.set({params}, 'params');
  expect([
    items.get({page: 1, tag: undefined, sort: {by: 'id', order: undefined}}),
    items.get({page: 1, tag: null, sort: {by: 'id'}}),
    items.get({params}),
    items.get({params: params.set('page', 2)}),
  ]).toEqual(['plain', undefined, 'params', undefined]);
});

it('names the factory that was called outside an injection context', () => {
  const {items} = fakeQuery<number, {id: number}>();
  expect(() => query(() => NEVER)).toThrow('query() can only');
  expect(() => queryGroup(items, () => 1)).toThrow('queryGroup() can only');
  expect(() => pagesGroup(items, () => 1, {next: () => 2})).toThrow('pagesGroup() can only');
  expect(() => mutationGroup(() => NEVER)).toThrow('mutationGroup() can only');
  expect(() => records({in: [items]})).toThrow('records() can only');
});

it('a pollMs function goes on after a failed first load', async () => {
  jest.useFakeTimers();
  const {items, calls} = fakeQuery();
  onPage(() => queryGroup(items, () => 1, {pollMs: job => (job === 'done' ? undefined : 1000)}));
  await tick();
  calls[0].fail();
  await jest.advanceTimersByTimeAsync(60_000);
  await tick();
  expect(calls.length).toBeGreaterThan(1);
});
