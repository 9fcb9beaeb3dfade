import {inject} from '@angular/core';
import {type AbstractControl, FormArray, FormControl, FormGroup, FormRecord} from '@angular/forms';
import {expectTypeOf} from 'expect-type';
import {type DataSource, signalState, type SignalStateType} from 'ngx-sluice';
import {formSource, FormSource} from 'ngx-sluice/forms';

const id = new FormControl(1, {nonNullable: true});
const form = new FormGroup({id, name: new FormControl('')});
type Raw = {id: number; name: string | null};

expectTypeOf(formSource(id)).toEqualTypeOf<FormSource<number>>();
expectTypeOf(formSource(form).get()).toEqualTypeOf<Raw>();
expectTypeOf(formSource(new FormArray([form])).get()).toEqualTypeOf<Raw[]>();
expectTypeOf(formSource(new FormRecord({id})).get()).toEqualTypeOf<{[key: string]: number}>();
expectTypeOf(formSource<{id: number}>(form)).toEqualTypeOf<FormSource<{id: number}>>();
expectTypeOf(formSource(form)).toExtend<DataSource<Raw>>();

expectTypeOf(signalState(0).connect(formSource(id))).toEqualTypeOf<SignalStateType<number>>();
signalState<Raw>({id: 1, name: null}).connect(formSource(form));
signalState({id: 1, name: ''}).connect(formSource(form));
signalState({id: 1}).connect(formSource<{id: number}>(form));
formSource(form, {
  createControl: (value, path) => (path.length ? new FormControl(value) : undefined),
});

expectTypeOf(new FormSource(id)).toEqualTypeOf<FormSource<number>>();
expectTypeOf(new FormSource(form).get()).toEqualTypeOf<Raw>();
expectTypeOf(new FormSource(new FormArray([form]), {}).get()).toEqualTypeOf<Raw[]>();
// A given type, and one from the context, still come first.
expectTypeOf(new FormSource<string>(form)).toEqualTypeOf<FormSource<string>>();
signalState({id: 1, name: ''}).connect(new FormSource(form));
export const narrowed: FormSource<{name: string}> = new FormSource(form);
export const sourceOf = <T>(control: AbstractControl): FormSource<T> => new FormSource(control);
export class OwnSource<T> extends FormSource<T> {
  override get(): T {
    return super.get();
  }
}
expectTypeOf(new OwnSource<number>(id).get()).toEqualTypeOf<number>();

// @ts-expect-error -- the wrong type
new FormSource(id).set('1');
// @ts-expect-error -- the control holds a number
signalState('').connect(formSource(id));
// @ts-expect-error -- the form's name is no number
signalState({id: 1, name: 1}).connect(formSource(form));
// @ts-expect-error -- the wrong type
formSource(id).set('1');
// @ts-expect-error -- not a control
formSource({id: 1});

// It can be used as any generic class can.
declare const someSource: DataSource<number>;
export const narrowedByClass: number = someSource instanceof FormSource ? someSource.get() : 0;
export const fromInjector: number = inject(FormSource<number>).get();

// A group may be given only some of its values.
new FormSource(form).set({});
formSource(form).set({name: 'a'});
// @ts-expect-error -- the wrong type
formSource(form).set({name: 1});
export class LoggingSource<T> extends FormSource<T> {
  override set(value: T): void {
    super.set(value);
  }
}
