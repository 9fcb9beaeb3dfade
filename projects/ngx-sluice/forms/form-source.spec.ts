import {
  type AbstractControl,
  FormArray,
  FormControl,
  FormGroup,
  FormRecord,
  Validators,
} from '@angular/forms';
import {signalState} from 'ngx-sluice';
import {formSource, FormSource} from 'ngx-sluice/forms';
import {record} from 'ngx-sluice/testing';
import {Subject} from 'rxjs';
import {FakeSource} from '../test-support/fake-source';
import {flush} from '../test-support/flush';
import {watchUnhandledErrors} from '../test-support/unhandled-errors';

watchUnhandledErrors();

const text = (value = '') => new FormControl(value, {nonNullable: true});

function addressForm() {
  return new FormGroup({
    name: text('a'),
    address: new FormGroup({city: text('b'), zip: text('c')}),
  });
}

it('gives the raw value, now and on each change', () => {
  const form = new FormGroup({id: text('1'), name: text('a')});
  const source = formSource(form);
  form.controls.id.disable();
  const {values} = record(source.$);
  form.controls.name.setValue('b');
  expect(values).toEqual([
    {id: '1', name: 'a'},
    {id: '1', name: 'b'},
  ]);
  expect(source.get()).toEqual({id: '1', name: 'b'});
  expect(source).toBeInstanceOf(FormSource);
});

describe('$', () => {
  it('emits the same input again after a silent reset', () => {
    const control = text();
    const {values} = record(formSource(control).$);
    control.setValue('a');
    control.reset('', {emitEvent: false});
    control.setValue('a');
    expect(values).toEqual(['', 'a', 'a']);
  });

  it('emits a list that was changed in place and set again', () => {
    const tags = new FormControl(['a'], {nonNullable: true});
    const lengths: number[] = [];
    formSource(new FormGroup({tags})).$.subscribe(value => lengths.push(value.tags.length));
    tags.value.push('b');
    tags.setValue(tags.value);
    expect(lengths).toEqual([1, 2]);
  });

  it('does not emit for disabling and enabling', () => {
    const form = addressForm();
    const {values} = record(formSource(form).$);
    form.controls.address.controls.zip.disable();
    form.disable();
    form.enable();
    expect(values).toHaveLength(1);
  });

  it('of a subclass is what a connected state follows', () => {
    class OnlyLong extends FormSource<string> {
      override readonly $ = new Subject<string>();
    }
    const source = new OnlyLong(text());
    const value = signalState('').connect(source);
    source.$.next('long');
    expect(value()).toBe('long');
  });
});

it('resets the control on remove', () => {
  const control = text('default');
  control.setValue('typed');
  formSource(control).remove();
  expect(control.value).toBe('default');
});

