import {type Injector, signal, untracked} from '@angular/core';
import {applyWhen, type FieldTree, form, type SchemaOrSchemaFn} from '@angular/forms/signals';
import {ɵequals} from 'ngx-sluice/core';
import {fieldOf, statesIn} from './field-tree';
import type {Values} from './form-value';

/**
 * A form that nobody sees, which runs only the synchronous validators of a schema. Its fields are
 * never disabled, hidden or read-only, so what is valid does not depend on the state of the screen.
 *
 * Angular cannot apply part of a schema, but it works out each aspect of a field in a `computed` of
 * its own. So the schema is switched off while the other aspects are read, and on for the errors.
 */
export class TrialForm {
  private readonly model = signal<Values>({}, {equal: ɵequals});
  private readonly tree: FieldTree<Values>;
  /** No signal, so that switching it outdates nothing. The effects of async validators find it off. */
  private isOn = false;
  /** Outdates all that was worked out while the schema was off. */
  private readonly round = signal(0);
  /** Outdates the rest after a refusal, which may rest on a limit that is no signal. */
  private readonly retries = signal(0);
  private hasRefused = false;

  constructor(schema: SchemaOrSchemaFn<Values>, values: Values, injector: Injector) {
    this.model.set(values);
    const applies = (): boolean => {
      if (this.isOn) this.retries();
      else this.round();
      return this.isOn;
    };
    this.tree = form(this.model, path => applyWhen(path, applies, schema), {injector});
  }

  /** The keys whose values are invalid. It tracks the signals that the validators read. */
  invalidKeys(values: Values): string[] {
    untracked(() => {
      this.prepare(values);
      for (const state of statesIn(this.tree)) state.pending();
    });
    this.isOn = true;
    try {
      const keys = Object.keys(values);
      const isWholeInvalid = this.tree().errors().length > 0;
      const invalid = keys.filter(key => isWholeInvalid || fieldOf(this.tree, key)().invalid());
      this.hasRefused = invalid.length > 0;
      return invalid;
    } finally {
      this.isOn = false;
    }
  }

  /** Whether an async validator would have to judge the key's value. None is started. */
  needsAsyncCheck(values: Values, key: string): boolean {
    this.prepare(values);
    this.isOn = true;
    try {
      return fieldOf(this.tree, key)().pending();
    } finally {
      this.isOn = false;
      // Before their effects run, the validators' resources are without params again.
      this.retries.update(count => count + 1);
    }
  }

  private prepare(values: Values): void {
    this.model.set(values);
    this.round.update(round => round + 1);
    if (this.hasRefused) this.retries.update(count => count + 1);
    for (const state of statesIn(this.tree)) {
      state.disabled();
      state.hidden();
      state.readonly();
    }
  }
}
