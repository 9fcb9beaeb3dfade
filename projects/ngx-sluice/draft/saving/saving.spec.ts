import {TestBed} from '@angular/core/testing';
import {provideQueries, Queries} from 'ngx-sluice/query';
import {EMPTY, NEVER, of} from 'rxjs';
import {DOWN, tick, useApplication} from '../../query/test-support/app';
import {
  A,
  B,
  backend,
  C,
  CONFLICT,
  editing,
  editLine,
  keeping,
  type Line,
  order,
  refusal,
  setLines,
  VALUE,
} from '../test-support/orders';

const takeErrors = useApplication();

/** A page whose title has been changed and sent. */
async function saving(options?: Parameters<typeof editing>[0]) {
  const page = await editing(options);
  page.draft.value.patch({title: 'Mine'});
  return {...page, saved: page.draft.save()};
}

describe('what is sent', () => {
  it('is the value, with its base and its changes', async () => {
    const {saves, draft} = await saving();
    expect([saves[0].input, draft.isSaving()]).toEqual([
      {value: {...VALUE, title: 'Mine'}, base: order(), changes: {title: 'Mine'}},
      true,
    ]);
  });

  it('is nothing before the load, without changes, or with conflicts', async () => {
    const {open, load, push, saves} = backend();
    const {draft} = await open(1);
    draft.value.patch({title: 'Tea'});
    expect(await draft.save()).toBe(false);
    await load();
    expect(await draft.save()).toBe(true);
    draft.value.patch({title: 'Mine'});
    await push({title: 'Theirs'});
    expect([await draft.save(), saves, draft.isSaving()]).toEqual([false, [], false]);
  });

  it('waits for the running save, and is then the newest value on the newest base', async () => {
    const {draft, saves, accept, saved} = await saving();
    const later = ['two', 'three'].map(title => {
      draft.value.patch({title});
      return draft.save();
    });
    expect(saves).toHaveLength(1);
    await accept();
    expect(saves[1].input).toMatchObject({value: {title: 'three'}, base: {rev: 2}});
    await accept();
    expect([await Promise.all([saved, ...later]), saves.length]).toEqual([[true, true, true], 2]);
  });

  it.each([true, false])('goes once for a double click (success: %s)', async succeeds => {
    const {draft, saves, accept, refuse, saved} = await saving();
    const second = draft.save();
    await (succeeds ? accept() : refuse(DOWN));
    expect([await saved, await second, saves.length]).toEqual([succeeds, succeeds, 1]);
  });

  it('shows its optimistic edit in the query, and counts as a write', async () => {
    const {group, draft, refuse} = await saving(({orders}) => ({
      optimistic: (value, {base}) => orders.edit(base?.id ?? 0, old => ({...old, ...value})),
    }));
    await tick();
    expect([group.value()?.title, TestBed.inject(Queries).writing()]).toEqual(['Mine', 1]);
    await refuse(DOWN);
    expect([group.value()?.title, draft.changes()]).toEqual(['Tea', {title: 'Mine'}]);
  });

  it('is aborted after timeoutMs', async () => {
    let signal: AbortSignal | undefined;
    const {draft, saved} = await saving({
      timeoutMs: 1,
      save: (_, {abortSignal}) => ((signal = abortSignal), NEVER),
    });
    expect([await saved, signal?.aborted]).toEqual([false, true]);
    expect(draft.error()).toMatchObject({name: 'TimeoutError'});
  });
});

