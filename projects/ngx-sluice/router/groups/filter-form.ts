import {inject, PendingTasks} from '@angular/core';
import {ɵequals} from 'ngx-sluice/core';
import type {Changes, Field} from '../values/field';
import {byKey} from './fields';
import {FilterInput, type InputControl, Phase} from './filter-input';
import type {RouteModel} from './route-model';
import {conflictingFields, keysOfBrokenRules, linkedFields} from './rules';

/** What the filters need of a kind of form. */
export interface FormAdapter<Control extends InputControl = InputControl> {
  controlOf(field: Field): Control;
  /** Whether the validators of the form as a whole are known to pass. */
  isValidated(): boolean;
  /** Runs first in each update, and may add input to it. */
  beforeUpdate?(): void;
  /** Whether input that equals its filter counts as not given, so that `resetOnChange` applies. */
  readonly ignoresUnchanged?: boolean;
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
      const {group} = this.model;
      if (!group.hasCompleted) group.guard(() => this.update());
      unblock?.();
    });
  }

  /** The held input that may be written now. */
  readyChanges(): Changes {
    const {model} = this;
    const changes: Changes = new Map();
    if (!this.adapter.isValidated()) return changes;

    const waiting = this.inputs.flatMap(input =>
      input.blocked ? linkedFields(model, input.field) : [],
    );
    for (const input of this.inputs) {
      if (input.phase === Phase.HELD && !waiting.includes(input.field)) {
        changes.set(input.field, input.read()?.[0]);
      }
    }
    // A valid control can still make another one invalid. It then waits too, and is no error.
    for (const field of conflictingFields(model, changes)) changes.delete(field);
    return changes;
  }

  /** Takes all valid input of this tick as one write. */
  private update(): void {
    const {model} = this;
    this.adapter.beforeUpdate?.();
    const changes = this.readyChanges();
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
      model.write(changes, []);
    } finally {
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
