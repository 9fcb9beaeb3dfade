import {
  ChangeDetectionStrategy,
  Component,
  inject,
  Injectable,
  InjectionToken,
  type Type,
} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {
  type AbstractControlOptions,
  FormArray,
  FormControl,
  FormGroup,
  ReactiveFormsModule,
  type ValidationErrors,
} from '@angular/forms';
import {NgStore, provideNgStore, signalState} from 'ngx-sluice';
import {formSource} from 'ngx-sluice/forms';
import {record, settle} from 'ngx-sluice/testing';
import {Subject, take} from 'rxjs';
import {flush} from '../test-support/flush';

const text = (value = '') => new FormControl(value, {nonNullable: true});

async function render<C>(component: Type<C>) {
  const fixture = TestBed.createComponent(component);
  await fixture.whenStable();
  const element = fixture.nativeElement as HTMLElement;
  return {
    page: fixture.componentInstance,
    element,
    inputs: () => [...element.querySelectorAll('input')],
  };
}

describe('rows that a write adds outside an event handler, without zone.js,', () => {
  @Injectable()
  class TagsStore extends NgStore {
    readonly form = new FormGroup({tags: new FormArray([text('a')])});
    readonly value = signalState({tags: ['a']}).connect(formSource(this.form));
  }
  const ROWS = `
    <form [formGroup]="store.form">
      @for (row of store.form.controls.tags.controls; track row) { <input [formControl]="row" /> }
    </form>`;

  @Component({
    selector: 'app-own-store',
    template: ROWS,
    imports: [ReactiveFormsModule],
    providers: [provideNgStore(TagsStore)],
    changeDetection: ChangeDetectionStrategy.OnPush,
  })
  class OwnStore {
    readonly store = inject(TagsStore);
  }

  @Component({
    selector: 'app-root-store',
    template: '@if (store.value()) {' + ROWS + '}',
    imports: [ReactiveFormsModule],
    changeDetection: ChangeDetectionStrategy.OnPush,
  })
  class RootStore {
    readonly store = inject(TagsStore);
  }

  it.each([
    ['in the component that provides the store', OwnStore],
    ['in any template that reads the state', RootStore],
  ])('render %s', async (_, component) => {
    TestBed.configureTestingModule({providers: [provideNgStore(TagsStore)]});
    const {page, inputs} = await render(component);
    for (const tags of [['a', 'b', 'c'], ['a']]) {
      page.store.value.set({tags});
      await settle();
      expect(inputs().map(({value}) => value)).toEqual(tags);
    }
  });
});

describe.each(['blur', 'submit'] as const)("with updateOn: '%s'", updateOn => {
  const OPTIONS = new InjectionToken<AbstractControlOptions>('options', {
    factory: () => ({updateOn}),
  });

  @Component({
    host: {'data-update-on': updateOn},
    template: `
      <form [formGroup]="form"><input formControlName="a" /><input formControlName="b" /></form>
    `,
    imports: [ReactiveFormsModule],
  })
  class Page {
    readonly form = new FormGroup({a: text(), b: text()}, inject(OPTIONS));
    readonly value = signalState({a: '', b: ''}).connect(formSource(this.form));
  }

  async function typed() {
    const {page, element, inputs} = await render(Page);
    const [input] = inputs();
    input.value = 'typed';
    input.dispatchEvent(new Event('input'));
    const confirm = async () => {
      (updateOn === 'blur' ? input : element.querySelector('form'))?.dispatchEvent(
        new Event(updateOn),
      );
      await settle();
    };
    return {value: page.value, input, confirm};
  }

  it('input reaches the state only then, and outlasts a write to another key', async () => {
    const {value, input, confirm} = await typed();
    value.patch({b: 'written'});
    await settle();
    expect([value(), input.value]).toEqual([{a: '', b: 'written'}, 'typed']);
    await confirm();
    expect(value()).toEqual({a: 'typed', b: 'written'});
  });

  it('a write to the same key replaces the input', async () => {
    const {value, input, confirm} = await typed();
    value.patch({a: 'written'});
    await settle();
    await confirm();
    expect([value().a, input.value]).toEqual(['written', 'written']);
  });
});

describe('an async validator', () => {
  const answers = new Subject<ValidationErrors | null>();
  const checked = () => new FormControl('', {asyncValidators: () => answers.pipe(take(1))});

  it('does not hold input back, and its answer is no change', async () => {
    const form = new FormGroup({name: checked()});
    const {values} = record(formSource(form).$);
    form.controls.name.setValue('taken');
    answers.next({taken: true});
    await flush();
    expect([values, form.status]).toEqual([[{name: ''}, {name: 'taken'}], 'INVALID']);
  });

  it.each([
    ['control', {name: 'a', rows: []}],
    ['new row', {name: '', rows: ['a']}],
  ])("of a written %s decides the form's status, which is announced", (_, value) => {
    const form = new FormGroup({name: checked(), rows: new FormArray<FormControl<unknown>>([])});
    answers.next(null);
    const statuses = record(form.statusChanges);
    formSource(form, {createControl: checked}).set(value);
    answers.next({taken: true});
    expect(statuses.values).toEqual(['PENDING', 'INVALID']);
  });
});

describe.each(['disable', 'enable', 'updateValueAndValidity'] as const)('%s()', method => {
  it('is no input, so the state keeps a newer write and the keys that the form lacks', async () => {
    const form = new FormGroup({name: text('a')});
    const value = signalState<object>({}).connect(formSource<object>(form));
    value.set({name: 'b', id: 1});
    await flush();
    value.set({name: 'c', id: 1});
    form[method]();
    await flush();
    expect([value(), form.getRawValue()]).toEqual([{name: 'c', id: 1}, {name: 'c'}]);
  });
});

it('input counts that returns to the value before a silent change and its write', async () => {
  const control = text('a');
  const value = signalState('').connect(formSource(control));
  control.setValue('b', {emitEvent: false});
  value.set('b');
  await flush();
  control.setValue('a');
  expect(value()).toBe('a');
});

it('a row that is added beside a disabled one is enabled', () => {
  const form = new FormGroup({name: text(), tags: new FormArray([text('a')])});
  form.controls.tags.at(0).disable();
  formSource(form).set({name: '', tags: ['a', 'b']});
  expect(form.controls.tags.at(1).enabled).toBe(true);
});

it('a row that is added to a disabled form is disabled too', () => {
  const form = new FormGroup({tags: new FormArray([text('a')])});
  form.disable();
  formSource(form).set({tags: ['a', 'b']});
  expect([form.disabled, form.controls.tags.at(1).disabled]).toEqual([true, true]);
});
