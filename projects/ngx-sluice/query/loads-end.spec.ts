import {
  HttpClient,
  type HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import {HttpTestingController, provideHttpClientTesting} from '@angular/common/http/testing';
import {Component, inject, type Provider, signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {pagesGroup, Queries, query, queryGroup} from 'ngx-sluice/query';
import {record} from 'ngx-sluice/testing';
import {catchError, map, throwError, timer} from 'rxjs';
import {misuse} from '../test-support/misuse';
import {takeWarnings} from '../test-support/warnings';
import {DOWN, fakeQuery, onPage, show, tick, useApplication} from './test-support/app';
import {fakeMutation} from './test-support/orders';

const refuseUser: HttpInterceptorFn = (request, next) => {
  const queries = inject(Queries);
  return next(request).pipe(
    catchError((error: unknown) => {
      queries.clear();
      return throwError(() => error);
    }),
  );
};

useApplication([
  provideHttpClient(withInterceptors([refuseUser])),
  provideHttpClientTesting(),
] as unknown as Provider[]);

async function wait(ms: number, every100Ms?: (elapsed: number) => void) {
  for (let elapsed = 100; elapsed <= ms; elapsed += 100) {
    await tick();
    await jest.advanceTimersByTimeAsync(100);
    every100Ms?.(elapsed);
  }
  await tick();
}

describe('frequent invalidations', () => {
  it('let the second load finish, and one more follows', async () => {
    const {items, calls} = fakeQuery();
    const {seen} = show(items, 1);
    const fetched = items.fetch(1);
    for (let round = 0; round < 4; round++) {
      await tick();
      items.invalidate(1);
    }
    expect(calls.map(({open}) => open)).toEqual([false, true]);
    calls[1].answer('outdated');
    expect(seen()).toEqual(['reloading', 'outdated']);
    await tick();
    calls[2].answer('current');
    await tick();
    expect([seen(), await fetched, calls.length]).toEqual([['resolved', 'current'], 'current', 3]);
  });

  it('do not hide the failure of a load that they have overtaken', async () => {
    const {items, calls} = fakeQuery();
    const failures = record(show(items, 1).group.fail).values;
    for (let round = 0; round < 2; round++) {
      await tick();
      items.invalidate(1);
    }
    calls[1].fail();
    await tick();
    expect([failures, calls.length]).toEqual([[DOWN], 3]);
  });

  it.each([
    ['lacks', ['a']],
    ['holds', ['a', 'w1']],
  ])('from a queue of writes show a first answer that %s the last one', async (_, answer) => {
    const {items, calls} = fakeQuery<number, string[]>();
    const {group} = show(items, 1);
    const {save, writes} = fakeMutation<string>({
      concurrency: 'concat',
      optimistic: note => items.editAll(notes => [...notes, note]),
    });
    for (const note of ['a', 'w1', 'w2']) void save.run(note);
    for (const index of [0, 1]) {
      await tick();
      writes[index].answer(null);
    }
    calls[1].answer(answer);
    expect(group.value()).toEqual(['a', 'w1', 'w2']);
  });

  it.each([600, 100])('let a list of pages that take %d ms each reload and grow', async ms => {
    jest.useFakeTimers();
    let version = 0;
    const [list] = onPage(() => {
      const pages = query<number, number>(() => timer(ms).pipe(map(() => version)));
      for (let page = 0; page < 8; page++) pages.set(page, 0);
      return pagesGroup(pages, () => 0, {next: (_, page) => page + 1});
    });
    while (list.pages().length < 8) {
      list.loadMore();
      await tick();
    }
    version = 1;
    list.reload();
    list.loadMore();
    // Two loads for each of nine pages.
    await wait(9 * 2 * 600, elapsed => {
      if (elapsed % 400 === 0) TestBed.inject(Queries).invalidate();
    });
    expect(list.pages()).toEqual(Array(9).fill(1));
    await wait(15_000);
    expect(list.isLoading()).toBe(false);
  });
});

describe('a spinner around a child that shows the same entry', () => {
  function render(freshMs: number | undefined, childDelayMs = 0) {
    const api = fakeQuery({freshMs});

    @Component({selector: 'app-child', template: '{{ user.value() ?? user.status() }}'})
    class Child {
      readonly user = queryGroup(api.items, () => 1);
    }

    @Component({
      imports: [Child],
      template:
        '@if (user.isLoading()) {spinner} @else if (hasChild()) {<app-child /><app-child />}',
    })
    class Parent {
      readonly user = queryGroup(api.items, () => 1);
      readonly hasChild = signal(true);
    }

    const fixture = TestBed.createComponent(Parent);
    const endLoads = async (end: (call: (typeof api.calls)[0]) => void) => {
      for (let round = 0; round < 10; round++) {
        await wait(100);
        const call = api.calls.find(({open}) => open);
        if (!call) break;
        fixture.componentInstance.hasChild.set(false);
        end(call);
        await wait(childDelayMs);
        fixture.componentInstance.hasChild.set(true);
      }
      return [api.calls.length, (fixture.nativeElement as Element).textContent];
    };
    return {...api, endLoads};
  }
  beforeEach(() => jest.useFakeTimers());

  it('ends after three failures, and a later visitor tries again', async () => {
    const {endLoads, items} = render(undefined);
    expect(await endLoads(call => call.fail())).toEqual([3, 'errorerror']);
    await wait(1000);
    expect(show(items, 1).group.status()).toBe('loading');
  });

  it.each([0, 3000])('ends after three answers, with a child that is %d ms late', async ms => {
    const {endLoads, items} = render(0, ms);
    expect(await endLoads(call => call.answer('a'))).toEqual([3, 'aa']);
    items.invalidate(1);
    expect(await endLoads(call => call.answer('b'))).toEqual([4, 'bb']);
  });

  it('does not make fetch give a stale answer', async () => {
    const {endLoads, items, calls} = render(0);
    await endLoads(call => call.answer('a'));
    const fetched = items.fetch(1);
    calls[3].answer('b');
    expect(await fetched).toBe('b');
  });
});

describe('an interceptor that calls clear() on a 401', () => {
  const NAMES_ENABLED: unknown = expect.stringContaining('enabled');

  function openHeader() {
    const http = TestBed.inject(HttpClient);
    const backend = TestBed.inject(HttpTestingController);
    const [get] = onPage(() => query((url: string) => http.get(url)));
    const sent: string[] = [];
    /** Answers the oldest request until there are none. */
    const serve = async (isAllowed: (url: string) => boolean) => {
      const waiting = [];
      for (let round = 0; round < 30; round++) {
        await tick();
        waiting.push(...backend.match(() => true));
        const call = waiting.find(({cancelled}) => !cancelled);
        if (!call) break;
        waiting.splice(waiting.indexOf(call), 1);
        sent.push(call.request.url);
        if (isAllowed(call.request.url)) call.flush('fine');
        else call.flush('', {status: 401, statusText: 'Unauthorized'});
      }
      return sent.splice(0);
    };
    return {get, serve};
  }

  it('gets three requests, and the entry loads again after a sign-in', async () => {
    const {get, serve} = openHeader();
    const {group} = show(get, '/me');
    expect(await serve(() => false)).toEqual(['/me', '/me', '/me']);
    expect([group.error(), takeWarnings()]).toEqual([
      misuse('cleared-repeatedly', 'enabled'),
      [NAMES_ENABLED],
    ]);

    group.reload();
    expect([await serve(() => false), takeWarnings()]).toEqual([['/me'], [NAMES_ENABLED]]);
    TestBed.inject(Queries).clear();
    expect([await serve(() => true), group.value()]).toEqual([['/me'], 'fine']);
  });

  it('ends with several refused entries, one of which waits for a public answer', async () => {
    const {get, serve} = openHeader();
    const config = show(get, '/config').group;
    show(get, '/me');
    onPage(() => queryGroup(get, () => (config.value() ? '/orders' : undefined)));
    const sent = await serve(url => url === '/config');
    expect([sent.filter(url => url !== '/config').length, config.value()]).toEqual([3, 'fine']);
    expect(takeWarnings()).toEqual([NAMES_ENABLED, NAMES_ENABLED]);
  });

  it('ends too if the clear follows the failure', async () => {
    const {items, calls} = fakeQuery();
    const {group} = show(items, 1);
    group.fail.tap(error => {
      if (error === DOWN) TestBed.inject(Queries).clear();
    });
    for (let round = 0; round < 5; round++) {
      await tick();
      calls.at(-1)?.fail();
    }
    expect([calls.length, takeWarnings()]).toEqual([3, [NAMES_ENABLED]]);
  });

  it('is not suspected when answers come in between', async () => {
    const {items, calls} = fakeQuery();
    const {group} = show(items, 1);
    for (let round = 0; round < 5; round++) {
      await tick();
      TestBed.inject(Queries).clear();
      await tick();
      calls.at(-1)?.answer('fine');
      expect(group.value()).toBe('fine');
      group.reload();
    }
  });
});

describe('the guards against endless loads', () => {
  it('a spinner around a child that shows two slow entries ends', async () => {
    jest.useFakeTimers();
    const {items, calls} = fakeQuery({freshMs: 0});
    @Component({selector: 'app-child', template: '{{ a.value() }}{{ b.value() }}'})
    class Child {
      readonly a = queryGroup(items, () => 1);
      readonly b = queryGroup(items, () => 2);
    }
    @Component({
      imports: [Child],
      template: '@if (a.isLoading() || b.isLoading()) {spinner} @else {<app-child />}',
    })
    class Parent {
      readonly a = queryGroup(items, () => 1);
      readonly b = queryGroup(items, () => 2);
    }
    TestBed.createComponent(Parent);
    const serve = async () => {
      for (let round = 0; round < 20; round++) {
        await wait(1200);
        const open = calls.filter(call => call.open);
        if (!open.length) break;
        for (const call of open) call.answer('x');
      }
      return calls.splice(0).length;
    };
    expect(await serve()).toBeLessThanOrEqual(6);
    items.invalidate(1);
    expect(await serve()).toBeLessThanOrEqual(6);
  });

  it('three changes of user, minutes apart, are no loop', async () => {
    jest.useFakeTimers();
    const {items} = fakeQuery();
    const {group} = show(items, 1);
    for (let round = 0; round < 3; round++) {
      await tick();
      await jest.advanceTimersByTimeAsync(120_000);
      TestBed.inject(Queries).clear();
    }
    await tick();
    expect([group.status(), takeWarnings().length]).toEqual(['loading', 0]);
  });

  it('a visitor an hour later reloads a stale entry, though two left during loads', async () => {
    jest.useFakeTimers();
    const {items, calls} = fakeQuery();
    show(items, 1);
    for (let round = 0; round < 2; round++) {
      const {leave} = show(items, 1);
      await tick();
      leave();
      calls[round].answer('old');
      await jest.advanceTimersByTimeAsync(3_600_000);
    }
    show(items, 1);
    await tick();
    expect(calls.length).toBe(3);
  });

  it('frequent invalidations do not hide a failing server behind the spinner', async () => {
    const {items, calls} = fakeQuery();
    const {group} = show(items, 1);
    await tick();
    items.invalidate(1);
    const seen = new Set<string>();
    for (let round = 0; round < 10; round++) {
      await tick();
      items.invalidate(1);
      calls.at(-1)?.fail();
      seen.add(group.status());
      await tick();
      seen.add(group.status());
    }
    expect([...seen]).toContain('error');
  });

  it('fetch gives no overtaken answer while an edit is pending', async () => {
    const {items, calls} = fakeQuery();
    const {save, writes} = fakeMutation({optimistic: () => items.editAll(text => `${text}!`)});
    const fetched = items.fetch(1);
    void save.run();
    for (let round = 0; round < 2; round++) {
      await tick();
      items.invalidate(1);
    }
    calls[1].answer('outdated');
    await tick();
    writes[0].answer(null);
    await tick();
    calls[2]?.answer('current');
    expect(await fetched).not.toContain('outdated');
  });
});
