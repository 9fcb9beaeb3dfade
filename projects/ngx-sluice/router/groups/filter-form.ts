import {inject, PendingTasks} from '@angular/core';
import {ɵequals} from 'ngx-sluice/core';
import type {Field} from '../values/field';
import {type Control, FilterInput} from './filter-input';
import type {Changes, RouteModel, Update} from './route-model';
import {conflictingFields, keysOfBrokenRules, linkedFields} from './rules';

/** What the filters need of a kind of form. */
export interface FormAdapter {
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
export class FilterForm {
  readonly inputs: readonly FilterInput[];
  readonly #model: RouteModel;
  readonly #adapter: FormAdapter;
  readonly #pendingTasks = inject(PendingTasks, {optional: true});
  #scheduled = false;

  constructor(model: RouteModel, adapter: FormAdapter) {
    this.#model = model;
    this.#adapter = adapter;
    this.inputs = model.fields.map(
      field => new FilterInput(field, adapter.controlOf(field), model.values),
    );
    model.listeners.push(update => this.#show(update));
  }

  /** The error that the group adds to a control's own. */
  errorOf(input: FilterInput): 'param' | 'rule' | undefined {
    const model = this.#model;
    const {key} = input.field;
    if (!input.read()) return 'param';
    if (!model.settings.rules?.some(({keys}) => keys.includes(key))) return undefined;

    const values = this.inputs.map(other => {
      const [value] = other.read() ?? [model.values.get(other.field)];
      return [other.field.key, value] as const;
    });
    return keysOfBrokenRules(model, Object.fromEntries(values)).includes(key) ? 'rule' : undefined;
  }

  /** Has held input looked at again. Call it when input arrives or validity changes. */
  schedule(): void {
    if (this.#scheduled || !this.inputs.some(({phase}) => phase === 'held')) return;
    this.#scheduled = true;
    const unblock = this.#pendingTasks?.add();
    void Promise.resolve().then(() => {
      this.#scheduled = false;
      try {
        if (!this.#model.closed) this.#update();
      } catch (error) {
        this.#model.report(error);
      }
      unblock?.();
    });
  }

  /** The held input that may be written now. */
  readyChanges(): Changes {
    const model = this.#model;
    const changes: Changes = new Map();
    if (!this.#adapter.isValidated()) return changes;

    const waiting = this.inputs.flatMap(input =>
      input.blocked ? linkedFields(model, input.field) : [],
    );
    for (const input of this.inputs) {
      if (input.phase === 'held' && !waiting.includes(input.field)) {
        changes.set(input.field, input.read()?.[0]);
      }
    }
    // A valid control can still make another one invalid. It then waits too, and is no error.
    for (const field of conflictingFields(model, changes)) changes.delete(field);
    return changes;
  }

  /** Takes all valid input of this tick as one write. */
  #update(): void {
    const model = this.#model;
    this.#adapter.beforeUpdate?.();
    const changes = this.readyChanges();
    const taken = this.inputs.filter(({field}) => changes.has(field));
    for (const input of taken) {
      const {field} = input;
      input.startWriting();
      if (this.#adapter.ignoresUnchanged && ɵequals(changes.get(field), model.values.get(field))) {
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

  #show({previous, asserted}: Update): void {
    const shown: FilterInput[] = [];
    for (const input of this.inputs) {
      const {field} = input;
      if (asserted.includes(field)) shown.push(input);
      else if (!previous.has(field)) continue;
      else if (input.outlasts(previous.get(field))) input.keep();
      else shown.push(input);
    }
    if (!shown.length) return;
    for (const input of shown) input.showFilter();
    this.#adapter.afterShow?.(shown);
    // The new values may satisfy a validator that was holding input back.
    this.schedule();
  }
}
