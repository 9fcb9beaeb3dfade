import {computed} from '@angular/core';
import {NG_VALUE_ACCESSOR, NgControl} from '@angular/forms';
import type {FieldState} from '@angular/forms/signals';
import {ɵequals} from 'ngx-sluice/core';
import type {ɵField, ɵInputControl} from 'ngx-sluice/router';
import {type AnyField, statesIn} from './field-tree';
import {toFormValue, withOwnRows} from './form-value';

/** One field of a Signal Form, as its filter sees it. */
export class SignalControl implements ɵInputControl {
  private readonly ownValue = computed(() => withOwnRows(this.filter, this.field().value()));
  /** It has been seen pending. Angular tells of an async validator in no other way. */
  private hasAsyncValidator = false;

  /**
   * @param findField The form is created after its controls, because its validators need them.
   * @param write Changes the field's value without calling it input.
   */
  constructor(
    private readonly filter: ɵField,
    private readonly findField: () => AnyField,
    private readonly write: (value: unknown) => void,
  ) {}

  private get field(): AnyField {
    return this.findField();
  }

  get value(): unknown {
    const empty = this.filter.initial === undefined ? undefined : null;
    return this.ownValue() ?? empty;
  }

  /**
   * Angular does not validate a field that is disabled, hidden or read-only. A read-only one may still
   * get its value from a picker, and the model judges that, unless it takes an async validator.
   */
  get disabled(): boolean {
    const state = this.field();
    return state.disabled() || state.hidden() || (state.readonly() && this.hasAsyncValidator);
  }

  get validated(): boolean {
    return !this.disabled && this.field().valid();
  }

  get debouncing(): boolean {
    return statesIn(this.field).some(isDebouncing);
  }

  /** Looks out for an async validator. It tracks whether the field is pending. */
  watchPending(): void {
    if (this.field().pending()) this.hasAsyncValidator = true;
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
    if (!ɵequals(this.value, value)) this.write(toFormValue(this.filter, value));
    // A field whose value has stayed the same keeps its debounced or unparsable text.
    for (const state of statesIn(this.field)) {
      if (isDebouncing(state)) dropDebouncedInput(state);
      // Unrendered, it has no text, and its schema may not be ready to run.
      else if (state.formFieldBindings().length && state.invalid()) state.reset();
    }
  }
}

function isDebouncing(state: FieldState<unknown>): boolean {
  return !Object.is(state.controlValue(), state.value());
}

/** From Angular 22 on, `reset()` alone would do. */
function dropDebouncedInput(state: FieldState<unknown>): void {
  const value = state.value();
  state.controlValue.set(value);
  state.reset();
  // Angular 21 writes to a `ControlValueAccessor` only when the field's value changes.
  for (const {injector} of state.formFieldBindings()) {
    const provided = injector.get(NG_VALUE_ACCESSOR, null, {self: true})?.at(0);
    const accessor = provided ?? injector.get(NgControl).valueAccessor;
    accessor?.writeValue(value);
  }
}