describe('the answer', () => {
  it('becomes the entry and the base before onSuccess, with no reload', async () => {
    const seen: unknown[] = [];
    const page = await saving({onSuccess: record => seen.push(record, page.draft.base())});
    await page.accept({title: 'MINE'});
    const answer = order({rev: 2, title: 'MINE'});
    expect([...seen, page.orders.get(1)]).toEqual([answer, answer, answer]);
    expect([page.draft.value().title, page.draft.isDirty()]).toEqual(['MINE', false]);
    expect([page.loads.length, page.draft.isSaving()]).toEqual([1, false]);
  });

  it('may come at once', async () => {
    const {draft, saved} = await saving({save: value => of(order({...value, rev: 2}))});
    expect([await saved, draft.base()?.rev, draft.isSaving()]).toEqual([true, 2, false]);
  });

  it('leaves what was typed meanwhile, without a conflict over what the server tidied', async () => {
    const {draft, accept} = await saving();
    draft.value.patch({title: 'Mine too'});
    await accept({title: 'Other', address: {city: 'Basel', zip: '4'}});
    expect([draft.changes(), draft.conflicts()]).toEqual([{title: 'Mine too'}, []]);
    expect(draft.value().address.city).toBe('Basel');
  });

  it('leaves a return to the old text dirty', async () => {
    const {draft, accept} = await saving();
    draft.value.patch({title: 'Tea'});
    await accept();
    expect(draft.changes()).toEqual({title: 'Tea'});
  });

  it('conflicts where it brings the work of another into a field typed meanwhile', async () => {
    const {draft, accept} = await saving();
    editLine(draft, 0, {qty: 2});
    await accept({lines: [{...A, qty: 3}, B]});
    expect(draft.conflicts()).toEqual([{path: 'lines.0.qty', mine: 2, theirs: 3}]);
  });

  it('is taken whole after a discard', async () => {
    const {draft, accept} = await saving();
    draft.discard();
    await accept();
    expect([draft.value().title, draft.isDirty()]).toEqual(['Mine', false]);
  });

  it.each([[undefined], [null], [0], ['tmp'], [A.id]])(
    'gives ids to new rows with the id %s, however they were edited since',
    async id => {
      const {draft, accept} = await editing();
      const added = ['x', 'y', 'z'].map((sku, i) => ({
        id: id === 'tmp' ? id + sku : id,
        sku,
        qty: i,
      }));
      setLines(draft, lines => [...lines, ...added]);
      void draft.save();
      editLine(draft, 4, {qty: 9});
      setLines(draft, ([a, b, , y, z]) => [a, b, z, y]);
      setLines(draft, lines => [...lines, {sku: 'later', qty: 1}]);
      const saved = added.map((line, i) => ({...line, id: 10 + i, sku: `sku-${line.sku}`}));
      await accept({lines: [A, B, ...saved]});
      expect(draft.value().lines).toEqual([
        A,
        B,
        {...saved[2], qty: 9},
        saved[1],
        {sku: 'later', qty: 1},
      ]);
      expect(draft.conflicts()).toEqual([]);
    },
  );

  it('doubles no row when the server gives every row a new id', async () => {
    const {draft, accept} = await editing();
    editLine(draft, 0, {qty: 2});
    void draft.save();
    editLine(draft, 0, {qty: 3});
    setLines(draft, lines => lines.slice(0, 1));
    await accept({
      lines: [
        {...A, id: 11, qty: 2},
        {...B, id: 12},
      ],
    });
    expect([draft.value().lines, draft.conflicts()]).toEqual([[{...A, id: 11, qty: 3}], []]);
  });

  it.each([
    ['the work of another', {qty: 2, sku: 'theirs'}, 1],
    ['only what the server made of ours', {qty: 1.5}, 0],
  ])('for a row removed meanwhile that holds %s', async (_, fields, conflicts) => {
    const {draft, accept} = await editing();
    editLine(draft, 0, {qty: 2});
    void draft.save();
    setLines(draft, lines => lines.slice(1));
    await accept({lines: [{...A, ...fields}, B]});
    expect([draft.value().lines, draft.conflicts().length]).toEqual([[B], conflicts]);
  });

  it('tells our new row from that of another user', async () => {
    const {draft, accept} = await editing();
    setLines(draft, lines => [...lines, {sku: 'x', qty: 1}]);
    void draft.save();
    editLine(draft, 2, {qty: 2});
    await accept({lines: [A, B, C, {id: 9, sku: 'X', qty: 1}]});
    expect(draft.value().lines).toEqual([A, B, C, {id: 9, sku: 'X', qty: 2}]);
  });

  it('does not double the rows of a list without keys', async () => {
    const {draft, accept} = await editing();
    setLines(draft, () => [{sku: 'x', qty: 1}]);
    void draft.save();
    editLine(draft, 0, {qty: 2});
    await accept({lines: [{sku: 'X', qty: 1}]});
    expect([draft.value().lines, draft.conflicts()]).toEqual([[{sku: 'x', qty: 2}], []]);
  });

  it('comes before a record that arrived meanwhile, and then the entry reloads', async () => {
    const {draft, push, accept, load} = await saving();
    draft.value.patch({title: 'Mine too'});
    await push({title: 'Mine'});
    expect([draft.base()?.rev, draft.conflicts()]).toEqual([1, []]);
    await accept();
    await load(order({rev: 3, title: 'Mine', lines: [C]}));
    expect([draft.value(), draft.conflicts()]).toEqual([
      {...VALUE, title: 'Mine too', lines: [C]},
      [],
    ]);
  });
});

