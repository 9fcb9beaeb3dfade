import {makeStateKey, TransferState} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {mutationGroup, Queries, query, type QueryEdit} from 'ngx-sluice/query';
import {NEVER} from 'rxjs';
import {takeWarnings} from '../../test-support/warnings';
import {fakeQuery, fakeTask, onPage, show, tick, useApplication} from '../test-support/app';
import {fakeMutation} from '../test-support/orders';

useApplication();

/** As the server writes it, for the inputs 'a' and 'live'. */
const SERVED = '[["\\"a\\"",["A",true]],["\\"live\\"",["L",false]]]';

const SAME_NAME: unknown = expect.stringContaining("Two queries have transferAs: 'items'");

beforeEach(() => TestBed.inject(TransferState).set(makeStateKey('items'), JSON.parse(SERVED)));

const hydrate = (freshMs?: number) => fakeQuery<string>({transferAs: 'items', freshMs});

describe('the server’s answers', () => {
  it.each([undefined, 0])(
    'are there on the first read, and fresh, with freshMs %p',
    async freshMs => {
      jest.useFakeTimers();
      const {items, calls} = hydrate(freshMs);
      expect(show(items, 'a').seen()).toEqual(['resolved', 'A']);
      await tick();
      expect(calls).toEqual([]);
      jest.advanceTimersByTime(11_000);
      expect(show(items, 'a').seen()).toEqual(['reloading', 'A']);
    },
  );

  it('are shown and loaded again if the server’s loader was still open', async () => {
    const {items, inputs} = hydrate();
    expect(show(items, 'live').seen()).toEqual(['reloading', 'L']);
    await tick();
    expect(inputs()).toEqual(['live']);
  });

  it('are used once', () => {
    expect([hydrate().items.get('a'), hydrate().items.get('a')]).toEqual(['A', undefined]);
    expect(takeWarnings()).toEqual([SAME_NAME]);
  });

  it.each(['clear', 'invalidate'] as const)('are gone after Queries.%s', method => {
    const {items} = hydrate();
    TestBed.inject(TransferState).set(makeStateKey('items'), JSON.parse(SERVED));
    TestBed.inject(Queries)[method]();
    expect([items.get('a'), hydrate().items.get('a')]).toEqual([undefined, undefined]);
    expect(takeWarnings()).toEqual([SAME_NAME]);
  });

  it('take a pending edit, and are not used once a write has made them old', () => {
    const {items} = hydrate();
    const {task, calls} = fakeTask<void, null>();
    const optimistic = () => items.editAll(text => `${text}!`);
    void onPage(() => mutationGroup(task, {optimistic}))[0].run();
    expect(items.get('a')).toBe('A!');
    calls[0].answer(null);
    expect([items.get('a'), items.get('live')]).toEqual(['A!', undefined]);
  });
});

describe('an answer that is read late', () => {
  const write = (optimistic: () => QueryEdit) => {
    const {save, writes} = fakeMutation({optimistic});
    void save.run();
    writes[0].answer(null);
  };

  it('is shown and reloaded after an hour', () => {
    jest.useFakeTimers();
    const {items} = hydrate();
    jest.advanceTimersByTime(3_600_000);
    expect(show(items, 'a').seen()).toEqual(['reloading', 'A']);
  });

  it('is so too if the application had no query until then', () => {
    jest.spyOn(Date, 'now').mockReturnValue(performance.timeOrigin + 3_600_000);
    expect(show(hydrate().items, 'a').seen()).toEqual(['reloading', 'A']);
  });

  it.each([
    ['ssg', 'reloading'],
    ['ssr', 'resolved'],
  ])('from a page rendered by %s is %s', (context, status) => {
    document.body.setAttribute('ng-server-context', context);
    const {items} = hydrate();
    document.body.removeAttribute('ng-server-context');
    expect(show(items, 'a').seen()).toEqual([status, 'A']);
  });

  it('stays fresh through writes and invalidations that are meant for others', () => {
    const {items} = hydrate();
    const isOther = (input: string) => input === 'b';
    write(() => items.edit('b', String));
    expect(items.get('live')).toBe('L');
    write(() => items.editAll(String, isOther));
    items.invalidateAll(isOther);
    expect(show(items, 'a').seen()).toEqual(['resolved', 'A']);
  });

  it('gets the updates and edits that it has missed, in order', () => {
    const {items} = hydrate();
    items.updateAll(text => `${text}1`);
    write(() => items.editAll(text => `${text}2`));
    items.updateAll(text => `${text}3`);
    expect(show(items, 'a').seen()).toEqual(['reloading', 'A123']);
  });

  it('is reloaded if it has missed too many', () => {
    const {items} = hydrate();
    for (let count = 0; count <= 1000; count++) items.updateAll(text => `${text}!`);
    expect(show(items, 'a').seen()).toEqual(['reloading', 'A']);
  });
});

it('lets a query take the name of one that has ended', () => {
  for (let visit = 0; visit < 2; visit++)
    onPage(() => query(() => NEVER, {transferAs: 'page'}))[1]();
  expect(takeWarnings()).toEqual([]);
});

it('a prerendered answer is reloaded with freshMs Infinity too', () => {
  TestBed.inject(TransferState).set(makeStateKey<unknown>('items'), [['"a"', ['A', true]]]);
  document.body.setAttribute('ng-server-context', 'ssg');
  const {items} = fakeQuery<string>({transferAs: 'items', freshMs: Infinity});
  document.body.removeAttribute('ng-server-context');
  expect(show(items, 'a').seen()).toEqual(['reloading', 'A']);
});

it('a write to another entry keeps the carried answer of a stream', async () => {
  TestBed.inject(TransferState).set(makeStateKey<unknown>('items'), [['"live"', ['L', false]]]);
  const {items} = fakeQuery<string>({transferAs: 'items'});
  const {save, writes} = fakeMutation({
    optimistic: () => items.editAll(String, input => input === 'other'),
  });
  void save.run();
  await tick();
  writes[0].answer(null);
  expect(items.get('live')).toBe('L');
});
