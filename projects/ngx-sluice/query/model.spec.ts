import assert from 'node:assert/strict';
import {ApplicationRef, signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import fc from 'fast-check';
import {mutationGroup, pagesGroup, Queries, query} from 'ngx-sluice/query';
import {type Call, DOWN, fakeTask, onPage, show, tick, useApplication} from './test-support/app';
import {MODEL, scripts} from './test-support/scripts';

const takeErrors = useApplication();

/** What the server holds for one user and one id. Each write adds a note that no other adds. */
interface Sheet {
  user: number;
  id: number;
  notes: number[];
}

/** Without an id, it is for every sheet. */
interface Write {
  user: number;
  id: number | undefined;
  note: number;
}

const IDS = [0, 1, 2];
const settings = fc.record({
  concurrency: fc.constantFrom('concat', 'merge', 'exhaust'),
  perId: fc.boolean(),
  maxEntries: fc.constantFrom(0, 1, 100),
  freshMs: fc.constantFrom(0, Infinity),
});
type Settings = typeof settings extends fc.Arbitrary<infer S> ? S : never;

function createWorld({concurrency, perId, maxEntries, freshMs}: Settings) {
  let user = 0;
  let lastNote = 0;
  let stored: number[][] = IDS.map(() => []);
  const loads = fakeTask<number, Sheet>();
  const writes = fakeTask<Write, null>();
  /** The requests that the server has handled, whose answers are still on their way. */
  const handled = new Map<object, Sheet | null>();
  /** The notes that every value must show, because their write is pending or has succeeded. */
  const promised = new Set<Write>();
  /** The notes of writes that were pending at a first answer or a `set`, which may hold them already. */
  const maybeTwice = new Set<number>();

  const [sheets, destroyQuery] = onPage(() => query(loads.task, {maxEntries, freshMs}));
  const openView = (id: number) => show(sheets, id, {placeholder: (_, previous) => previous});
  const openList = () => {
    const first = signal(0);
    const next = ({id}: Sheet) => IDS.at(id + 1);
    const [group, leave] = onPage(() => pagesGroup(sheets, first, {next}));
    return {group, first, leave};
  };
  const openEditor = () =>
    onPage(() =>
      mutationGroup(
        (write: Write) => {
          assert.equal(write.user, user, 'a write of an earlier user was sent');
          return writes.task(write);
        },
        {
          concurrency,
          keyOf: ({id}) => perId && id,
          optimistic: write => {
            promised.add(write);
            const add = (sheet: Sheet) => ({...sheet, notes: [...sheet.notes, write.note]});
            return write.id === undefined ? sheets.editAll(add) : sheets.edit(write.id, add);
          },
        },
      ),
    );
  const views = [openView(0), openView(1)];
  let list: ReturnType<typeof openList> | undefined;
  let [save, leaveEditor] = openEditor();

  const pick = <I, T>(calls: Call<I, T>[], n: number) => {
    const open = calls.filter(call => call.open);
    return open.length ? open[n % open.length] : undefined;
  };
  const handleLoad = (call: Call<number, Sheet>) => {
    if (!handled.has(call)) handled.set(call, {user, id: call.input, notes: stored[call.input]});
    return handled.get(call) as Sheet;
  };
  const handleWrite = (call: Call<Write, null>) => {
    const {id, note} = call.input;
    if (handled.has(call)) return;
    handled.set(call, null);
    stored = stored.map((notes, each) => ((id ?? each) === each ? [...notes, note] : notes));
  };
  const excuseOpenWrites = () => {
    for (const {input, open} of writes.calls) if (open) maybeTwice.add(input.note);
  };
  const answerLoad = (call: Call<number, Sheet> | undefined) => {
    if (!call) return;
    if (!sheets.get(call.input)) excuseOpenWrites();
    call.answer(handleLoad(call));
  };
  const answerWrite = (call: Call<Write, null> | undefined) => {
    if (call) handleWrite(call);
    call?.answer(null);
  };
  const withdraw = (n: number, end: (call: Call<Write, null>) => void) => {
    const call = pick(writes.calls, n);
    if (call && promised.delete(call.input)) end(call);
  };

  const steps = {
    tick,
    microtask: () => Promise.resolve(),
    changeInput: (n: number) => views[n % 2].input.set(IDS.at(n >> 1)),
    reopenView: (n: number) => {
      views[n % 2].leave();
      views[n % 2] = openView((n >> 1) % 3);
    },
    toggleList: () => {
      list?.leave();
      list = list ? undefined : openList();
    },
    changeList: (n: number) => list?.first.set(n % 3),
    loadMore: () => list?.group.loadMore(),
    reopenEditor: () => {
      leaveEditor();
      [save, leaveEditor] = openEditor();
    },
    prefetch: (n: number) => void sheets.fetch(n % 3),
    changeOnServer: (n: number) => {
      stored = stored.with(n % 3, [...stored[n % 3], ++lastNote]);
      if (n < 6) sheets.invalidate(n % 3);
      else sheets.invalidateAll();
    },
    pushFromServer: (n: number) => {
      const id = n % 3;
      stored = stored.with(id, [...stored[id], ++lastNote]);
      excuseOpenWrites();
      sheets.set(id, {user, id, notes: stored[id]});
    },
    switchUser: () => {
      user++;
      stored = IDS.map(() => []);
      promised.clear();
      TestBed.inject(Queries).clear();
    },
    write: (n: number) => void save.run({user, id: IDS.at(n % 4), note: ++lastNote}),
    handleLoad: (n: number) => [pick(loads.calls, n)].forEach(call => call && handleLoad(call)),
    answerLoad: (n: number) => answerLoad(pick(loads.calls, n)),
    failLoad: (n: number) => pick(loads.calls, n)?.fail(),
    handleWrite: (n: number) => [pick(writes.calls, n)].forEach(call => call && handleWrite(call)),
    answerWrite: (n: number) => answerWrite(pick(writes.calls, n)),
    // If the server has handled it, only the answer is lost.
    failWrite: (n: number) => withdraw(n, call => call.fail()),
    undoWrite: (n: number) => withdraw(n, call => call.end()),
  };

  function checkSheet(sheet: Sheet | undefined, id: number | undefined) {
    if (!sheet) return;
    assert.ok(sheet.user === user && sheet.id === id, 'a value of another user or input');
    const mine = [...promised].filter(write => (write.id ?? id) === id).map(({note}) => note);
    for (const note of mine) assert.ok(sheet.notes.includes(note), 'an edit has vanished');
    sheet.notes.forEach((note, index) => {
      assert.ok(mine.includes(note) || stored[sheet.id].includes(note), 'an edit was left over');
      assert.ok(sheet.notes.indexOf(note) === index || maybeTwice.has(note), 'an edit shows twice');
    });
  }

  function check() {
    for (const {group, input} of views) {
      checkSheet(group.isPlaceholder() ? undefined : group.value(), input());
      assert.equal(group.value()?.user ?? user, user, 'a placeholder of an earlier user');
      assert.equal(group.status() === 'idle', input() === undefined);
    }
    for (const id of IDS) {
      checkSheet(sheets.get(id), id);
      assert.ok(loads.calls.filter(({open, input}) => open && input === id).length < 2);
    }
    const first = list?.first() ?? 0;
    list?.group.pages().forEach((page, index) => checkSheet(page, first + index));
  }

  async function comeToRest() {
    await tick();
    for (let round = 0; ; round++) {
      assert.ok(round < 200, 'the requests never end');
      for (const {group} of views) if (group.error()) group.reload();
      if (list?.group.error()) list.group.loadMore();
      await tick();
      const [load, write] = [pick(loads.calls, 0), pick(writes.calls, 0)];
      if (!load && !write) break;
      answerLoad(load);
      answerWrite(write);
      check();
    }
    const truth = (id: number | undefined) =>
      id === undefined ? undefined : {user, id, notes: stored[id]};
    for (const {group, input} of views) {
      assert.equal(JSON.stringify(group.value()), JSON.stringify(truth(input())));
      assert.ok(!group.isLoading());
    }
    const pages = list?.group.pages() ?? [];
    assert.equal(JSON.stringify(pages), JSON.stringify(pages.map(({id}) => truth(id))));
    assert.ok(!list || (pages.length && !list.group.isLoading()));
    assert.equal(save.pending().length, 0);
  }

  function destroy() {
    TestBed.inject(Queries).clear();
    for (const page of [...views, list]) page?.leave();
    leaveEditor();
    destroyQuery();
  }

  return {steps, check, comeToRest, destroy};
}

const WEIGHTS: Record<keyof ReturnType<typeof createWorld>['steps'], number> = {
  tick: 6,
  microtask: 2,
  changeInput: 3,
  reopenView: 1,
  toggleList: 2,
  changeList: 1,
  loadMore: 2,
  reopenEditor: 1,
  prefetch: 1,
  changeOnServer: 2,
  pushFromServer: 1,
  switchUser: 1,
  write: 5,
  handleLoad: 2,
  answerLoad: 7,
  failLoad: 1,
  handleWrite: 2,
  answerWrite: 3,
  failWrite: 2,
  undoWrite: 1,
};

it(
  'shows values of the present input and user at every step, and the server’s at rest',
  async () => {
    const property = fc.asyncProperty(settings, scripts(WEIGHTS), async (given, steps) => {
      const world = createWorld(given);
      try {
        for (const [name, n] of steps) {
          // Only the steps that wait let the tick end.
          const waiting = world.steps[name](n);
          if (waiting) await waiting;
          world.check();
        }
        await world.comeToRest();
      } finally {
        world.destroy();
      }
      // The failures of writes whose editor had gone.
      assert.ok(takeErrors().every(error => error === DOWN));
      await TestBed.inject(ApplicationRef).whenStable();
    });
    await fc.assert(property, MODEL.options);
  },
  MODEL.timeoutMs,
);
