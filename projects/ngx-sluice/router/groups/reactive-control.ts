import {
  type AbstractControl,
  FormControl,
  type FormControlOptions,
  type ValidationErrors,
} from '@angular/forms';
import {ɵequals} from 'ngx-sluice/core';
import {Subject} from 'rxjs';
import {type Field, unshared} from '../values/field';
import type {InputControl} from './filter-input';
import type {Flow} from './flow';
import {withValues} from './with-values';

type Arguments<
  Method extends 'setValue' | 'reset' | 'setErrors' | 'disable' | 'updateValueAndValidity',
> = Parameters<FormControl<unknown>[Method]>;

/**
 * A control that can tell input from the rest of its `valueChanges`, which Angular also emits when
 * it is disabled, enabled or validated again.
 */
export class ReactiveControl extends FormControl<unknown> implements InputControl {
  /** Emits each value that the user or the application's code has set. */
  readonly input = new Subject<unknown>();
  /** Is called when an async validator has answered, which Angular's own events may leave out. */
  onErrors: (() => void) | undefined;
  /** Its own operators. Without them, a `controlsFlow` listens, and must not hear the group. */
  flow: Flow<unknown> | undefined;
  /** What it held before the group wrote to it, which a `controlsFlow` may yet deliver. */
  overwritten: [unknown] | undefined;
  /** Takes the errors that a group's validator sets, while values are only being tried. */
  onTrialErrors: ((errors: ValidationErrors | null) => void) | undefined;
  private hasNewValue = false;
  private muted = false;
  /** It had errors from `setErrors` when it was disabled, which no validator would find again. */
  private wasInvalid = false;
  /** The errors that its validators gave when they last ran. */
  private lastFound = '';
  /** Its element has reported input since the group last wrote to it. */
  private hasReported = false;

  constructor(
    private readonly field: Field,
    updateOn?: FormControlOptions['updateOn'],
  ) {
    // Boxed, or Angular would take a default like `{value, disabled}` for the control's settings.
    super({value: field.initial, disabled: false}, {nonNullable: true, updateOn});
    super.setValue(unshared(field, field.current));
    this.valueChanges.subscribe(changed => {
      if (this.muted || !this.hasNewValue) return;
      this.hasNewValue = false;
      this.input.next(unshared(field, changed));
    });
  }

  get validated(): boolean {
    if (this.pending || !isValidated(this)) return false;
    return this.enabled || (!this.wasInvalid && this.passesFormValidator());
  }

  override setValue(...args: Arguments<'setValue'>): void {
    this.hasNewValue = !this.muted;
    this.wasInvalid = false;
    this.hasReported = args[1]?.emitModelToViewChange === false;
    super.setValue(...args);
  }

  override updateValueAndValidity(...args: Arguments<'updateValueAndValidity'>): void {
    // Its `errors` do not tell, since async validators and the application set them too.
    if (this.enabled) this.lastFound = this.findErrors();
    super.updateValueAndValidity(...args);
  }

  override reset(
    state = unshared(this.field, this.defaultValue),
    options?: Arguments<'reset'>[1],
  ): void {
    super.reset(state, options);
  }

  override setErrors(...args: Arguments<'setErrors'>): void {
    if (this.onTrialErrors) return this.onTrialErrors(args[0]);
    super.setErrors(...args);
    this.onErrors?.();
  }

  override disable(...args: Arguments<'disable'>): void {
    if (this.enabled) this.wasInvalid = !!this.errors && !this.validator?.(this);
    this.withoutInput(() => super.disable(...args));
  }

  override enable(...args: Arguments<'disable'>): void {
    this.withoutInput(() => super.enable(...args));
  }

  show(value: unknown, hadInput: boolean): void {
    const differs = !ɵequals(this.value, value);
    if (differs || hadInput) this.flow?.restart();
    if (differs) this.overwritten = [this.value];
    // Until a blur or a submit, only the element has the input, so it is always overwritten.
    const mayHideInput = this.updateOn !== 'change';
    // A mask or a date input reports unfinished text as empty.
    const mayShowText = this.hasReported && (value ?? '') === '';
    this.withoutInput(() => {
      if (mayHideInput) this.forgetElementInput(value);
      if (differs || mayHideInput || mayShowText) {
        this.setValue(unshared(this.field, value), {emitEvent: differs && !!this.flow});
      }
    });
  }

  recheck(): void {
    if (this.invalid) this.revalidate();
  }

  /** Runs the validators, because something that they read has changed. */
  revalidate(): void {
    this.withoutInput(() => this.updateValueAndValidity({emitEvent: !!this.flow}));
  }

  /** Revalidates only for another answer, which spares async validators and keeps `setErrors`. */
  revalidateIfOutdated(): void {
    if (this.enabled && this.findErrors() !== this.lastFound) this.revalidate();
  }

  private findErrors(): string {
    return Object.keys(this.validator?.(this) ?? {}).join();
  }

  /** Angular leaves a disabled control out of the form's `value`, where a validator may look for it. */
  private passesFormValidator(): boolean {
    const form = this.parent;
    if (!form?.validator) return true;
    return withValues(new Map([[form, form.getRawValue()]]), () => !form.validator?.(form));
  }

  /** Only a reset stops Angular from reporting overwritten text as input at the next submit. */
  private forgetElementInput(value: unknown): void {
    const {dirty, touched, disabled} = this;
    const silently = {emitEvent: false, onlySelf: true};
    super.reset({value, disabled}, silently);
    if (dirty) this.markAsDirty(silently);
    if (touched) this.markAsTouched(silently);
  }

  private withoutInput(action: () => void): void {
    const {muted} = this;
    this.muted = true;
    try {
      action();
    } finally {
      this.muted = muted;
    }
  }
}

/** Whether a control's or a group's own validators are known to pass. */
export function isValidated(control: AbstractControl): boolean {
  // Angular runs no validators while it is disabled, and an async one cannot be asked in passing.
  if (control.disabled) return !control.asyncValidator && !control.validator?.(control);
  return !control.errors && !(control.pending && control.asyncValidator);
}
