import {ɵequals} from 'ngx-sluice/core';
import {type Field, fromControl, unshared} from '../values/field';

/** What a filter needs of its control, in any kind of form. */
export interface InputControl {
  /** The value that the form has, and that its validators have seen. */
  readonly value: unknown;
  /** Whether the form skips its validators, and so shows no error for it. */
  readonly disabled: boolean;
  /** Whether the value is known to pass the control's validators. */
  readonly validated: boolean;
  /** Whether the form itself keeps newer input out of `value` for now. */
  readonly debouncing?: boolean;
  /** Has the validators run again if they have found an error, which may be out of date. */
  recheck(): void;
  /** Shows a value without calling it input, and drops any input that is being delayed. */
  show(value: unknown, hadInput: boolean): void;
}

/** How far a control's input has come on its way to the filter. */
export const enum Phase {
  /** There is none, or the filter has taken it. */
  SETTLED,
  /** It is in a debounce or in other operators. */
  DELAYED,
  /** It joins the next update in which it is valid. */
  HELD,
  /** It is in the update under way, which therefore need not be shown in the control. */
  WRITING,
}

/** Who put a value in a control. */
export const enum Origin {
  /** The user, or code that sets the control. */
  ENTERED,
  /** A reset of the form or the control. */
  RESET,
  /** `resetOnChange`, on behalf of input in another control. */
  OTHER_INPUT,
}

/** What came out of a control's operators. */
interface OperatorOutput {
  readonly result: unknown;
  /** The control's value at that time. The control's validity says nothing about other values. */
  readonly source: unknown;
  /** The phase after the filter has taken it. */
  readonly nextPhase: Phase;
}

/** The input of one filter. */
export class FilterInput<Control extends InputControl = InputControl> {
  /** It has had input since the last update. */
  isNew = false;
  private reached = Phase.SETTLED;
  private output: OperatorOutput | undefined;
  private lastOrigin = Origin.ENTERED;

  constructor(
    readonly field: Field,
    readonly control: Control,
  ) {}

  get phase(): Phase {
    return this.control.debouncing && this.reached !== Phase.WRITING ? Phase.DELAYED : this.reached;
  }

  /** A reset counts as one only while the control holds the default. */
  get origin(): Origin {
    return this.differsFrom(this.field.initial) ? Origin.ENTERED : this.lastOrigin;
  }

  /** Whether the input, and all that a rule links to it, must wait. */
  get blocked(): boolean {
    const {control, field, phase} = this;
    if (phase === Phase.DELAYED && this.differsFrom(field.current)) return true;
    // A default is allowed even if it is invalid, as that of a required field is.
    if (this.origin !== Origin.ENTERED) return false;
    // Disabling a control does not make its input valid, but it may always be cleared.
    const exempt =
      control.disabled && (phase === Phase.SETTLED || !this.differsFrom(field.initial));
    return !(exempt || control.validated) || !this.read();
  }

  /** The value that the filter would take, boxed, or nothing if its codec would not read it. */
  read(): [unknown] | undefined {
    const output = this.currentOutput();
    const value = unshared(this.field, output ? output.result : this.control.value);
    if (ɵequals(value, this.field.current)) return [value];
    try {
      return fromControl(this.field, value);
    } catch {
      // It cannot even be written as text, like an invalid date.
      return undefined;
    }
  }

  /** The control has new input, which now enters its operators. */
  delay(): void {
    this.isNew = true;
    this.lastOrigin = Origin.ENTERED;
    // The user is back at their last output, which `distinctUntilChanged` will not repeat.
    this.reached = this.currentOutput() ? Phase.HELD : Phase.DELAYED;
  }

  /** A value has left the operators. `nextPhase` is `DELAYED` if it does not cover all of the input. */
  hold(result: unknown, nextPhase = Phase.SETTLED): void {
    this.output = {result, source: unshared(this.field, this.control.value), nextPhase};
    this.reached = Phase.HELD;
  }

  /** The control has new input, and no operators. */
  enter(): void {
    this.isNew = true;
    this.lastOrigin = Origin.ENTERED;
    this.hold(this.control.value);
  }

  /** The control's input was a reset. */
  noteReset(): void {
    this.lastOrigin = Origin.RESET;
  }

  /** Puts the default in the control, as input. */
  enterDefault(origin: Origin): void {
    this.control.show(this.field.initial, this.phase !== Phase.SETTLED);
    this.hold(this.control.value);
    this.lastOrigin = origin;
  }

  startWriting(): void {
    this.reached = Phase.WRITING;
  }

  /** Input that came during the write keeps its own phase. */
  finishWriting(): void {
    if (this.reached === Phase.WRITING) this.reached = this.output?.nextPhase ?? Phase.SETTLED;
  }

  /** Whether a change of the filter from `previous` must leave the control alone. */
  outlasts(previous: unknown): boolean {
    const {phase} = this;
    return phase === Phase.WRITING || (phase !== Phase.SETTLED && this.differsFrom(previous));
  }

  /** The filter has changed and the control has not, so even the form's old value is now input. */
  keep(): void {
    if (this.reached === Phase.SETTLED) this.hold(this.control.value);
  }

  /** Puts the filter's value in the control, in place of any input. */
  showFilter(): void {
    const hadInput = this.phase !== Phase.SETTLED;
    this.reached = Phase.SETTLED;
    this.output = undefined;
    this.lastOrigin = Origin.ENTERED;
    this.control.show(this.field.current, hadInput);
  }

  private currentOutput(): OperatorOutput | undefined {
    return ɵequals(this.output?.source, this.control.value) ? this.output : undefined;
  }

  private differsFrom(value: unknown): boolean {
    return !!this.control.debouncing || !ɵequals(this.control.value, value);
  }
}
