// Two users edit one order, one in a Signal Form and one in a reactive form. Each value that they
// enter and each row that they add is unique, so the model can say what has become of every one.
import {ok, strictEqual} from 'node:assert';
import {TestBed} from '@angular/core/testing';
import {draftGroup} from 'ngx-sluice/draft';
import {query, type Query, queryGroup} from 'ngx-sluice/query';
import {DOWN, onPage, useApplication} from '../query/test-support/app';
import {FakeSource} from '../test-support/fake-source';
import {type Driver, reactiveForm, signalForm} from './test-support/forms';
import {type Luck, ModelServer} from './test-support/model-server';
import {BLANK, type Draft, type Line, type Order} from './test-support/orders';

const RUNS = Number(process.env['MODEL_RUNS'] ?? 60);
const FIRST_SEED = Number(process.env['MODEL_SEED'] ?? 1);
const RUNS_PER_TEST = 500;
const STEPS = 32;
const AUTOSAVE_MS = 100;

const takeErrors = useApplication();

/** The entered values and the names of the rows in any part of an order. */
function workIn(part: unknown, work: string[] = []): string[] {
  if (typeof part === 'number' || (typeof part === 'string' && part)) {
    work.push(String(part).trim());
  } else if (typeof part === 'object') {
    const {title, address, city, lines, sku, qty} = part as Record<string, unknown>;
    for (const inner of Array.isArray(part) ? part : [title, address, city, lines, sku, qty]) {
      workIn(inner, work);
    }
  }
  return work;
}

function randomFrom(seed: number): (below: number) => number {
  let state = Math.imul(seed, 0x9e3779b1);
  return below => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * below);
  };
}

/** What the users have done, and what they have knowingly given up. */
class Ledger {
  readonly entered = new Set<string>();
  readonly givenUp = new Set<string>();
  /** The rows that a user has removed, and that nobody has chosen to have back. */
  readonly removed = new Map<string, {by: User; isStored?: boolean}>();
  #last = 10;

