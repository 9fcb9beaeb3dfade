import {ChangeDetectionStrategy, Component, inject, InjectionToken, resource} from '@angular/core';
import {
  type AbstractControl,
  FormArray,
  FormControl,
  FormGroup,
  ReactiveFormsModule,
  type ValidationErrors,
} from '@angular/forms';
import {
  debounce,
  type FieldTree,
  FormField,
  FormRoot,
  validate,
  validateAsync,
} from '@angular/forms/signals';
import {bindDraft} from 'ngx-sluice/forms';
import {draftForm} from 'ngx-sluice/signal-forms';
import type {Draft, Line} from './orders';

/** The title is invalid while it is `bad`. */
export interface FormSettings {
  /** Holds the title's input back until it is blurred. */
  debounced?: boolean;
  /** Checks the title. */
  isFree?: (title: string) => Promise<boolean>;
}

/** What a user does with either kind of form, and what it shows. Paths are dotted. */
export interface Driver {
  type(path: string, value: unknown): void;
  read(path: string): unknown;
  addLine(line: Line): void;
  removeLine(index: number): void;
  moveLine(from: number, to: number): void;
  isTouched(path?: string): boolean;
  isDirty(): boolean;
  serverErrors(path: string): unknown;
}

function moved<T>(rows: T[], from: number, to: number): T[] {
  return rows.toSpliced(from, 1).toSpliced(to, 0, rows[from]);
}

export function signalForm(draft: Draft, {debounced, isFree}: FormSettings = {}) {
  const form = draftForm(draft, path => {
    validate(path.title, ({value}) => (value() === 'bad' ? {kind: 'bad'} : undefined));
    if (debounced) debounce(path.title, 'blur');
    if (!isFree) return;
    validateAsync(path.title, {
      params: ({value}) => value(),
      factory: params => resource({params, loader: ({params: title}) => isFree(title)}),
      onSuccess: free => (free ? undefined : {kind: 'server'}),
      onError: () => undefined,
    });
  });
  const at = (path: string) =>
    (path.match(/[^.]+/g) ?? []).reduce(
      (field, name) => (field as unknown as Record<string, FieldTree<unknown>>)[name],
      form as FieldTree<unknown>,
    )();
  const lines = () => form.lines().value;
  const driver: Driver = {
    type: (path, value) => at(path).controlValue.set(value),
    read: path => at(path).controlValue(),
    addLine: line => lines().update(rows => [...rows, line]),
    removeLine: index => lines().update(rows => rows.toSpliced(index, 1)),
    moveLine: (from, to) => lines().update(rows => moved(rows, from, to)),
    isTouched: (path = '') => at(path).touched(),
    isDirty: () => form().dirty(),
    serverErrors: path =>
      at(path)
        .errors()
        .filter(({kind}) => kind === 'server')
        .map(({message}) => message),
  };
  return {form, driver};
}

/** Neither a line's `id` nor the address's `zip` has a control. */
export function reactiveForm(draft: Draft, {debounced, isFree}: FormSettings = {}) {
  const createLine = ({sku, qty}: Line) =>
    new FormGroup({sku: new FormControl(sku), qty: new FormControl(qty)});
  const check = async ({value}: AbstractControl<string>): Promise<ValidationErrors | null> =>
    (await isFree?.(value)) ? null : {server: 'taken'};
  const lines = new FormArray<ReturnType<typeof createLine>>([]);
  const form = bindDraft(
    draft,
    new FormGroup({
      title: new FormControl('', {
        validators: ({value}) => (value === 'bad' ? {bad: true} : null),
        asyncValidators: isFree && check,
        updateOn: debounced ? 'blur' : 'change',
      }),
      address: new FormGroup({city: new FormControl('')}),
      lines,
    }),
    {createControl: line => createLine(line as Line)},
  );
  const at = (path: string) => (path ? form.get(path) : form) as AbstractControl<unknown>;
  const driver: Driver = {
    type: (path, value) => {
      at(path).markAsDirty();
      at(path).setValue(value);
    },
    read: path => at(path).value,
    addLine: line => lines.push(createLine(line)),
    removeLine: index => lines.removeAt(index),
    moveLine: (from, to) => {
      const control = lines.at(from);
      lines.removeAt(from);
      lines.insert(to, control);
    },
    isTouched: (path = '') => at(path).touched,
    isDirty: () => form.dirty,
    serverErrors: path => (at(path).errors?.['server'] as unknown) ?? [],
  };
  return {form, driver};
}

export const SETUP = new InjectionToken<() => {draft: Draft; settings: FormSettings}>('setup');

@Component({
  imports: [FormField, FormRoot],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form [formRoot]="bound.form">
      <input id="title" [formField]="bound.form.title" />
      <input id="city" [formField]="bound.form.address.city" />
      @for (line of bound.form.lines; track line) {
        <p><input class="sku" [formField]="line.sku" /></p>
      }
    </form>
  `,
})
export class SignalPage {
  readonly setup = inject(SETUP)();
  readonly bound = signalForm(this.setup.draft, this.setup.settings);
}

@Component({
  imports: [ReactiveFormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form [formGroup]="bound.form" (ngSubmit)="setup.draft.save()">
      <input id="title" formControlName="title" />
      <div formGroupName="address"><input id="city" formControlName="city" /></div>
      <div formArrayName="lines">
        @for (line of bound.form.controls.lines.controls; track line) {
          <p [formGroupName]="$index"><input class="sku" formControlName="sku" /></p>
        }
      </div>
    </form>
  `,
})
export class ReactivePage {
  readonly setup = inject(SETUP)();
  readonly bound = reactiveForm(this.setup.draft, this.setup.settings);
}
