import {FormControl} from '@angular/forms';
import {ɵequals} from 'ngx-sluice/core';
import {filter, type Observable} from 'rxjs';
import type {Field} from '../values/field';
import type {Flow} from './flow';

/** One filter's control, and how far its input has come. */
export class FilterInput {
  readonly control: FormControl<unknown>;
  /** The control's changes, without those that we make. */
  readonly changes: Observable<unknown>;
  flow: Flow<unknown> | undefined;
  /** The control holds input that the filters have not taken. */
  typing = false;
  /** The control's latest input. */
  typed: unknown;
  /** What came out of the operators, until it is valid and joins an update. */
  waiting: {readonly value: unknown; readonly typed: unknown} | undefined;
  /** What the control held before we wrote to it, which a `controlsFlow` may yet deliver. */
  overwritten: [unknown] | undefined;
  muted = false;

  constructor(
    readonly field: Field,
    value: unknown,
  ) {
    // Boxed, or Angular would take a default like `{value, disabled}` for the control's settings.
    this.control = new FormControl({value: field.initial, disabled: false}, {nonNullable: true});
    this.control.setValue(value);
    this.changes = this.control.valueChanges.pipe(filter(() => !this.muted));
  }

  /** The control's validity speaks of its latest input, so it cannot release an earlier one. */
  get ready(): boolean {
    const {waiting, control} = this;
    return !!waiting && ɵequals(waiting.typed, this.typed) && !control.invalid && !control.pending;
  }

  offer(value: unknown): void {
    this.waiting = {value, typed: this.typed};
  }

  /** Has the control's value join the next update, without its operators. */
  skipOperators(): void {
    this.flow?.restart();
    this.typing = true;
    this.offer(this.control.value);
  }

  /** Puts a value in the control, in place of any input. */
  show(value: unknown, emitEvent: boolean): void {
    const differs = !ɵequals(this.control.value, value);
    if (differs || this.typing) this.flow?.restart();
    this.typing = false;
    this.waiting = undefined;
    if (!differs) return;

    this.overwritten = [this.control.value];
    this.muted = true;
    this.control.setValue(value, {emitEvent});
    this.muted = false;
  }
}