describe('an answer that renews all ids, and works out a field of each row', () => {
  const priced = (line: Line, id: number) => ({...line, id, total: line.qty * 10});
  const start = async () => {
    const server = backend();
    const page = await server.open(1);
    await server.load(order({lines: [priced(A, 1), priced(B, 2)]}));
    const renew = () =>
      server.accept({
        lines: server.saves[0].input.value.lines.map((line, i) => priced(line, 11 + i)),
      });
    return {
      ...page,
      renew,
      rows: () => page.draft.value().lines.map(({sku, qty}) => `${sku}:${qty}`),
    };
  };

  it('doubles no row', async () => {
    const {draft, renew, rows} = await start();
    editLine(draft, 0, {qty: 2});
    void draft.save();
    editLine(draft, 0, {qty: 25});
    await renew();
    expect([rows(), draft.conflicts().length]).toEqual([['a:25', 'b:1'], 0]);
  });

  it('keeps the edit of a new row in that row', async () => {
    const {draft, renew, rows} = await start();
    editLine(draft, 0, {qty: 2});
    setLines(draft, lines => [...lines, {sku: 'n', qty: 1, total: 0} as Line]);
    void draft.save();
    editLine(draft, 2, {qty: 9});
    await renew();
    expect([rows(), draft.conflicts().length]).toEqual([['a:2', 'b:1', 'n:9'], 0]);
  });

  it('brings back no row that was removed during the save', async () => {
    const {draft, renew, rows} = await start();
    editLine(draft, 0, {qty: 2});
    void draft.save();
    setLines(draft, lines => lines.slice(1));
    await renew();
    expect(rows()).toEqual(['b:1']);
  });
});

describe('without an answer', () => {
  async function unanswered(options?: Parameters<typeof editing>[0]) {
    const page = await editing(options);
    page.draft.value.patch({title: 'Mine ', lines: [{sku: 'x', qty: 1}]});
    const saved = page.draft.save();
    page.saves[0].answer();
    expect([await saved, page.draft.isDirty(), page.draft.isSaving()]).toEqual([
      true,
      false,
      false,
    ]);
    return page;
  }
  const RELOADED = order({rev: 2, title: 'Mine', lines: [{id: 9, sku: 'x', qty: 1}]});

  it('the entry reloads, and the next save waits for that', async () => {
    const {draft, saves, load} = await unanswered(({orders}) => ({
      optimistic: value => orders.edit(1, old => ({...old, ...value})),
    }));
    draft.value.patch({title: 'Mine too'});
    editLine(draft, 0, {qty: 2});
    void draft.save();
    await tick();
    expect([saves.length, draft.isSaving()]).toEqual([1, true]);
    await load(RELOADED);
    expect(saves[1].input).toMatchObject({
      base: RELOADED,
      changes: {title: 'Mine too', lines: [{id: 9, qty: 2}]},
    });
  });

  it('work of another in the reload is a conflict', async () => {
    const {draft, load} = await unanswered();
    draft.value.patch({title: 'Mine too'});
    await load({...RELOADED, title: 'Theirs'});
    expect(draft.conflicts()).toEqual([{path: 'title', mine: 'Mine too', theirs: 'Theirs'}]);
  });

  it('a failed reload is made up for before the next save', async () => {
    const {draft, saves, loads, load} = await unanswered();
    const failLoad = async () => {
      await tick();
      loads.at(-1)?.fail();
      await tick();
    };
    await failLoad();
    draft.value.patch({title: 'Mine too'});
    const failed = draft.save();
    await failLoad();
    expect([await failed, draft.error(), saves.length]).toEqual([false, DOWN, 1]);
    void draft.save();
    await load(RELOADED);
    expect(saves[1].input.base).toEqual(RELOADED);
  });

  it('a task that just completes has succeeded', async () => {
    const {saved} = await saving({save: () => EMPTY});
    expect(await saved).toBe(true);
  });
});