  enter(): number {
    this.entered.add(String(++this.#last));
    return this.#last;
  }

  choose(kept: unknown, dropped: unknown): void {
    const stays = workIn(kept);
    for (const work of workIn(dropped)) if (!stays.includes(work)) this.givenUp.add(work);
    for (const work of stays) this.removed.delete(work);
  }

  takeBackRemovals(user: User): void {
    for (const [sku, {by, isStored}] of this.removed) {
      if (by === user && !isStored) this.removed.delete(sku);
    }
  }

  noteStored(before: Order, after: Order): void {
    this.assertKept(workIn(before), after);
    assertNoDoubles(after.lines);
    for (const {sku} of before.lines) {
      const removal = this.removed.get(sku);
      if (removal) removal.isStored = !after.lines.some(line => line.sku === sku);
    }
  }

  assertKept(work: Iterable<string>, order: Order): void {
    const held = workIn(order);
    for (const each of work) ok(held.includes(each) || this.givenUp.has(each), `${each} is lost`);
  }
}

class User {
  page: {draft: Draft; form: Driver; leave: () => void} | undefined;
  readonly orders: Query<number, Order>;
  readonly quit: () => void;
  readonly #slot = new FakeSource<string>();

  constructor(
    readonly bind: typeof signalForm | typeof reactiveForm,
    readonly server: ModelServer,
    readonly autosaveMs: number | undefined,
  ) {
    [this.orders, this.quit] = onPage(() => query<number, Order>(server.load, {freshMs: 0}));
  }

  open(): void {
    const [page, leave] = onPage(() => {
      const draft: Draft = draftGroup(
        queryGroup(this.orders, () => 1),
        {
          blank: BLANK,
          save: (value, {base}) => this.server.save({...(base as Order), ...value}),
          fieldErrors: error => (error as {fields?: Record<string, string>}).fields,
          keepIn: () => this.#slot,
          autosaveMs: this.autosaveMs,
        },
      );
      return {draft, form: this.bind(draft).driver};
    });
    this.page = {...page, leave};
  }

  leave(): void {
    this.page?.leave();
    this.page = undefined;
  }

  assertFormAgrees(): void {
    if (!this.page) return;
    const {draft, form} = this.page;
    const {title, address, lines} = draft.value();
    const shown = ['title', 'address.city', 'lines'].map(path => form.read(path));
    strictEqual(workIn(shown).join(), workIn([title, address, lines]).join());
    assertNoDoubles(lines);
  }
}

function assertNoDoubles(lines: Line[]): void {
  ok(new Set(lines.map(({sku}) => sku)).size === lines.length, 'a row is doubled');
}

class Run {
  readonly log: string[] = [];
  readonly ledger = new Ledger();
  readonly random;
  readonly server;
  readonly users;

  constructor(seed: number) {
    this.random = randomFrom(seed);
    this.server = new ModelServer(this.random(4) > 0, (before, after) =>
      this.ledger.noteStored(before, after),
    );
    this.users = [signalForm, reactiveForm].map(
      bind => new User(bind, this.server, this.random(2) ? AUTOSAVE_MS : undefined),
    );
  }

  async play(): Promise<void> {
    for (const user of this.users) user.open();
    await this.settleDown();
    if (this.random(4)) await this.drain();
    for (let step = 0; step < STEPS; step++) {
      this.step();
      await this.settleDown();
    }
    await this.finish();
  }

  step(): void {
    const {random, server} = this;
    if (server.exchanges.length && random(5) < 2) {
      const luck = (['down', 'refused', 'unheard'] as Luck[]).at(random(14)) ?? 'fine';
      const index = random(server.exchanges.length);
      this.log.push(`exchange ${index}: ${luck}`);
      return server.advance(index, luck);
    }
    const user = this.users[random(2)];
    const actions = this.actionsOf(user);
    const name = Object.keys(actions)[random(Object.keys(actions).length)];
    this.log.push(`${user.bind.name}: ${name}`);
    actions[name]();
  }

  actionsOf(user: User): Record<string, () => unknown> {
    const {random, ledger, server} = this;
    const push = () => user.orders.set(1, server.order);
    if (!user.page) return {push, open: () => user.open()};

    const {draft, form} = user.page;
    const {lines} = draft.value();
    const row = random(lines.length);
    const type = (path: string, value: unknown) => {
      ledger.choose(undefined, form.read(path));
      form.type(path, value);
    };
    const text = () => `${ledger.enter()}${random(2) ? ' ' : ''}`;
    const onRows = {
      'type in a row': () => type(`lines.${row}.qty`, ledger.enter()),
      'move a row': () => form.moveLine(row, random(lines.length)),
      'remove a row': () => {
        ledger.choose(undefined, lines[row]);
        ledger.removed.set(lines[row].sku, {by: user});
        form.removeLine(row);
      },
    };
    return {
      ...(lines.length ? onRows : {}),
      'type a title': () => type('title', text()),
      'type a city': () => type('address.city', text()),
      'add a row': () => form.addLine({sku: String(ledger.enter()), qty: ledger.enter()}),
      save: () => draft.save(),
      'save too': () => draft.save(),
      wait: () => jest.advanceTimersByTime(AUTOSAVE_MS),
      resolve: () => this.resolveOne(draft),
      push,
      reload: () => user.orders.invalidate(1),
      'leave or discard': () => {
        if (random(3)) {
          user.leave();
          return;
        }
        const before = draft.value();
        draft.discard();
        ledger.choose(draft.value(), before);
        ledger.takeBackRemovals(user);
      },
    };
  }

  resolveOne(draft: Draft): void {
    const conflict = draft.conflicts().at(this.random(draft.conflicts().length));
    if (!conflict) return;
    const side = this.random(2) ? 'mine' : 'theirs';
    this.log.push(`${side} of ${JSON.stringify(conflict)}`);
    this.ledger.choose(conflict[side], side === 'mine' ? conflict.theirs : conflict.mine);
    draft.resolve(side, conflict);
  }

  async settleDown(): Promise<void> {
    for (let turn = 0; turn < 4; turn++) await Promise.resolve();
    TestBed.tick();
    for (const user of this.users) user.assertFormAgrees();
  }

  async drain(): Promise<void> {
    await this.settleDown();
    while (this.server.exchanges.length) {
      this.server.advance(0, 'fine');
      await this.settleDown();
    }
  }

  /** Both come back, settle their conflicts and save. Then all their work must be on the server. */
  async finish(): Promise<void> {
    const {server, ledger} = this;
    this.log.push('finish');
    for (const user of this.users) {
      if (!user.page) user.open();
      const {draft} = user.page as {draft: Draft};
      await this.drain();
      user.orders.invalidate(1);
      await this.drain();
      while (draft.conflicts().length) this.resolveOne(draft);
      const saved = draft.save();
      await this.drain();
      ok(await saved, 'the last save failed');
      ok(!draft.isDirty(), 'changes are left');
      strictEqual(workIn(draft.value()).join(), workIn(server.order).join());
    }
    ledger.assertKept(ledger.entered, server.order);
    for (const {sku} of server.order.lines) ok(!ledger.removed.has(sku), `${sku} is back`);
    ok(server.order.address.zip === 'fixed', 'a field without a control is lost');
  }

  end(): void {
    for (const user of this.users) {
      user.leave();
      user.quit();
    }
  }
}

const firstSeeds = Array.from(
  {length: Math.ceil(RUNS / RUNS_PER_TEST)},
  (_, index) => FIRST_SEED + index * RUNS_PER_TEST,
);

it.each(firstSeeds)('loses no work that nobody gave up, from seed %i', async first => {
  jest.useFakeTimers({doNotFake: ['queueMicrotask', 'nextTick', 'performance']});
  for (let seed = first; seed < Math.min(first + RUNS_PER_TEST, FIRST_SEED + RUNS); seed++) {
    const run = new Run(seed);
    try {
      await run.play();
      // Only saves whose page has gone may be reported: those that failed, or that a conflict stopped.
      for (const error of takeErrors()) {
        const {status, code} = error as {status?: number; code?: string};
        if (error !== DOWN && !status && code !== 'draft-unsent') throw error;
      }
    } catch (cause) {
      throw new Error(`MODEL_SEED=${seed}\n${run.log.join('\n')}`, {cause});
    } finally {
      run.end();
    }
  }
});
