import assert from 'node:assert/strict';
import {TestBed} from '@angular/core/testing';
import fc from 'fast-check';
import {mutationGroup, Queries, query, records} from 'ngx-sluice/query';
import {type Call, fakeTask, onPage, show, tick, useApplication} from './test-support/app';
import {MODEL, scripts} from './test-support/scripts';

useApplication();

interface Row {
  id: number;
  rev: number;
  text: number;
}

/** A create has a temporary id, which is negative. */
interface Write {
  kind: 'create' | 'rename' | 'delete';
  id: number;
  text: number;
}

/** The input 0 is the list, and any other is that row alone, as a list too. */
type Load = Call<number, Row[]>;
const INPUTS = [0, 1, 2];

const settings = fc.record({
  concurrency: fc.constantFrom('concat', 'merge'),
  reloadEdited: fc.boolean(),
});
type Settings = typeof settings extends fc.Arbitrary<infer S> ? S : never;

/** It tells of each change by a push, which the script delivers when it likes. */
class Server {
  rows: Row[] = [1, 2, 3].map(id => ({id, rev: 1, text: 0}));
  pushes: {kind: Write['kind']; row: Row}[] = [];
  #lastId = 3;

  write({kind, id, text}: Write): Row | undefined {
    const old = this.rows.find(row => row.id === id);
    if (!old && kind !== 'create') return undefined;
    const row = old ? {id, rev: old.rev + 1, text} : {id: ++this.#lastId, rev: 1, text};
    const others = this.rows.filter(each => each !== old);
    this.rows = (kind === 'delete' ? others : [...others, row]).sort((a, b) => a.id - b.id);
    this.pushes.push({kind, row});
    return row;
  }

  read(input: number): Row[] {
    return this.rows.filter(({id}) => !input || id === input);
  }
}

function createWorld({concurrency, reloadEdited}: Settings) {
  const server = new Server();
  const loads = fakeTask<number, Row[]>();
  const writes = fakeTask<Write, Row>();
  const [{rows, row, save}, destroyService] = onPage(() => {
    const rows = query(loads.task, {freshMs: Infinity});
    const row = records({in: [rows], version: ({rev}) => rev});
    const isList = (input: number) => input === 0;
    const save = mutationGroup(writes.task, {
      concurrency,
      reloadEdited,
      optimistic: ({kind, id, text}) => {
        if (kind === 'create') return rows.editAll(list => [...list, {id, rev: 0, text}], isList);
        return kind === 'rename' ? row.edit(id, {text}) : row.editRemove(id);
      },
      onSuccess: (saved, {kind, id}) => {
        if (kind === 'create') rows.update(0, list => list.map(r => (r.id === id ? saved : r)));
        if (kind === 'rename') row.put(saved);
      },
    });
    return {rows, row, save};
  });
  const views = [show(rows, 0), show(rows, 1)];

  let lastText = 0;
  /** How many requests the steps so far may have caused. */
  let allowance = views.length;
  /** What the server has answered, while that is on its way. */
  const handled = new Map<object, unknown>();
  /** By input: the versions that it has shown, and the loads that invalidations have aborted in a row. */
  const shownRevs = INPUTS.map(() => new Map<number, number>());
  const aborted = INPUTS.map(() => 0);

  const open = <I, T>(calls: Call<I, T>[]) => calls.filter(call => call.open);
  const pick = <T>(items: T[], n: number) => items.at(n % items.length);
  const handle = <T>(call: object, answer: () => T) => {
    if (!handled.has(call)) handled.set(call, answer());
    return handled.get(call) as T;
  };
  const someWrite = (n: number): Write => {
    const kind = (['rename', 'rename', 'create', 'delete'] as const)[n % 4];
    const text = ++lastText;
    return {kind, text, id: kind === 'create' ? -text : 1 + (((n >> 2) + text) % 3)};
  };

  /** Runs a step that may invalidate each entry once. */
  function invalidating(step: () => void) {
    const running = open(loads.calls);
    allowance += INPUTS.length;
    step();
    for (const {input, open} of running) if (!open) aborted[input]++;
    assert.ok(Math.max(...aborted) < 2, 'a second load in a row was aborted');
  }

  function answerLoad(call: Load | undefined) {
    if (!call) return;
    const answer = handle(call, () => server.read(call.input));
    aborted[call.input] = 0;
    call.answer(answer);
    const view = views.find(({input}) => input() === call.input);
    if (!view) return;
    const confirmed = view.group.confirmed();
    assert.ok(confirmed, 'an answer does not show');
    for (const {id, rev} of answer) {
      const shown = confirmed.find(each => each.id === id);
      if (shown) assert.ok(shown.rev >= rev, 'an answer was dropped');
      else assert.ok(!server.read(id).length, 'a row of an answer is missing');
    }
  }

  function answerWrite(call: Call<Write, Row> | undefined) {
    if (!call) return;
    const saved = handle(call, () => server.write(call.input));
    invalidating(() => (saved ? call.answer(saved) : call.fail()));
  }

  function deliverPush(n: number) {
    if (!server.pushes.length) return;
    const [{kind, row: pushed}] = server.pushes.splice(n % server.pushes.length, 1);
    // Only the server knows where a new row belongs, so that one costs a request, and no other does.
    if (kind === 'create') invalidating(() => rows.invalidate(0));
    else if (kind === 'rename') row.put(pushed);
    else row.remove(pushed.id);
  }

  const steps = {
    tick,
    changeInput: async (n: number) => {
      allowance++;
      views[1].input.set(1 + (n % 2));
      await tick();
      aborted.fill(0, 1);
    },
    changeOnServer: (n: number) => void server.write(someWrite(n)),
    deliverPush,
    reconnect: () => invalidating(() => TestBed.inject(Queries).invalidate()),
    write: (n: number) => {
      // An edit stops the loads of the entries that it changes.
      aborted.fill(0);
      void save.run(someWrite(n));
    },
    handleLoad: (n: number) => {
      const call = pick(open(loads.calls), n);
      if (call) handle(call, () => server.read(call.input));
    },
    answerLoad: (n: number) => answerLoad(pick(open(loads.calls), n)),
    failLoad: (n: number) => {
      const call = pick(open(loads.calls), n);
      if (call) aborted[call.input] = 0;
      call?.fail();
    },
    handleWrite: (n: number) => {
      const call = pick(open(writes.calls), n);
      if (call) handle(call, () => server.write(call.input));
    },
    answerWrite: (n: number) => answerWrite(pick(open(writes.calls), n)),
    failWrite: (n: number) => invalidating(() => pick(open(writes.calls), n)?.fail()),
  };

  function check() {
    assert.ok(loads.calls.length <= allowance, 'too many requests');
    for (const input of INPUTS) {
      const list = rows.get(input) ?? [];
      assert.equal(new Set(list.map(({id}) => id)).size, list.length, 'a row is doubled');
      for (const {id, rev} of list) {
        assert.ok(rev >= (shownRevs[input].get(id) ?? 0), 'a row has gone back');
        assert.ok(
          id > 0 || save.pending().some(write => write.id === id),
          'a temporary id is left',
        );
        shownRevs[input].set(id, rev);
      }
    }
  }

  async function comeToRest() {
    for (let round = 0; ; round++) {
      assert.ok(round < 300, 'the requests never end');
      await tick();
      const failed = views.filter(({group}) => group.error());
      const [load, write] = [open(loads.calls).at(0), open(writes.calls).at(0)];
      if (!load && !write && !failed.length && !server.pushes.length) break;
      for (const {group} of failed) invalidating(() => group.reload());
      if (load?.open) answerLoad(load);
      answerWrite(write);
      deliverPush(0);
      check();
    }
    const text = (list: Row[] | undefined) => JSON.stringify(list?.toSorted((a, b) => a.id - b.id));
    for (const {group, input} of views) {
      assert.equal(text(group.value()), text(server.read(input() ?? 0)));
    }
    const {loading, writing} = TestBed.inject(Queries);
    assert.equal(loading() + writing(), 0);
  }

  function destroy() {
    for (const {leave} of views) leave();
    for (const call of writes.calls) call.end();
    destroyService();
  }

  return {steps, check, comeToRest, destroy};
}

const script = scripts({
  tick: 5,
  changeInput: 1,
  changeOnServer: 3,
  deliverPush: 5,
  reconnect: 3,
  write: 3,
  handleLoad: 3,
  answerLoad: 5,
  failLoad: 1,
  handleWrite: 2,
  answerWrite: 3,
  failWrite: 1,
});

it(
  'doubles no row and takes none back, however pushes, writes and answers cross',
  async () => {
    const property = fc.asyncProperty(settings, script, async (given, steps) => {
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
    });
    await fc.assert(property, MODEL.options);
  },
  MODEL.timeoutMs,
);
