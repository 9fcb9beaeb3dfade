import {inject, PendingTasks} from '@angular/core';
import {ɵequals} from 'ngx-sluice/core';
import type {Changes, Field} from '../values/field';
import {withDisplaced} from './displaced';
import {enteredChanges, resetsAlreadyShown, resetsInTheWay} from './early-resets';
import {byKey} from './fields';
import {FilterInput, type InputControl, Origin, Phase} from './filter-input';
import {fieldsResetBy} from './resets';
import type {RouteModel} from './route-model';
import {conflictingFields, failingFields, keysOfBrokenRules, linkedFields} from './rules';

/** What the filters need of a kind of form. */
export interface FormAdapter<Control extends InputControl = InputControl> {
  controlOf(field: Field): Control;
  /** Whether the validators of the form as a whole are known to pass. */
  isValidated(): boolean;
  /** The fields that fail validators of the form's own, which the model lacks, after some changes. */
  failingFields?(changes: Changes): Field[];
  /** Runs the validators of these controls again, in a form that does not do so by itself. */
  revalidate?(inputs: readonly FilterInput[]): void;
  /** Runs first in each update, and may add input to it. */
  beforeUpdate?(): void;
  /** Whether input that equals its filter counts as not given, so that `resetOnChange` applies. */
  readonly ignoresUnchanged?: boolean;
  /** Whether a write is spared a second run of the validators if the form has all its values. */
  readonly vouchesForWrites?: boolean;
  /** Runs once these controls show their filters. */
  afterShow?(inputs: readonly FilterInput[]): void;
}

/**
 * Keeps a form of any kind and a model in step, without overwriting what the user is typing. Input
 * waits until it is valid, and then joins the update at the end of its tick.
 */
export class FilterForm<Control extends InputControl = InputControl> {
  readonly inputs: readonly FilterInput<Control>[];
  private readonly pendingTasks = inject(PendingTasks, {optional: true});
  private scheduled = false;

  constructor(
    private readonly model: RouteModel,
    private readonly adapter: FormAdapter<Control>,
  ) {
    this.inputs = model.fields.map(field => new FilterInput(field, adapter.controlOf(field)));
    model.listeners.push(this.show.bind(this));
  }

  /** The error that the group adds to a control's own. */
  errorOf(input: FilterInput): 'param' | 'rule' | undefined {
    const {model} = this;
    if (!input.read()) return 'param';
    if (!model.settings.rules) return undefined;

    const values = byKey(model.fields, (field, index) => {
      const [value] = this.inputs[index].read() ?? [field.current];
      return value;
    });
    return keysOfBrokenRules(model, values).includes(input.field.stateKey) ? 'rule' : undefined;
  }

  /** Has held input looked at again. Call it when input arrives or validity changes. */
  schedule(): void {
    if (this.scheduled || !this.inputs.some(({phase}) => phase === Phase.HELD)) return;
    this.scheduled = true;
    const unblock = this.pendingTasks?.add();
    void Promise.resolve().then(() => {
      this.scheduled = false;
      this.flush();
      unblock?.();
    });
  }

  /** Takes the valid input now, and not at the end of the tick. */
  flush(): void {
    const {group} = this.model;
    if (!group.hasCompleted) group.guard(() => this.update());
  }

  /** The held input that may be written now. */
  readyChanges(): Changes {
    const {model} = this;
    const changes: Changes = new Map();
    const held = this.inputs.filter(({phase}) => phase === Phase.HELD);
    const allowed = this.adapter.isValidated()
      ? held
      : held.filter(({origin}) => origin !== Origin.ENTERED);
    if (!allowed.length) return changes;

    const waiting = this.inputs
      .filter(({blocked}) => blocked)
      .flatMap(({field}) => linkedFields(model, field));
    for (const input of allowed) {
      if (!waiting.includes(input.field)) changes.set(input.field, input.read()?.[0]);
    }
    // A valid control can still make another one invalid. It then waits too, and is no error.
    for (const field of conflictingFields(model, this.withDisplaced(changes)))
      changes.delete(field);

    // A reset waits for the input that it was made for.
    const ready = enteredChanges(this.inputs.filter(({field}) => changes.has(field)));
    const resets = fieldsResetBy(model, ready);
    for (const {field} of this.earlyResets()) {
      if (!resets.includes(field)) changes.delete(field);
    }
    return changes;
  }