describe('set', () => {
  it('writes only what differs, and each control on the way emits once', () => {
    const form = addressForm();
    const paths = ['name', 'address', 'address.city', 'address.zip'];
    const log: string[] = [];
    for (const path of paths) form.get(path)?.valueChanges.subscribe(() => log.push(path));
    const {values} = record(form.valueChanges);
    const value = {name: 'x', address: {city: 'y', zip: 'c'}};
    formSource(form).set(value);
    formSource(form).set(value);
    expect([log, values]).toEqual([['name', 'address.city', 'address'], [value]]);
  });

  it('leaves dirty, touched and disabled alone, and validates', () => {
    const form = addressForm();
    const {name, address} = form.controls;
    name.addValidators(control => Validators.required(control));
    name.markAsDirty();
    name.markAsTouched();
    address.controls.zip.disable();
    formSource(form).set({name: '', address: {city: 'y', zip: 'z'}});
    expect([name.dirty, name.touched, address.dirty, address.touched]).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect([address.controls.zip.disabled, address.controls.zip.value, form.invalid]).toEqual([
      true,
      'z',
      true,
    ]);
  });

  it('leaves missing keys as they are, and ignores unknown ones', () => {
    const form = addressForm();
    formSource<object>(form).set({address: {zip: 'z'}, unknown: 1});
    expect(form.value).toEqual({name: 'a', address: {city: 'b', zip: 'z'}});
  });

  it('on a part of a form updates the whole', () => {
    const form = addressForm();
    const {values} = record(form.valueChanges);
    formSource(form.controls.address).set({city: 'y', zip: 'z'});
    expect(values).toEqual([{name: 'a', address: {city: 'y', zip: 'z'}}]);
  });

  it('grows and shrinks a FormArray, keeping its rows, with one emission each', () => {
    const first = text('a');
    const rows = new FormArray([first]);
    const {values} = record(rows.valueChanges);
    formSource(rows).set(['x', 'y', 'z']);
    formSource(rows).set(['x']);
    expect(values).toEqual([['x', 'y', 'z'], ['x']]);
    expect(rows.at(0)).toBe(first);
  });

  it('grows and shrinks a FormRecord, keeping its rows', () => {
    const kept = text('a');
    const rows = new FormRecord({kept, dropped: text()});
    const {values} = record(rows.valueChanges);
    formSource(rows).set({kept: 'x', 'a.b': 'y'});
    expect(values).toEqual([{kept: 'x', 'a.b': 'y'}]);
    expect(rows.controls['kept']).toBe(kept);
  });

  it('builds rows from the shape of their value', () => {
    const rows = new FormArray<AbstractControl>([]);
    const value = [{tags: ['a']}, new Date(0), {value: 1, disabled: true}, null];
    formSource<unknown[]>(rows).set(value);
    const kinds = ['0', '0.tags', '0.tags.0', '1'].map(path => rows.get(path)?.constructor);
    expect(kinds).toEqual([FormGroup, FormArray, FormControl, FormControl]);
    expect(rows.value).toEqual(value);
  });

  it('builds rows with createControl, and fills them', () => {
    const form = new FormGroup({rows: new FormArray([text('a')])});
    const row = text();
    const createControl = jest.fn(() => row);
    formSource(form, {createControl}).set({rows: ['a', 'b']});
    expect(createControl.mock.calls).toEqual([['b', ['rows', 1]]]);
    expect(form.controls.rows.at(1)).toBe(row);
    expect(form.value).toEqual({rows: ['a', 'b']});
  });
});

describe('connected to a state', () => {
  it('a disabled control keeps its value in the state', async () => {
    const form = new FormGroup({id: text('1'), name: text('a')});
    const draft = signalState({id: '', name: ''}).connect(formSource(form));
    form.controls.id.disable();
    form.controls.name.setValue('b');
    await flush();
    expect(draft()).toEqual({id: '1', name: 'b'});
  });

  it('two forms follow each other and come to rest', async () => {
    const forms = [addressForm(), addressForm()];
    const draft = signalState(forms[0].getRawValue());
    for (const form of forms) draft.connect(formSource(form));
    const recordings = forms.map(form => record(form.valueChanges));
    forms[0].controls.name.setValue('x');
    await flush();
    forms[1].controls.name.setValue('y');
    await flush();
    for (const {values} of recordings) expect(values.map(({name}) => name)).toEqual(['x', 'y']);
  });

  it('a saved draft that is connected second fills the form', async () => {
    const control = text();
    const saved = new FakeSource('saved');
    signalState('').connect(formSource(control)).connect(saved);
    await flush();
    expect([control.value, saved.writes]).toEqual(['saved', []]);
  });

  it.each([
    ['a later field', 'city', 'zip'],
    ['an earlier field', 'zip', 'city'],
  ] as const)(
    'form and state agree when a subscriber changes %s during a write',
    async (_, from, to) => {
      const form = addressForm().controls.address;
      const draft = signalState(form.getRawValue()).connect(formSource(form));
      form.controls[from].valueChanges.subscribe(() => form.controls[to].setValue(''));
      draft.patch({[from]: 'x'});
      await flush();
      expect(draft()).toEqual(form.getRawValue());
      expect(draft()[from]).toBe('x');
    },
  );

  it('the state learns of a row that a subscriber adds during a write', async () => {
    const rows = new FormArray([text()]);
    const draft = signalState<string[]>([]).connect(formSource(rows));
    rows.valueChanges.subscribe(values => values.at(-1) && rows.push(text()));
    draft.set(['a']);
    await flush();
    expect(draft()).toEqual(['a', '']);
  });

  it('a state with more keys than the form keeps them after a write', async () => {
    const form = new FormGroup({name: text()});
    const user = signalState<{id?: number; name: string}>({name: ''}).connect(formSource(form));
    user.set({id: 1, name: 'a'});
    await flush();
    expect([user(), form.value]).toEqual([{id: 1, name: 'a'}, {name: 'a'}]);
  });
});
