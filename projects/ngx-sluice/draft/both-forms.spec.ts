import {signal, type Type} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {DOWN, tick, useApplication} from '../query/test-support/app';
import {takeWarnings} from '../test-support/warnings';
import {type FormSettings, ReactivePage, SETUP, SignalPage} from './test-support/forms';
import {A, B, backend, C, type Options, order, refusal, VALUE} from './test-support/orders';

useApplication();

const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

describe.each<[string, Type<SignalPage | ReactivePage>]>([
  ['draftForm', SignalPage],
  ['bindDraft', ReactivePage],
])('%s', (_, page) => {
  async function render(settings: FormSettings = {}, options: Options = {}) {
    const id = signal<number | undefined>(1);
    const setup = () => ({...server.create(id, options), settings});
    TestBed.configureTestingModule({providers: [{provide: SETUP, useValue: setup}]});
    const server = backend();
    const fixture = TestBed.createComponent(page);
    const root = fixture.nativeElement as HTMLElement;
    const input = (selector: string) => root.querySelector(selector) as HTMLInputElement;
    await server.load();
    return {
      ...server,
      id,
      fixture,
      draft: fixture.componentInstance.setup.draft,
      form: fixture.componentInstance.bound.driver,
      title: input('#title'),
      city: input('#city'),
      skus: () => [...root.querySelectorAll<HTMLInputElement>('.sku')],
      submit: async () => {
        input('form').dispatchEvent(new Event('submit', {cancelable: true}));
        await tick();
      },
    };
  }

  async function type(input: HTMLInputElement, text: string) {
    input.focus();
    input.value = text;
    input.dispatchEvent(new Event('input'));
    await tick();
  }

  const texts = (inputs: HTMLInputElement[]) => inputs.map(({value}) => value);

  it('shows the record, and gives input to the draft', async () => {
    const {draft, form, title, city, skus} = await render();
    expect(texts([title, city, ...skus()])).toEqual(['Tea', 'Bern', 'a', 'b']);
    expect([draft.isDirty(), form.isDirty()]).toEqual([false, false]);

    await type(title, 'Teas');
    expect(draft.changes()).toEqual({title: 'Teas'});
    await type(title, 'Tea');
    expect(draft.isDirty()).toBe(false);
  });

  it('sends fields without a control, and no tag of the form', async () => {
    const {draft, saves, orders, accept, city, skus, submit} = await render();
    await type(city, 'Basel');
    await type(skus()[1], 'bb');
    await submit();
    const changes = {address: {city: 'Basel', zip: '3'}, lines: [A, {...B, sku: 'bb'}]};
    // `toEqual` compares symbol keys too.
    expect(saves[0].input).toEqual({value: {...VALUE, ...changes}, base: order(), changes});
    expect(draft.changes()).toEqual(changes);
    await accept();
    expect(orders.get(1)).toEqual(order({...changes, rev: 2}));
  });

  it('leaves focus, caret, touched and the elements of rows alone in a merge', async () => {
    const {form, push, title, skus} = await render();
    const [a, b] = skus();
    await type(a, 'aa');
    await type(b, 'bbb');
    b.setSelectionRange(1, 2);

    await push({title: 'Mate', lines: [C, {...B, qty: 5}, A]});
    expect(texts([title, ...skus()])).toEqual(['Mate', 'c', 'bbb', 'aa']);
    expect([skus()[1] === b, skus()[2] === a, document.activeElement === b]).not.toContain(false);
    expect([b.selectionStart, b.selectionEnd]).toEqual([1, 2]);
    expect([0, 1, 2].map(row => form.isTouched(`lines.${row}.sku`))).toEqual([false, false, true]);
  });

  it('keeps an edit with its row after rows have moved', async () => {
    const {draft, push, skus} = await render();
    const [a] = skus();
    await push({lines: [B, C, A]});
    await type(a, 'aa');
    expect(plain(draft.value().lines)).toEqual([B, C, {...A, sku: 'aa'}]);
  });

  it('keeps the ids of rows that the user moves', async () => {
    const {draft, form} = await render();
    form.moveLine(0, 1);
    expect(draft.changes()).toEqual({lines: [B, A]});
  });

  it('keeps the conflict and the field errors of a row that the user moves', async () => {
    const {draft, form, push, refuse, skus} = await render();
    await type(skus()[1], 'bb');
    void draft.save();
    await refuse(refusal({'lines.1.sku': 'Gone'}));
    await push({lines: [A]});
    form.moveLine(1, 0);
    expect(draft.conflicts()).toEqual([{path: 'lines.0', mine: {...B, sku: 'bb'}}]);
    expect(form.serverErrors('lines.0.sku')).toEqual(['Gone']);
  });

  it('keeps debounced text in a merge, and lists its conflict', async () => {
    const {draft, form, push, title, city} = await render({debounced: true});
    await type(title, 'Teapot');
    title.setSelectionRange(3, 3);
    expect(draft.value().title).toBe('Tea');

    await push({title: 'Mate', address: {city: 'Basel', zip: '4'}});
    expect(texts([title, city])).toEqual(['Teapot', 'Basel']);
    expect([title.selectionStart, document.activeElement === title]).toEqual([3, true]);
    expect(form.isTouched()).toBe(false);
    expect(draft.conflicts()).toEqual([{path: 'title', mine: 'Teapot', theirs: 'Mate'}]);
  });

  it('saves debounced text, and discards it', async () => {
    const {draft, saves, accept, title} = await render({debounced: true});
    await type(title, 'Teapot');
    void draft.save();
    expect(saves[0].input.changes).toEqual({title: 'Teapot'});
    await accept();

    await type(title, 'Kettle');
    draft.discard();
    await tick();
    title.blur();
    expect([title.value, draft.isDirty()]).toEqual(['Teapot', false]);
  });

  it('keeps the element of a new row when it gets its id', async () => {
    const {draft, form, fixture, accept, skus} = await render();
    form.addLine({sku: 'n', qty: 1});
    fixture.componentRef.changeDetectorRef.markForCheck();
    await type(skus()[0], 'a');
    const added = skus()[2];
    void draft.save();
    await type(added, 'new');
    await accept({lines: [A, B, {id: 9, sku: 'n', qty: 1}]});
    expect(skus().indexOf(added)).toBe(2);
    expect(draft.changes()).toEqual({lines: [A, B, {id: 9, sku: 'new', qty: 1}]});
  });

  it('sends nothing from an invalid form, and touches its fields', async () => {
    const {draft, form, saves, title} = await render();
    await type(title, 'bad');
    expect([await draft.save(), saves]).toEqual([false, []]);
    expect([form.isTouched('title'), form.isTouched('lines.1.sku')]).toEqual([true, true]);
  });

  it.each([true, false])('waits for a validator that says %s', async verdict => {
    let decide!: (free: boolean) => void;
    const isFree = () => new Promise<boolean>(resolve => (decide = resolve));
    const {draft, saves, title} = await render({isFree});
    await type(title, 'Mate');
    void draft.save();
    await tick();
    expect([saves.length, draft.isSaving()]).toEqual([0, true]);

    decide(verdict);
    await tick();
    await tick();
    expect([saves.length, draft.isSaving()]).toEqual([Number(verdict), verdict]);
  });

  it('shows field errors until their value changes, wherever their row goes', async () => {
    const {form, refuse, push, title, skus, submit} = await render();
    await type(title, 'Mate');
    await submit();
    await refuse(refusal({title: ['Taken', 'Short'], 'lines[1].sku': 'Gone', other: 'No'}));
    expect(['title', 'lines.1.sku', ''].map(path => form.serverErrors(path))).toEqual([
      ['Taken', 'Short'],
      ['Gone'],
      ['No'],
    ]);

    await push({lines: [B, A]});
    await type(title, 'Mates');
    await type(title, 'Mate');
    expect(['title', 'lines.0.sku', 'lines.1.sku'].map(path => form.serverErrors(path))).toEqual([
      [],
      ['Gone'],
      [],
    ]);
    await type(skus()[0], 'x');
    expect(form.serverErrors('lines.0.sku')).toEqual([]);
  });

  it('touches the fields of a refused save, and sends it again unchanged', async () => {
    const {draft, form, saves, refuse, accept, title, submit} = await render();
    await type(title, 'Mate');
    void draft.save();
    await refuse(refusal({'lines.0.sku': 'Gone'}));
    expect(form.isTouched('lines.0.sku')).toBe(true);

    await submit();
    expect(saves[1].input).toEqual(saves[0].input);
    await accept();
    expect(form.serverErrors('lines.0.sku')).toEqual([]);
  });

  it('takes a submission during a save', async () => {
    const {saves, accept, title, submit} = await render();
    for (const text of ['one', 'two']) {
      await type(title, text);
      await submit();
    }
    await accept();
    expect(saves.map(({input}) => input.value.title)).toEqual(['one', 'two']);
  });

  type Page = Awaited<ReturnType<typeof render>>;
  it.each<[string, boolean, (page: Page) => unknown]>([
    ['a discard', true, ({draft}) => draft.discard()],
    ['another record', true, ({id}) => id.set(2)],
    ['a save', true, ({draft, accept}) => Promise.all([draft.save(), accept()])],
    ['a failed save', false, ({draft, refuse}) => Promise.all([draft.save(), refuse(DOWN)])],
    [
      'a save that leaves input',
      false,
      ({draft, accept, city}) => Promise.all([draft.save(), type(city, 'Chur'), accept()]),
    ],
  ])('after %s, is pristine and untouched: %s', async (_, isReset, act) => {
    const page = await render();
    await type(page.title, 'Mate');
    page.title.blur();
    await act(page);
    await tick();
    expect([page.form.isDirty(), page.form.isTouched()]).toEqual([!isReset, !isReset]);
    // Angular remarks on a list whose rows are all new.
    takeWarnings();
  });

  it('autosaves quietly, and only what is valid', async () => {
    const {draft, form, saves, accept, title} = await render({}, {autosaveMs: 500});
    jest.useFakeTimers({doNotFake: ['queueMicrotask', 'nextTick']});
    await type(title, 'bad');
    jest.advanceTimersByTime(500);
    expect([saves, form.isTouched()]).toEqual([[], false]);

    await type(title, 'hello ');
    jest.advanceTimersByTime(500);
    await accept({title: 'hello'});
    expect([title.value, draft.isDirty(), form.isDirty()]).toEqual(['hello ', false, true]);
  });

  it.each([
    ['Mate', 1],
    ['bad', 0],
  ])('on leaving with the text %s, autosaves %i times', async (text, count) => {
    // Text that waits for a blur in a reactive form goes with its input, before the draft hears of it.
    const debounced = page === SignalPage;
    const {fixture, saves, title} = await render({debounced}, {autosaveMs: 60_000});
    await type(title, text);
    fixture.destroy();
    expect(saves.map(({input}) => input.value.title)).toEqual(Array(count).fill(text));
  });
});