describe('a conflict error', () => {
  it.each([
    [{status: 409}, undefined],
    [{status: 412}, undefined],
    ['stale', (error: unknown) => error === 'stale'],
  ])('%j is mended by a reload and a repeat', async (error, isConflict) => {
    const {draft, saves, refuse, load, accept, saved} = await saving({isConflict});
    await refuse(error);
    await load(order({rev: 2, lines: [C]}));
    expect(saves[1].input).toMatchObject({value: {title: 'Mine', lines: [C]}, base: {rev: 2}});
    await accept();
    expect([await saved, draft.error()]).toEqual([true, undefined]);
  });

  it('is not repeated if the reload brings conflicts', async () => {
    const {draft, saves, refuse, load, saved} = await saving();
    await refuse(CONFLICT);
    await load(order({rev: 2, title: 'Theirs'}));
    expect([await saved, saves.length, draft.error()]).toEqual([false, 1, undefined]);
    expect(draft.conflicts()).toHaveLength(1);
  });

  it('is repeated three times at most, and then heard of once', async () => {
    const onError = jest.fn();
    TestBed.configureTestingModule({providers: [provideQueries({onError})]});
    const {draft, saves, refuse, load, saved} = await saving();
    for (const rev of [2, 3, 4, 5]) {
      await refuse(CONFLICT);
      await load(order({rev}));
    }
    expect([await saved, saves.length, draft.error()]).toEqual([false, 4, CONFLICT]);
    expect(onError.mock.calls).toEqual([[CONFLICT]]);
  });

  it.each(['brings no change', 'fails'])('is a failure if the reload %s', async outcome => {
    const {draft, saves, loads, refuse, saved} = await saving();
    await refuse(CONFLICT);
    if (outcome === 'fails') loads[1].fail();
    else loads[1].answer(order());
    expect([await saved, saves.length, draft.error()]).toEqual([false, 1, CONFLICT]);
  });

  it('is not repeated after a discard', async () => {
    const {draft, saves, refuse, load, saved} = await saving();
    await refuse(CONFLICT);
    draft.discard();
    draft.value.patch({title: 'Not to be sent'});
    await load(order({rev: 2}));
    expect([await saved, saves.length, draft.base()?.rev]).toEqual([false, 1, 2]);
  });

  it('doubles no row that an unanswered save had stored', async () => {
    const {draft, refuse, load} = await editing();
    setLines(draft, lines => [...lines, {sku: 'c', qty: 1}]);
    void draft.save();
    await refuse(DOWN);
    editLine(draft, 2, {qty: 2});
    void draft.save();
    await refuse(CONFLICT);
    await load(order({rev: 2, lines: [A, B, C]}));
    expect([draft.value().lines, draft.conflicts()]).toEqual([[A, B, {...C, qty: 2}], []]);
  });
});

