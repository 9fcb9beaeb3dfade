import type {AbstractControl} from '@angular/forms';
import type {DataSource} from 'ngx-sluice/core';
import {defer, map, merge, type Observable, startWith, Subject} from 'rxjs';
import {writeValue} from './write-value';

/** The settings of `formSource`. */
export interface FormSourceOptions {
  /**
   * Builds a new row of a `FormArray` or `FormRecord`. By default, or if it returns nothing, a plain
   * object becomes a group, an array an array, and anything else a control.
   */
  createControl?: (
    value: unknown,
    path: readonly (string | number)[],
  ) => AbstractControl | undefined;
}

/** `T` is given, or comes from the state being connected. It may only narrow the raw value. */
type ValueOf<T, Raw> = [T] extends [never] ? Raw : [T] extends [Raw | undefined] ? T : Raw;

/** A form's raw value as a data source, so disabled controls keep theirs. */
export class FormSource<T> implements DataSource<T> {
  /** The current value, and then each change. */
  readonly $: Observable<T>;
  readonly #control: AbstractControl;
  readonly #options: FormSourceOptions;
  readonly #adjusted = new Subject<void>();

  constructor(control: AbstractControl, options: FormSourceOptions = {}) {
    this.#control = control;
    this.#options = options;
    this.$ = defer(() => merge(control.valueChanges, this.#adjusted)).pipe(
      startWith(undefined),
      map(() => this.get()),
    );
  }

  get(): T {
    return this.#control.getRawValue() as T;
  }

  /** Writes the controls whose value differs. `dirty` and `touched` stay as they are. */
  set(value: T): void {
    if (writeValue(this.#control, value, this.#options.createControl)) return;
    // A `valueChanges` subscriber changed the form. A connected state took that for the echo of its
    // own write, so it is told again.
    void Promise.resolve().then(() => this.#adjusted.next());
  }

  /** Resets the control. */
  remove(): void {
    this.#control.reset();
  }
}

/**
 * Makes a reactive form, or any control of one, a data source for `connect`.
 *
 * @example
 * readonly form = new FormGroup({name: new FormControl('', {nonNullable: true})});
 * readonly draft = signalState({name: ''}).connect(formSource(this.form));
 */
export function formSource<T = never, Control extends AbstractControl = AbstractControl>(
  control: Control,
  options?: FormSourceOptions,
): FormSource<ValueOf<T, ReturnType<Control['getRawValue']>>> {
  return new FormSource(control, options);
}
