// What both kinds of form share is in `draft/both-forms.spec.ts`.
import {Component, signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {
  type AbstractControl,
  FormArray,
  FormControl,
  FormGroup,
  FormRecord,
  ReactiveFormsModule,
  Validators,
} from '@angular/forms';
import {draftGroup} from 'ngx-sluice/draft';
import {bindDraft, type FormSourceOptions} from 'ngx-sluice/forms';
import {EMPTY, of} from 'rxjs';
import {onPage, tick, useApplication} from '../query/test-support/app';

useApplication();

async function bind<V extends object, F extends AbstractControl>(
  first: V,
  form: F,
  options?: FormSourceOptions,
) {
  const record = signal(first);
  const save = jest.fn(() => EMPTY);
  const [draft, leave] = onPage(() => {
    const draft = draftGroup(record, {blank: first, save});
    expect(bindDraft(draft, form, options)).toBe(form);
    return draft;
  });
  await tick();
  const show = async (next: V & {id?: number}) => {
    record.set(next);
    await tick();
  };
  return {draft, form, save, show, leave};
}

const text = (value = '') => new FormControl<unknown>(value, {nonNullable: true});
const rows = () => new FormArray<AbstractControl>([]);

it('gives createControl the path of each new row', async () => {
  const createControl = jest.fn(() => undefined);
  const {show} = await bind({rows: [{id: 1}]}, new FormGroup({rows: rows()}), {createControl});
  createControl.mockClear();
  await show({rows: [{id: 1}, {id: 2}]});
  expect(createControl.mock.calls).toEqual([
    [{id: 2}, ['rows', 1]],
    [2, ['rows', 1, 'id']],
  ]);
});

it('adds no enabled row to a disabled form', async () => {
  const {form, show} = await bind({rows: [{id: 1}]}, new FormGroup({rows: rows()}));
  form.disable();
  await show({rows: [{id: 1}, {id: 2}]});
  expect([form.disabled, form.controls.rows.length]).toEqual([true, 2]);
});

it('keeps the rows that the form was made with, and their validators', async () => {
  const tags = new FormArray([new FormControl('', Validators.required.bind(null))]);
  const {draft, show} = await bind({tags: ['a']}, new FormGroup({tags}));
  await show({tags: ['b']});
  tags.at(0).setValue('');
  expect(await draft.save()).toBe(false);
});

it('leaves a control without a field out of the draft until it changes', async () => {
  const form = new FormGroup({place: new FormGroup({city: text(), zip: text('none')})});
  const {draft, show} = await bind({place: {city: 'Bern'}}, form);
  form.patchValue({place: {city: 'Chur'}});
  expect(draft.value()).toEqual({place: {city: 'Chur'}});
  form.patchValue({place: {zip: '7'}});
  expect(draft.value()).toEqual({place: {city: 'Chur', zip: '7'}});
  await show({id: 2, place: {city: 'Sion'}});
  expect([form.value, draft.isDirty()]).toEqual([{place: {city: 'Sion', zip: 'none'}}, false]);
});

it('keeps null for a group until one of its controls changes', async () => {
  const form = new FormGroup({name: text(), place: new FormGroup({city: text(), zip: text()})});
  const {draft} = await bind({name: '', place: null}, form);
  form.patchValue({name: 'Tea'});
  expect(draft.changes()).toEqual({name: 'Tea'});
  form.patchValue({place: {city: 'Chur'}});
  expect(draft.value().place).toEqual({city: 'Chur', zip: ''});
});

it('adds, removes and renames the keys of a FormRecord', async () => {
  const names = new FormRecord<AbstractControl>({});
  const first = {names: {constructor: 'data'} as object};
  const {draft, show} = await bind(first, new FormGroup({names}));
  await show({names: {en: 'Tea', constructor: 'data'}});
  await show({names: {de: 'Tee', constructor: 'data'}});
  expect(names.value).toEqual({de: 'Tee'});
  const control = names.controls['de'];
  names.removeControl('de');
  names.addControl('ch', control);
  expect(draft.value().names).toEqual({ch: 'Tee', constructor: 'data'});
});

it('keeps fields without a control with their key when rows are set by position', async () => {
  const form = new FormGroup({rows: rows()});
  const createControl = () => new FormGroup({id: text(), n: text()});
  const [a, b] = ['a', 'b'].map(id => ({id, n: 1, hidden: id}));
  const {draft} = await bind({rows: [a, b]}, form, {createControl});
  form.setValue({rows: [b, a].map(({id, n}) => ({id, n}))});
  form.controls.rows.at(0).patchValue({n: 2});
  expect(draft.value().rows).toEqual([{...b, n: 2}, a]);
});

it('takes what a subscriber makes of a merged value, and silent input on save', async () => {
  const form = new FormGroup({name: text(), slug: text()});
  const {draft, save, show} = await bind({name: 'a', slug: 'a'}, form);
  form.controls.name.valueChanges.subscribe(name => form.controls.slug.setValue(name));
  await show({name: 'b', slug: 'a'});
  expect(draft.value()).toEqual(form.value);

  form.controls.slug.setValue('c', {emitEvent: false});
  await draft.save();
  expect(save.mock.calls).toMatchObject([[{slug: 'c'}, {}]]);
});

it('waits for a validator that was started without events', async () => {
  const name = new FormControl(
    '',
    null,
    () => new Promise<null>(done => setTimeout(done, 5, null)),
  );
  const {draft} = await bind({name: ''}, new FormGroup({name}));
  await new Promise(done => setTimeout(done, 20));
  name.setValue('Tea', {emitEvent: false});
  expect(await draft.save()).toBe(true);
});

it('shows moved rows in a view that tracks them by index', async () => {
  @Component({
    imports: [ReactiveFormsModule],
    template: `
      <form [formGroup]="form">
        <div formArrayName="rows">
          @for (row of form.controls.rows.controls; track $index) {
            <p [formGroupName]="$index"><input formControlName="id" /></p>
          }
        </div>
      </form>
    `,
  })
  class Page {
    readonly record = signal({rows: [{id: 'a'}, {id: 'b'}]});
    readonly draft = draftGroup(this.record, {blank: {rows: []}, save: () => EMPTY});
    readonly form = bindDraft(this.draft, new FormGroup({rows: rows()}));
  }
  const fixture = TestBed.createComponent(Page);
  await fixture.whenStable();
  fixture.componentInstance.record.set({rows: [{id: 'c'}, {id: 'b'}, {id: 'a'}]});
  await fixture.whenStable();
  const inputs = (fixture.nativeElement as HTMLElement).querySelectorAll('input');
  expect([...inputs].map(({value}) => value)).toEqual(['c', 'b', 'a']);
});

it('saves once for a blur handler that saves, when a push takes the input', async () => {
  const record = signal({id: 1, title: 'Tea', city: 'Bern'});
  const save = jest.fn((value: object) => of({...record(), ...value}));
  @Component({
    imports: [ReactiveFormsModule],
    template: '<input [formControl]="form.controls.title" (blur)="saveOnBlur()" />',
  })
  class Page {
    readonly draft = draftGroup(record, {blank: {title: '', city: ''}, save});
    readonly form = bindDraft(this.draft, new FormGroup({title: text()}, {updateOn: 'blur'}));
    blurs = 0;
    saveOnBlur() {
      // The limit would end a loop, so that the test can fail.
      if (++this.blurs < 50) void this.draft.save();
    }
  }
  const fixture = TestBed.createComponent(Page);
  await tick();
  const input = (fixture.nativeElement as HTMLElement).querySelector('input') as HTMLInputElement;
  input.focus();
  input.value = 'Mine';
  input.dispatchEvent(new Event('input'));
  record.update(old => ({...old, city: 'Chur'}));
  await tick();
  expect(save.mock.calls.map(([value]) => value)).toEqual([{title: 'Mine', city: 'Chur'}]);
  expect(fixture.componentInstance.blurs).toBe(1);
});
