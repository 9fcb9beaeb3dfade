import {Component, input, signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {draftGroup} from 'ngx-sluice/draft';
import {Queries} from 'ngx-sluice/query';
import {EMPTY} from 'rxjs';
import {DOWN, fakeTask, onPage, tick, useApplication} from '../query/test-support/app';
import {FakeSource} from '../test-support/fake-source';
import {
  backend,
  BLANK,
  C,
  CONFLICT,
  editing,
  keeping,
  type Order,
  order,
  refusal,
  VALUE,
} from './test-support/orders';

const takeErrors = useApplication();

describe('another input', () => {
  it('is another record, with nothing merged across', async () => {
    const {draft, id, load, refuse} = await editing();
    draft.value.patch({title: 'Mine'});
    void draft.save();
    await refuse(refusal({title: 'No'}));
    id.set(2);
    await tick();
    expect([draft.value(), draft.base(), draft.error(), draft.fieldErrors()]).toEqual([
      BLANK,
      undefined,
      undefined,
      {},
    ]);
    await load(order({id: 2, title: 'Two'}));
    expect([draft.value().title, draft.isDirty()]).toEqual(['Two', false]);
  });

  it.each([true, false])('is not touched by a late answer (success: %s)', async succeeds => {
    const {draft, id, orders, load, accept, refuse} = await editing();
    draft.value.patch({title: 'Mine'});
    void draft.save();
    id.set(2);
    await load(order({id: 2, title: 'Two'}));
    expect(draft.isSaving()).toBe(false);
    await (succeeds ? accept() : refuse(DOWN));
    expect([draft.value().title, draft.error()]).toEqual(['Two', undefined]);
    expect([orders.get(1)?.title, takeErrors()]).toEqual(succeeds ? ['Mine', []] : ['Tea', [DOWN]]);
  });

  it('finds its own kept work on return', async () => {
    const {draft, id, load} = await editing(keeping);
    draft.value.patch({title: 'Mine'});
    id.set(2);
    await load(order({id: 2}));
    id.set(1);
    await tick();
    expect(draft.changes()).toEqual({title: 'Mine'});
  });
});

describe('a new record', () => {
  async function created() {
    const server = backend();
    const page = await server.open(undefined, keeping(server));
    page.draft.value.patch({title: 'New'});
    void page.draft.save();
    page.draft.value.patch({title: 'Newer'});
    await server.accept({id: 7});
    return {...server, ...page};
  }

  it('has no base until it is saved, and is updated from then on', async () => {
    const {draft, saves, loads} = await created();
    void draft.save();
    expect(saves.map(({input}) => input.base?.id)).toEqual([undefined, 7]);
    expect(loads).toEqual([]);
  });

  it('can be saved blank, once', async () => {
    const {open, saves} = backend();
    const {draft} = await open(undefined);
    const clicks = Promise.all([draft.save(), draft.save()]);
    saves[0].answer();
    expect([await clicks, saves.length]).toEqual([[true, true], 1]);
  });

  it.each([7, '7'])('carries on when the input becomes %j, and its kept copy moves', async next => {
    const {draft, id, slot, load} = await created();
    id.set(next as number);
    await tick();
    expect([draft.changes(), draft.base()?.id]).toEqual([{title: 'Newer'}, 7]);
    expect([slot(undefined).get(), slot(next as number).get()]).toEqual([
      undefined,
      expect.stringContaining('Newer'),
    ]);
    await load(order({id: 7, rev: 2, ...BLANK, title: 'New', lines: [C]}));
    expect([draft.value().title, draft.value().lines, draft.conflicts()]).toEqual([
      'Newer',
      [C],
      [],
    ]);
  });

  it.each([
    [7, 'Newer'],
    [8, 'New'],
  ])('with an input that is no id, and loads record %i, shows %s', async (loaded, title) => {
    const {draft, id, load} = await created();
    id.set(100);
    await load(order({id: loaded, ...BLANK, title: 'New'}));
    expect(draft.value().title).toBe(title);
  });

  it('is not offered as another new one once it has been created', async () => {
    const {leave, open, slot} = await created();
    leave();
    expect((await open(undefined, {keepIn: slot})).draft.value()).toEqual(BLANK);
  });

  it.each([
    ['shows it', [[order({...BLANK, id: 7, title: 'New'})]]],
    ['has turned to another', []],
    ['has gone', []],
  ])('goes to onCreated only once, and only if the page %s', async (page, calls) => {
    const onCreated = jest.fn();
    const {open, accept} = backend();
    const {draft, id, leave} = await open(undefined, {onCreated});
    draft.value.patch({title: 'New'});
    void draft.save();
    draft.value.patch({title: 'Newer'});
    void draft.save();
    if (page === 'has gone') leave();
    if (page === 'has turned to another') id.set(2);
    await tick();
    await accept({id: 7});
    await accept();
    expect(onCreated.mock.calls).toEqual(calls);
  });

  it('is not offered again while a closed page is creating it', async () => {
    const server = backend();
    const first = await server.open(undefined, keeping(server));
    first.draft.value.patch({title: 'New'});
    void first.draft.save();
    first.leave();
    const {draft} = await server.open(undefined, keeping(server));
    expect(draft.value()).toEqual(BLANK);
    draft.value.patch({title: 'Second'});
    await tick();
    await server.accept();
    expect(server.slot(undefined).get()).toContain('Second');
  });
});

describe('Queries.clear()', () => {
  it('discards an open draft, its save and its kept copy', async () => {
    const {draft, saves, slot, load} = await editing(keeping);
    draft.value.patch({title: 'Private'});
    const saved = Promise.all([draft.save(), draft.save()]);
    await tick();
    TestBed.inject(Queries).clear();
    expect([draft.value(), draft.base(), draft.isSaving()]).toEqual([BLANK, undefined, false]);
    await load();
    expect([await saved, saves.length, saves[0].open]).toEqual([[false, false], 1, false]);
    expect([draft.value(), slot(1).get()]).toEqual([VALUE, undefined]);
  });

  it('ends the save of a closed page, which the next page does not take over', async () => {
    const {draft, leave, open} = await editing();
    draft.value.patch({title: 'Private'});
    const saved = draft.save();
    leave();
    TestBed.inject(Queries).clear();
    expect([await saved, (await open(1)).draft.value()]).toEqual([false, BLANK]);
  });
});

describe('a signal as the source', () => {
  async function dialog(record = signal<Order | null | undefined>(order()), options = {}) {
    const {task, calls} = fakeTask<unknown, Order | void>();
    const [draft] = onPage(() => draftGroup(record, {blank: BLANK, save: task, ...options}));
    await tick();
    draft.value.patch({title: 'Mine'});
    const show = async (next: Order | null | undefined) => {
      record.set(next);
      await tick();
    };
    return {draft, calls, show};
  }

  it('is merged while its id stays, and is another record when that changes', async () => {
    const {draft, show} = await dialog();
    await show(order({lines: [C]}));
    expect(draft.value()).toEqual({...VALUE, title: 'Mine', lines: [C]});
    await show(order({id: 2}));
    expect(draft.value()).toEqual(VALUE);
    await show(undefined);
    expect([draft.value(), draft.base()]).toEqual([BLANK, undefined]);
  });

  it.each([
    ['older', order({rev: 2, lines: [C]}), 3],
    ['newer', order({rev: 4, title: 'Mine', lines: []}), 4],
  ])(
    'builds on the answer, or on a record from meanwhile if that is newer: %s',
    async (_, came, rev) => {
      const {draft, calls, show} = await dialog();
      void draft.save();
      await show(came);
      calls[0].answer(order({rev: 3, title: 'Mine', lines: [C]}));
      await tick();
      expect([draft.base()?.rev, draft.value().title, draft.isDirty()]).toEqual([
        rev,
        'Mine',
        false,
      ]);
    },
  );

  it.each([
    [undefined, 'Mine'],
    [null, ''],
  ])(
    'that starts as %s shows %j in its first record, and nothing in the next',
    async (first, title) => {
      const {draft, show} = await dialog(signal(first));
      await show(order({title: ''}));
      expect(draft.value()).toEqual({...VALUE, title});
      await show(undefined);
      draft.value.patch({title: 'New'});
      await show(order({id: 2}));
      expect(draft.value()).toEqual(VALUE);
    },
  );

  it.each(['kept', 'sent'])(
    'gives its first record nothing of a new one that was %s',
    async how => {
      const text = '{"draft":1,"base":{"title":""},"value":{"title":"Kept"},"conflicts":[]}';
      const slots = [new FakeSource(how === 'kept' ? text : undefined), new FakeSource()];
      const {draft, show} = await dialog(signal(undefined), {keepIn: (id = 0) => slots[id]});
      if (how === 'sent') void draft.save();
      await show(order());
      expect([draft.value(), slots[0].get()]).toEqual([VALUE, expect.stringContaining('Mine')]);
    },
  );

  it.each([
    [undefined, 'Mine'],
    [null, 'Tea'],
  ])('that comes back to its record from %s shows %j', async (between, title) => {
    const {draft, show} = await dialog();
    await show(between);
    await show(order({rev: 2, lines: [C]}));
    expect(draft.value()).toEqual({...VALUE, title, lines: [C]});
  });

  it('that has been null gives its first record nothing', async () => {
    const {draft, show} = await dialog(signal(undefined));
    await show(null);
    await show(order());
    expect(draft.value()).toEqual(VALUE);
  });

  it('takes no save back by giving a copy of its old record', async () => {
    const {draft, calls, show} = await dialog();
    void draft.save();
    calls[0].answer(order({rev: 2, title: 'Mine'}));
    await show(order());
    expect([draft.value().title, draft.base()?.rev]).toEqual(['Mine', 2]);
  });

  it('is clean after a save without an answer', async () => {
    const {draft, calls} = await dialog();
    const saved = draft.save();
    calls[0].answer();
    expect([await saved, draft.value().title, draft.isDirty()]).toEqual([true, 'Mine', false]);
  });

  it('cannot be reloaded, so a conflict error is a failure', async () => {
    const {draft, calls} = await dialog();
    const saved = draft.save();
    calls[0].fail(CONFLICT);
    expect([await saved, draft.error()]).toEqual([false, CONFLICT]);
  });

  it('may be a required input', async () => {
    @Component({template: '{{ draft.value().title }}'})
    class Dialog {
      readonly order = input.required<Order>();
      readonly draft = draftGroup(this.order, {blank: BLANK, save: () => EMPTY});
    }
    const fixture = TestBed.createComponent(Dialog);
    fixture.componentRef.setInput('order', order());
    await fixture.whenStable();
    expect((fixture.nativeElement as HTMLElement).textContent).toBe('Tea');
  });
});

it('names itself when it is created outside an injection context', () => {
  expect(() => draftGroup(signal(order()), {blank: BLANK, save: () => EMPTY})).toThrow(
    /draftGroup/,
  );
});
