import assert from 'node:assert/strict';
import {ApplicationRef} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import fc from 'fast-check';
import {pagesGroup, Queries, query} from 'ngx-sluice/query';
import {allowWarnings} from '../../test-support/warnings';
import {type Call, fakeTask, onPage, tick, useApplication} from '../test-support/app';
import {MODEL, scripts} from '../test-support/scripts';

useApplication();
// A script may clear three times during loads.
allowWarnings(/keep ending in Queries.clear/);

const PAGE_SIZE = 2;

/** Two lists of the same rows. A page is the rows above its cursor, so a new row moves every cursor. */
function createWorld(maxEntries: number) {
  let rows = [10, 20, 30, 40];
  const loads = fakeTask<number, number[]>();
  const [pages, destroyQuery] = onPage(() => query(loads.task, {maxEntries}));
  const next = (page: number[]) => page.at(PAGE_SIZE - 1);
  const open = () => onPage(() => pagesGroup(pages, () => 0, {next}));
  const lists = [open(), open()];

  const pick = (n: number) => {
    const waiting = loads.calls.filter(call => call.open);
    return waiting.at(n % waiting.length);
  };
  const answer = (call: Call<number, number[]> | undefined) =>
    call?.answer(rows.filter(row => row > call.input).slice(0, PAGE_SIZE));

  const steps = {
    tick,
    answer: (n: number) => answer(pick(n)),
    fail: (n: number) => pick(n)?.fail(),
    loadMore: (n: number) => lists[n % 2][0].loadMore(),
    reopen: (n: number) => {
      lists[n % 2][1]();
      lists[n % 2] = open();
    },
    toggleRow: (n: number) => {
      const row = n * 5 + 5;
      rows = rows.includes(row)
        ? rows.filter(other => other !== row)
        : [...rows, row].sort((a, b) => a - b);
      pages.invalidateAll();
    },
    clear: () => TestBed.inject(Queries).clear(),
  };

  async function comeToRest() {
    for (let round = 0; ; round++) {
      assert.ok(round < 100, 'the requests never end');
      await tick();
      const failed = lists.filter(([list]) => list.error());
      if (!failed.length && !pick(0)) break;
      for (const [list] of failed) list.loadMore();
      answer(pick(0));
    }
    for (const [list] of lists) {
      const length = (list.pages().length || 1) * PAGE_SIZE;
      assert.equal(list.pages().flat().join(), rows.slice(0, length).join());
      assert.equal(list.hasMore(), length <= rows.length);
      assert.ok(!list.isLoading());
    }
  }

  function destroy() {
    for (const [, leave] of lists) leave();
    destroyQuery();
  }

  return {steps, comeToRest, destroy};
}

const script = scripts({
  tick: 4,
  answer: 4,
  loadMore: 4,
  fail: 1,
  reopen: 1,
  toggleRow: 2,
  clear: 1,
});

it(
  'loses and repeats no row at rest, however the cursors have moved',
  async () => {
    const property = fc.asyncProperty(fc.constantFrom(0, 2, 100), script, async (max, steps) => {
      const world = createWorld(max);
      try {
        for (const [name, n] of steps) {
          // Only `tick` lets the tick end.
          const waiting = world.steps[name](n);
          if (waiting) await waiting;
        }
        await world.comeToRest();
      } finally {
        world.destroy();
      }
      await TestBed.inject(ApplicationRef).whenStable();
    });
    await fc.assert(property, MODEL.options);
  },
  MODEL.timeoutMs,
);
