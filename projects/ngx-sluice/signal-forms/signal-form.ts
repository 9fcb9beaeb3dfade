import {effect, type EffectRef, signal, untracked, type WritableSignal} from '@angular/core';
import {
  apply,
  type FieldTree,
  form,
  type SchemaOrSchemaFn,
  type SchemaPath,
  type SchemaPathTree,
  validate,
} from '@angular/forms/signals';
import {ɵequals} from 'ngx-sluice/core';
import {type ɵField, ɵFilterForm, type ɵFormAdapter, type ɵRouteModel} from 'ngx-sluice/router';
import {fieldOf, statesIn} from './field-tree';
import {mapValues, toFormValue, type Values} from './form-value';
import {useLocalDays} from './native-date';
import type {SchemaCheck} from './schema-check';
import {SignalControl} from './signal-control';

/** Joins a Signal Form to the filters. Its model is its own, because invalid values reach it. */
export class SignalForm implements ɵFormAdapter {
  readonly tree: FieldTree<Values>;
  readonly vouchesForWrites = true;
  private readonly values: WritableSignal<Values>;
  private readonly controls = new Map<ɵField, SignalControl>();
  private readonly filterForm: ɵFilterForm;
  private readonly watcher: EffectRef;
  /** The schema's logic has run. Until then, it may refer to members that don't exist yet. */
  private hasStarted = false;

  constructor(model: ɵRouteModel, check: SchemaCheck | undefined) {
    const {fields} = model;
    const values = signal<Values>(
      Object.fromEntries(fields.map(field => [field.stateKey, toFormValue(field, field.current)])),
    );
    this.values = values;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- a signal's methods are bound
    const {set} = values;
    // An effect would hear of input too late to join the other writes of its tick.
    values.update = updater => untracked(() => this.takeInput(updater(values()), set));
    // A field writes its value by `update`, so this is a write to the whole form.
    values.set = next =>
      untracked(() => {
        this.takeInput(next, set);
        this.takeReset();
      });

    for (const field of fields) {
      const {stateKey: key} = field;
      const write = (value: unknown): void => set({...values(), [key]: value});
      const needsAsyncCheck = (): boolean => !!check?.needsAsyncCheck(values(), key);
      this.controls.set(
        field,
        new SignalControl(field, () => fieldOf(this.tree, key), write, needsAsyncCheck),
      );
    }
    this.filterForm = new ɵFilterForm(model, this);

    // Without an action, Angular 21 throws for Enter in a `<form [formRoot]>`.
    const submission = {action: () => Promise.resolve(undefined)};
    this.tree = form(values, path => this.describe(path, check?.schema), {submission});
    this.takeInputOnSubmit();
    this.watcher = effect(() => this.watch());
  }

  controlOf(field: ɵField): SignalControl {
    return this.controls.get(field) as SignalControl;
  }

  /** A pending validator of the whole form makes every field pending, so it needs no check here. */
  isValidated(): boolean {
    return !this.tree().errors().length;
  }

  /** Whether the form holds these values, has validated them all, and has found no error. */
  vouchesFor(values: Values): boolean {
    if (!this.hasStarted || !ɵequals(values, this.values())) return false;
    const isSkipped = statesIn(this.tree).some(
      state => state.disabled() || state.hidden() || state.readonly(),
    );
    return !isSkipped && !this.tree().invalid();
  }

  unsubscribe(): void {
    this.watcher.destroy();
  }

  private describe(path: SchemaPathTree<Values>, schema?: SchemaOrSchemaFn<Values>): void {
    if (schema) apply(path, schema);
    for (const input of this.filterForm.inputs) {
      validate(path[input.field.stateKey] as SchemaPath<unknown>, () => {
        const kind = this.filterForm.errorOf(input);
        return kind && {kind};
      });
    }
  }

  /** `submit()` marks the form as touched before it runs its action, and has no other hook. */
  private takeInputOnSubmit(): void {
    const root = this.tree();
    const markAsTouched = root.markAsTouched.bind(root);
    root.markAsTouched = (...args) =>
      untracked(() => {
        markAsTouched(...args);
        for (const control of this.controls.values()) control.finishDebounce();
        this.filterForm.flush();
      });
  }

  /** A write of all the defaults is how a Signal Form is reset. */
  private takeReset(): void {
    const {inputs} = this.filterForm;
    if (!inputs.every(({field, control}) => ɵequals(control.value, field.initial))) return;
    for (const input of inputs) {
      input.control.show(input.field.initial, true);
      input.enter();
      input.noteReset();
    }
    this.filterForm.schedule();
  }

  private takeInput(next: Values, set: (values: Values) => void): void {
    const before = this.values();
    // A key that became `undefined` would lose its field.
    const after = mapValues({...mapValues(before, () => null), ...next}, value => value ?? null);
    set(after);
    for (const input of this.filterForm.inputs) {
      const {stateKey: key} = input.field;
      if (!Object.is(after[key], before[key])) input.enter();
    }
    this.filterForm.schedule();
  }

  /** Reads all that can release held input, so that the effect runs when any of it changes. */
  private watch(): void {
    this.hasStarted = true;
    for (const control of this.controls.values()) control.watch();
    for (const {stateKey} of this.controls.keys()) useLocalDays(fieldOf(this.tree, stateKey)());
    this.isValidated();
    untracked(() => this.filterForm.schedule());
  }
}
