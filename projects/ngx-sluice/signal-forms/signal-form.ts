import {effect, type EffectRef, signal, untracked, type WritableSignal} from '@angular/core';
import {
  apply,
  type FieldTree,
  form,
  type SchemaOrSchemaFn,
  type SchemaPath,
  validate,
} from '@angular/forms/signals';
import {type ɵField, ɵFilterForm, type ɵFormAdapter, type ɵRouteModel} from 'ngx-sluice/router';
import {fieldOf} from './field-tree';
import {mapValues, toFormValue, type Values} from './form-value';
import {useLocalDays} from './native-date';
import {SignalControl} from './signal-control';

/** Joins a Signal Form to the filters. Its model is its own, because invalid values reach it. */
export class SignalForm implements ɵFormAdapter {
  readonly tree: FieldTree<Values>;
  private readonly values: WritableSignal<Values>;
  private readonly controls = new Map<ɵField, SignalControl>();
  private readonly filterForm: ɵFilterForm;
  private readonly watcher: EffectRef;

  constructor(model: ɵRouteModel, schema: SchemaOrSchemaFn<Values> | undefined) {
    const {fields} = model;
    const values = signal<Values>(
      Object.fromEntries(fields.map(field => [field.stateKey, toFormValue(field.current)])),
    );
    this.values = values;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- a signal's methods are bound
    const {set} = values;
    // An effect would hear of input too late to join the other writes of its tick.
    values.set = next => untracked(() => this.takeInput(next, set));
    values.update = updater => values.set(updater(untracked(values)));

    for (const field of fields) {
      const {stateKey: key, initial} = field;
      const write = (value: unknown): void => set({...values(), [key]: value});
      this.controls.set(field, new SignalControl(() => fieldOf(this.tree, key), initial, write));
    }
    this.filterForm = new ɵFilterForm(model, this);

    this.tree = form(values, path => {
      if (schema) apply(path, schema);
      for (const input of this.filterForm.inputs) {
        validate(path[input.field.stateKey] as SchemaPath<unknown>, () => {
          const kind = this.filterForm.errorOf(input);
          return kind && {kind};
        });
      }
    });
    this.watcher = effect(() => this.watch());
  }

  controlOf(field: ɵField): SignalControl {
    return this.controls.get(field) as SignalControl;
  }

  /** A pending validator of the whole form makes every field pending, so it needs no check here. */
  isValidated(): boolean {
    return !this.tree().errors().length;
  }

  unsubscribe(): void {
    this.watcher.destroy();
  }

  private takeInput(next: Values, set: (values: Values) => void): void {
    const before = this.values();
    // A key that became `undefined` would lose its field.
    const after = mapValues({...mapValues(before, () => null), ...next}, value => value ?? null);
    set(after);
    for (const input of this.filterForm.inputs) {
      const {stateKey: key} = input.field;
      if (!Object.is(after[key], before[key])) input.hold(input.control.value);
    }
    this.filterForm.schedule();
  }

  /** Reads all that can release held input, so that the effect runs when any of it changes. */
  private watch(): void {
    const controls = [...this.controls.values()];
    for (const {stateKey} of this.controls.keys()) useLocalDays(fieldOf(this.tree, stateKey)());
    const mayRelease = controls.filter(({debouncing, validated}) => validated && !debouncing);
    if (this.isValidated() && mayRelease.length) untracked(() => this.filterForm.schedule());
  }
}
