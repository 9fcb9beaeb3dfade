import type {FieldState} from '@angular/forms/signals';
import {ɵequals} from 'ngx-sluice/core';
import type {ɵInputControl} from 'ngx-sluice/router';
import {type AnyField, statesIn} from './field-tree';
import {copy, toFormValue} from './form-value';

/** One field of a Signal Form, as its filter sees it. */
export class SignalControl implements ɵInputControl {
  /** What the form's `null` stands for. */
  private readonly empty: null | undefined;

  /**
   * @param findField The form is created after its controls, because its validators need them.
   * @param write Changes the field's value without calling it input.
   */
  constructor(
    private readonly findField: () => AnyField,
    initial: unknown,
    private readonly write: (value: unknown) => void,
  ) {
    this.empty = initial === undefined ? undefined : null;
  }

  private get field(): AnyField {
    return this.findField();
  }

  get value(): unknown {
    return copy(this.field().value()) ?? this.empty;
  }

  /** Angular validates neither a disabled field nor a hidden one. */
  get disabled(): boolean {
    const state = this.field();
    return state.disabled() || state.hidden();
  }

  get validated(): boolean {
    return !this.disabled && this.field().valid();
  }

  get debouncing(): boolean {
    return statesIn(this.field).some(isDebouncing);
  }

  show(value: unknown): void {
    if (!ɵequals(this.value, value)) this.write(toFormValue(value));
    // A field whose value has stayed the same keeps its debounced or unparsable text.
    for (const state of statesIn(this.field)) {
      const debouncing = isDebouncing(state);
      // From Angular 22 on, `reset()` alone would do.
      if (debouncing) state.controlValue.set(state.value());
      if (debouncing || state.invalid()) state.reset();
    }
  }
}

function isDebouncing(state: FieldState<unknown>): boolean {
  return !Object.is(state.controlValue(), state.value());
}
