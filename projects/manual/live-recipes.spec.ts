import {type HttpInterceptorFn, provideHttpClient, withInterceptors} from '@angular/common/http';
import {HttpTestingController, provideHttpClientTesting} from '@angular/common/http/testing';
import type {Type, WritableSignal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {type MutationGroup, type QueryGroup} from 'ngx-sluice/query';
import {settle} from 'ngx-sluice/testing';
import {supply} from './load-example';
import {recipe, slowQuery, start} from './recipe-support';

beforeEach(() => jest.useFakeTimers({doNotFake: ['queueMicrotask']}));
afterEach(() => jest.useRealTimers());

it('a job is polled until it is done', async () => {
  let polls = 0;
  const store = start('A job that is polled until it is done', 'ExportStore', () => ({
    jobs: slowQuery(() => ({done: ++polls === 3})),
    startExport: () => Promise.resolve(7),
  })) as unknown as {start: MutationGroup<void, number>; job: QueryGroup<number, object>};
  void store.start.run();
  await jest.advanceTimersByTimeAsync(20_000);
  expect([store.job.value(), polls]).toEqual([{done: true}, 3]);
});

it('an event stream changes rows, and invalidates for new ones and when it returns', async () => {
  const streams: FakeStream[] = [];
  class FakeStream {
    onerror!: () => void;
    onopen!: () => void;
    onmessage!: (event: {data: string}) => void;
    readonly close = jest.fn();
    constructor() {
      streams.push(this);
    }
  }
  const row = (id: number, rev = 1) => ({id, rev});
  const issues = slowQuery<string, object[]>(() => [row(1), row(2)]);
  supply({issues, issue: slowQuery(row), EventSource: FakeStream});
  TestBed.inject(recipe('An event stream or a WebSocket', 'IssueEvents') as Type<unknown>);
  const fetchList = () => Promise.all([issues.fetch('all'), settle()]).then(([rows]) => rows);
  const send = (type: string, sent: object) =>
    streams[0].onmessage({data: JSON.stringify({type, row: sent})});

  await fetchList();
  send('changed', row(1, 2));
  send('deleted', row(2));
  expect([await fetchList(), issues.asked.length]).toEqual([[row(1, 2)], 1]);
  send('created', row(3));
  await fetchList();
  streams[0].onerror();
  streams[0].onopen();
  await fetchList();
  TestBed.resetTestingModule();
  expect([issues.asked.length, streams[0].close.mock.calls.length]).toEqual([3, 1]);
});

it('two quick creates get their ids, with no reload', async () => {
  let loads = 0;
  const store = start('A create with a temporary id', 'TodosStore', () => ({
    todos: slowQuery(() => [{id: `loaded ${++loads}`}]),
    createTodo: (title: string) => Promise.resolve({id: `saved ${title}`, title}),
  })) as unknown as {add(title: string): void; list: QueryGroup<void, {id: string}[]>};
  const ids = () => store.list.value()?.map(({id}) => id);
  await settle();
  for (const title of ['a', 'b']) store.add(title);
  expect(ids()).toEqual(['loaded 1', 'new-1', 'new-2']);
  await settle();
  expect(ids()).toEqual(['loaded 1', 'saved a', 'saved b']);
});

it('a 401 signs out after one request, and a sign-in loads again', async () => {
  const interceptor = recipe('A 401', 'signOutOn401') as HttpInterceptorFn;
  TestBed.configureTestingModule({
    providers: [provideHttpClient(withInterceptors([interceptor])), provideHttpClientTesting()],
  });
  const backend = TestBed.inject(HttpTestingController);
  const {me, isSignedIn} = TestBed.inject(
    recipe('A 401', 'Session') as Type<{
      me: QueryGroup<void, object>;
      isSignedIn: WritableSignal<boolean>;
    }>,
  );
  TestBed.tick();
  backend.expectOne('/api/me').flush('', {status: 401, statusText: 'Unauthorized'});
  await settle();
  backend.verify();
  expect(me.status()).toBe('idle');

  isSignedIn.set(true);
  TestBed.tick();
  backend.expectOne('/api/me').flush({name: 'user'});
  expect(me.value()).toEqual({name: 'user'});
});
