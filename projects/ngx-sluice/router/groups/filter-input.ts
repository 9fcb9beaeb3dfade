import {ɵequals} from 'ngx-sluice/core';
import {type Field, fromControl} from '../values/field';

/** What a filter needs of its control, in any kind of form. */
export interface Control {
  /** The value that the form has, and that its validators have seen. */
  readonly value: unknown;
  readonly disabled: boolean;
  /** Whether the value is known to pass the control's validators. */
  readonly validated: boolean;
  /** Whether the form itself keeps newer input out of `value` for now. */
  readonly debouncing?: boolean;
  /** Shows a value without calling it input, and drops any input that is being delayed. */
  show(value: unknown, hadInput: boolean): void;
}

/**
 * How far a control's input has come on its way to the filter.
 *
 * - `settled`: there is none, or the filter has taken it.
 * - `delayed`: it is in a debounce or in other operators.
 * - `held`: it joins the next update in which it is valid.
 * - `writing`: it is in the update under way, which therefore need not be shown in the control.
 */
export type Phase = 'settled' | 'delayed' | 'held' | 'writing';

/** What came out of a control's operators. */
interface Output {
  readonly value: unknown;
  /** The control's value at that time. The control's validity says nothing about other values. */
  readonly source: unknown;
  /** The phase after the filter has taken it. */
  readonly next: Phase;
}

/** The input of one filter. */
export class FilterInput {
  #phase: Phase = 'settled';
  #output: Output | undefined;
  readonly #filters: ReadonlyMap<Field, unknown>;

  constructor(
    readonly field: Field,
    readonly control: Control,
    filters: ReadonlyMap<Field, unknown>,
  ) {
    this.#filters = filters;
  }

  get phase(): Phase {
    return this.control.debouncing && this.#phase !== 'writing' ? 'delayed' : this.#phase;
  }

  /** Whether the input, and all that a rule links to it, must wait. */
  get blocked(): boolean {
    const {control, field, phase} = this;
    if (phase === 'delayed' && this.#differsFrom(this.#filters.get(field))) return true;
    // Disabling a control does not make its input valid, but it may always be cleared.
    const exempt = control.disabled && (phase === 'settled' || !this.#differsFrom(field.initial));
    return !(control.validated || exempt) || !this.read();
  }

  /** The value that the filter would take, boxed, or nothing if its codec would not read it. */
  read(): [unknown] | undefined {
    const {value} = this.#currentOutput() ?? this.control;
    if (ɵequals(value, this.#filters.get(this.field))) return [value];
    try {
      return fromControl(this.field, value);
    } catch {
      // It cannot even be written as text, like an invalid date.
      return undefined;
    }
  }

  /** The control has new input, which now enters its operators. */
  delay(): void {
    // The user is back at their last output, which `distinctUntilChanged` will not repeat.
    this.#phase = this.#currentOutput() ? 'held' : 'delayed';
  }

  /** A value has left the operators. `next` is `delayed` if it does not cover all of the input. */
  hold(value: unknown, next: Phase = 'settled'): void {
    this.#output = {value, source: this.control.value, next};
    this.#phase = 'held';
  }

  startWriting(): void {
    this.#phase = 'writing';
  }

  /** Input that came during the write keeps its own phase. */
  finishWriting(): void {
    if (this.#phase === 'writing') this.#phase = this.#output?.next ?? 'settled';
  }

  /** Whether a change of the filter from `previous` must leave the control alone. */
  outlasts(previous: unknown): boolean {
    const {phase} = this;
    return phase === 'writing' || (phase !== 'settled' && this.#differsFrom(previous));
  }

  /** The filter has changed and the control has not, so even the form's old value is now input. */
  keep(): void {
    if (this.#phase === 'settled') this.hold(this.control.value);
  }

  /** Puts the filter's value in the control, in place of any input. */
  showFilter(): void {
    const hadInput = this.phase !== 'settled';
    this.#phase = 'settled';
    this.#output = undefined;
    this.control.show(this.#filters.get(this.field), hadInput);
  }

  #currentOutput(): Output | undefined {
    return ɵequals(this.#output?.source, this.control.value) ? this.#output : undefined;
  }

  #differsFrom(value: unknown): boolean {
    return !!this.control.debouncing || !ɵequals(this.control.value, value);
  }
}
