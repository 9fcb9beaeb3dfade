import {ChangeDetectorRef, inject} from '@angular/core';
import {type AbstractControl, FormArray, FormGroup} from '@angular/forms';
import {type DataSource, ɵequals} from 'ngx-sluice/core';
import {
  defer,
  filter,
  ignoreElements,
  map,
  merge,
  type Observable,
  pairwise,
  startWith,
  Subject,
  tap,
} from 'rxjs';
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

type RawValueOf<Control extends AbstractControl> = ReturnType<Control['getRawValue']>;

/** `T` is given, or comes from the state being connected. It may only narrow the raw value. */
type ValueOf<T, Raw> = [T] extends [never] ? Raw : [T] extends [Raw | undefined] ? T : Raw;

/** A form's raw value as a data source, so disabled controls keep theirs. */
export interface FormSource<T> extends DataSource<T> {
  /** The current value, and then each one that is entered or set. */
  readonly $: Observable<T>;
  /** The raw value, valid or not. */
  get(): T;
  /**
   * Writes the controls whose value differs. `dirty` and `touched` stay as they are, and so does a
   * group's control whose key is missing.
   */
  set(value: T | Partial<T>): void;
  /** Resets the control. */
  remove(): void;
}

/** A class cannot take its type from the context first and from an argument otherwise. This can. */
interface FormSourceConstructor {
  /** Takes the value's type from the state being connected, or else from the control. */
  new <Control extends AbstractControl, Raw extends RawValueOf<Control>, T = Raw>(
    control: Control,
    options?: FormSourceOptions,
  ): FormSource<T>;
  /** Takes the value's type as given. */
  new <T>(control: AbstractControl, options?: FormSourceOptions): FormSource<T>;
  /** As that of any generic class, which is what `instanceof` and `inject` go by. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- see above
  readonly prototype: FormSource<any>;
}

/** The class of what `formSource` returns. */
export const FormSource: FormSourceConstructor = class FormSource<T> {
  readonly $: Observable<T>;
  readonly #control: AbstractControl;
  readonly #options: FormSourceOptions;
  readonly #written = new Subject<void>();
  readonly #adjusted = new Subject<void>();
  readonly #view = injectView();
  /** What `$` is, unless a subclass has replaced it. */
  readonly #entered = this.#valuesAt(() => this.#entries());

  constructor(control: AbstractControl, options: FormSourceOptions = {}) {
    this.#control = control;
    this.#options = options;
    this.$ = this.#entered;
  }

  get(): T {
    return this.#control.getRawValue() as T;
  }

  set(value: T): void {
    const createControl = this.#options.createControl?.bind(this.#options);
    const holds = writeValue(this.#control, value, createControl);
    this.#written.next();
    // Angular does not tell a view that a form has other rows.
    this.#view?.markForCheck();
    // A `valueChanges` subscriber changed the form. A connected state took that for the echo of its
    // own write, so it is told again.
    if (!holds) void Promise.resolve().then(() => this.#adjusted.next());
  }

  remove(): void {
    this.#control.reset();
  }

  /** For `connect` only. A state hears only of other values, or validating would undo its newer write. */
  ɵbind(): DataSource<T> {
    if (this.$ !== this.#entered) return this;
    return {
      $: this.#valuesAt(() => this.#changes()),
      get: () => this.get(),
      set: value => this.set(value),
      remove: () => this.remove(),
    };
  }

  #valuesAt(moments: () => Observable<unknown>): Observable<T> {
    return defer(() => merge(moments(), this.#adjusted)).pipe(
      startWith(undefined),
      map(() => this.get()),
    );
  }

  /**
   * `valueChanges`, but for disabling and enabling. A value that looks the same may still be input,
   * after a silent reset or a change in place.
   */
  #entries(): Observable<unknown> {
    const look = (): {value: T; disabled: boolean[]} => ({
      value: this.get(),
      disabled: disabledFlags(this.#control),
    });
    return this.#control.valueChanges.pipe(
      map(look),
      startWith(look()),
      pairwise(),
      filter(([a, b]) => ɵequals(a.disabled, b.disabled) || !ɵequals(a.value, b.value)),
    );
  }

  /** `valueChanges`, where the value is another than before. */
  #changes(): Observable<unknown> {
    let known = this.get();
    // A write that finds its value already there emits nothing, but that value is known now.
    const writes = this.#written.pipe(
      tap(() => (known = this.get())),
      ignoreElements(),
    );
    const changes = this.#control.valueChanges.pipe(
      filter(() => !ɵequals(known, this.get())),
      tap(() => (known = this.get())),
    );
    return merge(writes, changes);
  }
};

/** Whether a control is disabled, and each one inside it. */
function disabledFlags(control: AbstractControl): boolean[] {
  const hasChildren = control instanceof FormGroup || control instanceof FormArray;
  const children = hasChildren ? Object.values<AbstractControl>(control.controls as never) : [];
  return [control.disabled, ...children.flatMap(disabledFlags)];
}

/** The view of the component that is being created, or whose store is. */
function injectView(): ChangeDetectorRef | null {
  try {
    return inject(ChangeDetectorRef, {optional: true});
  } catch {
    // There is no injection context, and Angular has no way to ask for one that does not throw.
    return null;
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
): FormSource<ValueOf<T, RawValueOf<Control>>> {
  return new FormSource(control, options);
}
