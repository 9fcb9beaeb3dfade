import {computed, untracked} from '@angular/core';
import {NG_VALUE_ACCESSOR, NgControl} from '@angular/forms';
import type {FieldState} from '@angular/forms/signals';
import {ɵequals} from 'ngx-sluice/core';
import type {ɵField, ɵInputControl} from 'ngx-sluice/router';
import {type AnyField, statesIn} from './field-tree';
import {toFormValue, withOwnRows} from './form-value';

/** One field of a Signal Form, as its filter sees it. */
export class SignalControl implements ɵInputControl {
  private readonly ownValue = computed(() => withOwnRows(this.filter, this.field().value()));
  /** It has been editable. If it never is, no async validator will ever judge it. */
  private wasEditable = false;

  /**
   * @param findField The form is created after its controls, because its validators need them.
   * @param write Changes the field's value without calling it input.
   * @param needsAsyncCheck Whether an async validator would judge the value in an editable field.
   */
  constructor(
    private readonly filter: ɵField,
    private readonly findField: () => AnyField,
    private readonly write: (value: unknown) => void,
    private readonly needsAsyncCheck: () => boolean,
  ) {}

  private get field(): AnyField {
    return this.findField();
  }

  get value(): unknown {
    const empty = this.filter.initial === undefined ? undefined : null;
    return this.ownValue() ?? empty;
  }

  /** Angular does not validate a field that is disabled, hidden or read-only. */
  get disabled(): boolean {
    const state = this.field();
    return state.disabled() || state.hidden() || state.readonly();
  }

  /**
   * A read-only field may still get its value from a picker. The model judges that, unless it takes
   * an async validator, which runs when the field is editable again.
   */
  get validated(): boolean {
    const state = this.field();
    if (!this.disabled) return state.valid();
    if (state.disabled() || state.hidden()) return false;
    return !this.wasEditable || !this.needsAsyncCheck();
  }

  get debouncing(): boolean {
    return statesIn(this.field).some(isDebouncing);
  }

  /** Follows the field's state, and tracks all of it that can release input. */
  watch(): void {
    const state = this.field();
    state.valid();
    if (!this.disabled) this.wasEditable = true;
    // Nothing more can be typed, and `submit()` does not tell a read-only form that it has begun.
    if (this.debouncing && state.readonly() && this.wasEditable) {
      untracked(() => this.finishDebounce());
    }
  }

  /** Ends a debounce at once, with its input. */
  finishDebounce(): void {
    for (const state of statesIn(this.field).filter(isDebouncing)) state.markAsTouched();
  }

  /** Angular 22 runs a date input's own validators, and runs them again only for another value. */
  recheck(): void {
    const {value} = this;
    if (!(value instanceof Date) || this.debouncing) return;
    const isInputsOwn = (error: object): boolean => 'formField' in error && !!error.formField;
    if (this.field().errors().some(isInputsOwn)) this.write(new Date(value));
  }

  show(value: unknown): void {
    const differs = !ɵequals(this.value, value);
    if (differs) this.write(toFormValue(this.filter, value));
    // A field whose value has stayed the same keeps its debounced or unparsable text.
    for (const state of statesIn(this.field)) {
      if (isDebouncing(state)) dropDebouncedInput(state);
      // Unrendered, it has no text, and its schema may not be ready to run.
      else if (state.formFieldBindings().length) dropUnreportedText(state, differs);
    }
  }
}

/** A mask or a date input reports unfinished text as empty, or as an error. */
function dropUnreportedText(state: FieldState<unknown>, hasNewValue: boolean): void {
  if (!hasNewValue && state.dirty() && (state.value() ?? '') === '') writeToAccessors(state);
  if (state.invalid()) state.reset();
}

function isDebouncing(state: FieldState<unknown>): boolean {
  return !Object.is(state.controlValue(), state.value());
}

/** From Angular 22 on, `reset()` alone would do. */
function dropDebouncedInput(state: FieldState<unknown>): void {
  state.controlValue.set(state.value());
  state.reset();
  writeToAccessors(state);
}

/** Angular 21 writes to a `ControlValueAccessor` only when the field's value changes. */
function writeToAccessors(state: FieldState<unknown>): void {
  for (const {injector} of state.formFieldBindings()) {
    const provided = injector.get(NG_VALUE_ACCESSOR, null, {self: true})?.at(0);
    const accessor = provided ?? injector.get(NgControl).valueAccessor;
    accessor?.writeValue(state.value());
  }
}
