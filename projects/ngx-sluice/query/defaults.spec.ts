import {HttpErrorResponse, HttpHeaders} from '@angular/common/http';
import {inject, InjectionToken} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {backoff, provideQueries, Queries, type QueryDefaults} from 'ngx-sluice/query';
import {DOWN, fakeQuery, setVisibility, show, tick, useApplication} from './test-support/app';
import {fakeMutation} from './test-support/orders';

useApplication();
beforeEach(() => jest.useFakeTimers());

const provide = (defaults: QueryDefaults) =>
  TestBed.configureTestingModule({providers: [provideQueries(defaults)]});

describe('provideQueries', () => {
  it('sets how entries are kept, and a query’s own options win', async () => {
    provide({freshMs: 0, keepMs: 50, maxEntries: 2, refresh: false});
    const [plain, own] = [fakeQuery(), fakeQuery({freshMs: 100, keepMs: undefined})];
    for (const id of [1, 2, 3]) plain.items.set(id, 'a');
    own.items.set(1, 'a');
    expect([plain.items.get(1), show(plain.items, 2).seen(), show(own.items, 1).seen()]).toEqual([
      undefined,
      ['reloading', 'a'],
      ['resolved', 'a'],
    ]);
    await tick();
    plain.calls[0].answer('b');
    jest.advanceTimersByTime(50);
    setVisibility('visible');
    await tick();
    expect([plain.items.get(3), plain.calls.length]).toEqual([undefined, 1]);
  });

  it('sets retry and timeoutMs', async () => {
    provide({retry: 1, timeoutMs: 10});
    const queries = [fakeQuery(), fakeQuery({retry: 0})];
    const fetched = queries.map(({items}) => items.fetch(1));
    jest.advanceTimersByTime(20);
    for (const each of fetched) await expect(each).rejects.toMatchObject({name: 'TimeoutError'});
    expect(queries.map(({calls}) => calls.length)).toEqual([2, 1]);
  });

  it('tells onError of each failed load and write once, in an injection context', async () => {
    const LOG = new InjectionToken<unknown[]>('', {factory: () => []});
    provide({retry: 1, onError: error => inject(LOG).push(error)});
    const {items, calls} = fakeQuery();
    show(items, 1);
    show(items, 1);
    await tick();
    calls[0].fail('first attempt');
    calls[1].fail('load');
    const {save, writes, leave} = fakeMutation({onError: () => undefined});
    for (let count = 0; count < 3; count++) void save.run();
    writes[0].fail('write');
    writes[1].end();
    leave();
    writes[2].fail('late write');
    expect(TestBed.inject(LOG)).toEqual(['load', 'write', 'late write']);
  });
});

describe('backoff', () => {
  /** The wait before each further attempt. */
  function waits(error: unknown, count?: number) {
    const {items, calls} = fakeQuery({retry: backoff({count})});
    items.fetch(1).catch(() => undefined);
    const result = [];
    for (;;) {
      const [sent, before] = [calls.length, Date.now()];
      calls[sent - 1].fail(error);
      while (calls.length === sent && jest.getTimerCount()) jest.advanceTimersToNextTimer();
      if (calls.length === sent) return result;
      result.push(Date.now() - before);
    }
  }
  const response = (status: number, headers = {}) =>
    new HttpErrorResponse({status, headers: new HttpHeaders(headers)});

  it.each([
    [0, undefined, [500, 1000, 2000]],
    [1, 7, [1000, 2000, 4000, 8000, 16_000, 30_000, 30_000]],
  ])('with the chance %d and the count %p waits %p', (chance, count, expected) => {
    jest.spyOn(Math, 'random').mockReturnValue(chance);
    expect(waits(DOWN, count)).toEqual(expected);
  });

  it('repeats no 4xx but 408 and 429', () => {
    const statuses = [0, 400, 401, 404, 408, 429, 499, 500];
    expect(statuses.filter(status => waits(response(status), 1).length)).toEqual([
      0, 408, 429, 500,
    ]);
    expect(waits({response: {status: 404}})).toEqual([]);
  });

  it.each([
    ['120', 120_000],
    ['Thu, 01 Jan 1970 00:01:00 GMT', 60_000],
    ['soon', 500],
    ['-5', 500],
  ])('takes Retry-After: %s for %d ms', (text, ms) => {
    jest.setSystemTime(0);
    jest.spyOn(Math, 'random').mockReturnValue(0);
    expect(waits(response(503, {'Retry-After': text}), 1)).toEqual([ms]);
  });
});

it('Queries counts the pending loads and writes, however they end', async () => {
  const {loading, writing} = TestBed.inject(Queries);
  const {items, calls} = fakeQuery();
  const {save, writes} = fakeMutation({concurrency: 'concat'});
  const pages = [1, 1, 2, 3, 4].map(id => show(items, id));
  void items.fetch(5);
  for (let count = 0; count < 3; count++) void save.run();
  await tick();
  expect([loading(), writing()]).toEqual([5, 3]);

  calls.find(({input}) => input === 1)?.next('open');
  calls.find(({input}) => input === 2)?.fail();
  pages[3].leave();
  writes[0].fail();
  expect([loading(), writing()]).toEqual([2, 2]);
  for (const {leave} of pages.toSpliced(3, 1)) leave();
  TestBed.inject(Queries).clear();
  await tick();
  expect([loading(), writing()]).toEqual([0, 0]);
});