describe('a failure', () => {
  it('for a record that has been deleted leaves the value', async () => {
    const {draft, orders, loads, refuse} = await saving();
    orders.remove(1);
    await refuse({status: 404});
    loads.at(-1)?.fail({status: 404});
    await tick();
    expect([draft.changes(), draft.error()]).toEqual([{title: 'Mine'}, {status: 404}]);
  });

  it('leaves the value, merges what arrived meanwhile, and can be sent again', async () => {
    const {draft, saves, push, refuse, saved} = await saving();
    await push({lines: [C]});
    await refuse(DOWN);
    expect([await saved, draft.error(), draft.value().lines]).toEqual([false, DOWN, [C]]);
    void draft.save();
    expect([saves[1].input.changes, draft.error()]).toEqual([{title: 'Mine'}, undefined]);
  });

  it('is forgotten by a save that finds nothing left to send', async () => {
    const {draft, refuse} = await saving();
    await refuse(DOWN);
    draft.value.patch({title: 'Tea'});
    expect([await draft.save(), draft.error()]).toEqual([true, undefined]);
  });

  it('of save itself, or of fieldErrors, does not reject', async () => {
    const mistake = new Error('mistake');
    const fail = () => {
      throw mistake;
    };
    const {draft, saved} = await saving({save: fail, fieldErrors: fail});
    expect([await saved, draft.error(), takeErrors()]).toEqual([false, mistake, [mistake]]);
  });

  it('gives field errors by dotted path, until a discard', async () => {
    const {draft, refuse} = await saving();
    const fields = {
      'lines.1.qty': 'a',
      'lines[1].qty': ['b', 'c'],
      '/lines/1/qty': 'd',
      '/x~1y': 'e',
    };
    await refuse(refusal({...fields, title: [], junk: 5, ['__proto__']: 'f'}));
    expect(Object.entries(draft.fieldErrors())).toEqual([
      ['lines.1.qty', ['a', 'b', 'c', 'd']],
      ['x/y', ['e']],
      ['__proto__', ['f']],
    ]);
    draft.discard();
    expect([draft.fieldErrors(), draft.error()]).toEqual([{}, undefined]);
  });

  it('has field errors follow a new row, and shows none for what has changed since', async () => {
    const {draft, refuse} = await editing();
    setLines(draft, lines => [...lines, {sku: 'x', qty: 1}]);
    void draft.save();
    editLine(draft, 2, {sku: 'y'});
    setLines(draft, ([a, , added]) => [added, a]);
    await refuse(refusal({'lines.2.qty': 'Few', 'lines.2.sku': 'Gone', 'lines.1.qty': 'Few'}));
    expect(draft.fieldErrors()).toEqual({'lines.0.qty': ['Few']});
    editLine(draft, 0, {qty: 2});
    editLine(draft, 0, {qty: 1});
    expect(draft.fieldErrors()).toEqual({});
  });
});

describe('after its page has gone', () => {
  it('a save succeeds, a waiting one follows, and the kept copy is removed', async () => {
    const {draft, leave, accept, orders, slot} = await saving(keeping);
    draft.value.patch({title: 'Last'});
    const saved = draft.save();
    leave();
    await accept();
    expect(slot(1).get()).toContain('Last');
    await accept();
    expect([await saved, orders.get(1)?.title, slot(1).get()]).toEqual([true, 'Last', undefined]);
  });

  it('a failure leaves the kept copy, and goes to the ErrorHandler', async () => {
    const {leave, refuse, slot} = await saving(keeping);
    leave();
    await refuse(DOWN);
    expect([slot(1).get(), takeErrors()]).toEqual([expect.stringContaining('Mine'), [DOWN]]);
  });

  it('a conflict error is still mended, or else reported', async () => {
    const {leave, refuse, load, saves} = await saving();
    leave();
    await refuse(CONFLICT);
    await load(order({rev: 2}));
    await refuse(CONFLICT);
    await load(order({rev: 3, title: 'Theirs'}));
    expect([saves.length, takeErrors()]).toEqual([2, [CONFLICT]]);
  });

  it('a waiting save that a conflict stops is reported', async () => {
    const {draft, leave, accept, saves} = await saving();
    editLine(draft, 0, {qty: 2});
    void draft.save();
    leave();
    await accept({lines: [{...A, qty: 3}, B]});
    expect([saves.length, takeErrors()]).toMatchObject([1, [{code: 'draft-unsent'}]]);
  });

  it('the reload after a save does not write over what the next page keeps', async () => {
    const first = await saving(keeping);
    first.saves[0].answer();
    first.draft.value.patch({title: 'Earlier'});
    first.leave();
    const second = await first.open(1, keeping(first));
    second.draft.value.patch({title: 'Later'});
    second.leave();
    await first.load(order({rev: 2, title: 'Mine'}));
    expect(first.slot(1).get()).toContain('Later');
  });

  it('a page that comes back takes the save over', async () => {
    const first = await editing(keeping);
    setLines(first.draft, lines => [...lines, {sku: 'c', qty: 1}]);
    void first.draft.save();
    first.leave();
    const {draft} = await first.open(1, keeping(first));
    editLine(draft, 2, {qty: 2});
    expect(draft.isSaving()).toBe(true);
    await first.accept({lines: [A, B, {...C, sku: 'other'}]});
    expect(draft.changes()).toEqual({lines: [A, B, {...C, sku: 'other', qty: 2}]});
  });
});
