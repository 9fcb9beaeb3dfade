import {makeStateKey, TransferState} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {mutationGroup, Queries} from 'ngx-sluice/query';
import {takeWarnings} from '../../test-support/warnings';
import {fakeQuery, fakeTask, onPage, show, tick, useApplication} from '../test-support/app';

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