  /**
   * Input cannot wait for a disabled or hidden control that it makes invalid, which shows no error
   * and cannot be corrected. So that one gives way, unless the whole form is disabled for now.
   */
  private withDisplaced(changes: Changes): Changes {
    const disabled = this.inputs.filter(({control}) => control.disabled).map(({field}) => field);
    if (disabled.length === this.inputs.length) return changes;
    return withDisplaced(this.model, changes, disabled);
  }

  /** Material's date range reports one end before the validator of the other can see it. */
  private recheckLinked(): void {
    const entered = this.inputs.filter(({isNew}) => isNew);
    const others = entered.flatMap(({field}) =>
      linkedFields(this.model, field).filter(other => other !== field),
    );
    for (const input of entered) input.isNew = false;
    for (const field of new Set(others)) this.adapter.controlOf(field).recheck();
  }

  private earlyResets(): FilterInput[] {
    return this.inputs.filter(
      ({phase, origin}) => phase === Phase.HELD && origin === Origin.OTHER_INPUT,
    );
  }

  /** Shows the resets that input needs to be valid, and takes them back when that input is gone. */
  private showEarlyResets(): void {
    const {model, adapter, inputs} = this;
    const entered = enteredChanges(inputs);
    const due = fieldsResetBy(model, entered);
    const needless = this.earlyResets().filter(({field}) => !due.includes(field));
    for (const input of needless) input.showFilter();

    const isIdle = ({phase, field, control}: FilterInput): boolean =>
      phase === Phase.SETTLED ||
      (!!adapter.ignoresUnchanged && ɵequals(control.value, field.current));
    const resets = resetsInTheWay(model, entered, inputs.filter(isIdle), changes => [
      ...failingFields(model, changes),
      ...(adapter.failingFields?.(changes) ?? []),
    ]);
    for (const input of resets) input.enterDefault(Origin.OTHER_INPUT);
    if (resets.length || needless.length) {
      adapter.revalidate?.(inputs.filter(({phase}) => phase === Phase.HELD));
    }
    for (const input of resetsAlreadyShown(model, entered, inputs)) {
      input.enterDefault(Origin.OTHER_INPUT);
    }
  }

  /** Shows the defaults that a write of these changes is about to give. */
  private showResets(changes: Changes): FilterInput[] {
    const entered = enteredChanges(this.inputs.filter(({field}) => changes.has(field)));
    const resets = fieldsResetBy(this.model, entered, changes);
    const shown = this.inputs.filter(
      ({field, phase}) =>
        resets.includes(field) && phase === Phase.SETTLED && !ɵequals(field.current, field.initial),
    );
    for (const {control, field} of shown) control.show(field.initial, false);
    return shown;
  }

  /** Takes all valid input of this tick as one write. */
  private update(): void {
    const {model} = this;
    this.recheckLinked();
    this.showEarlyResets();
    this.adapter.beforeUpdate?.();
    const changes = this.readyChanges();
    const resets = this.adapter.vouchesForWrites ? this.showResets(changes) : [];
    const taken = this.inputs.filter(({field}) => changes.has(field));
    for (const input of taken) {
      const {field} = input;
      input.startWriting();
      if (this.adapter.ignoresUnchanged && ɵequals(changes.get(field), field.current)) {
        changes.delete(field);
        input.finishWriting();
      }
    }
    try {
      model.write(this.withDisplaced(changes), []);
    } finally {
      // The write may have been refused.
      for (const {control, field} of resets) control.show(field.current, false);
      for (const input of taken) input.finishWriting();
    }
  }

  private show(previous: Changes, asserted: readonly Field[]): void {
    const shown: FilterInput[] = [];
    for (const input of this.inputs) {
      const {field} = input;
      const hasChanged = previous.has(field);
      const isOutdated = hasChanged && !input.outlasts(previous.get(field));
      if (isOutdated || asserted.includes(field)) shown.push(input);
      else if (hasChanged) input.keep();
    }
    if (!shown.length) return;
    for (const input of shown) input.showFilter();
    this.adapter.afterShow?.(shown);
    // The new values may satisfy a validator that was holding input back.
    this.schedule();
  }
}
