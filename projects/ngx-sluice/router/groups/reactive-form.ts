import {inject, Injector, runInInjectionContext, untracked} from '@angular/core';
import {type AbstractControl, FormGroup, FormResetEvent} from '@angular/forms';
import {ɵequals} from 'ngx-sluice/core';
import {defer, merge, type MonoTypeOperatorFunction} from 'rxjs';
import type {Changes, Field} from '../values/field';
import {byKey, own} from './fields';
import {FilterForm, type FormAdapter} from './filter-form';
import {type FilterInput, Origin, Phase} from './filter-input';
import {Flow} from './flow';
import {isValidated, ReactiveControl} from './reactive-control';
import {validatorsOf} from './reactive-validation';
import type {RouteModel} from './route-model';
import {linkedFields} from './rules';
import type {FilterControls, Values} from './settings';
import {withValues} from './with-values';

type Input = FilterInput<ReactiveControl>;

/** Joins a `FormGroup`, with the user's operators and callbacks, to the filters. */
export class ReactiveForm implements FormAdapter<ReactiveControl> {
  readonly form: FormGroup<FilterControls<Values>>;
  /** A `controlsFlow` may give all values when one has changed. */
  readonly ignoresUnchanged: boolean;
  private readonly filterForm: FilterForm<ReactiveControl>;
  private readonly wholeFlow: Flow<Values> | undefined;

  constructor(private readonly model: RouteModel) {
    const {updateOn} = model.settings;
    const controlsFlow = model.settings.controlsFlow?.bind(model.settings);
    const controls = byKey(model.fields, field => {
      const when = typeof updateOn === 'object' ? own(updateOn, field.stateKey) : updateOn;
      return new ReactiveControl(field.initial, field.current, when);
    });
    const form = new FormGroup<FilterControls<Values>>(controls);
    this.form = form;
    this.ignoresUnchanged = !!controlsFlow;
    this.filterForm = new FilterForm(model, this);
    for (const input of this.filterForm.inputs) this.connect(input);

    if (controlsFlow) {
      // Each restart calls it anew, for a fresh `startWith`, and it may use `takeUntilDestroyed()`.
      const injector = inject(Injector);
      this.wholeFlow = new Flow<Values>(
        merge(...Object.values(controls).map(({input}) => input)),
        defer(() => runInInjectionContext(injector, () => controlsFlow(form))),
        partial => this.holdAll(partial),
        model.group,
      );
    }
    form.events.subscribe(event => {
      if (event instanceof FormResetEvent) this.takeReset();
      untracked(() => model.revalidations.update(count => count + 1));
      this.filterForm.schedule();
    });
  }

  controlOf({stateKey}: Field): ReactiveControl {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- made above
    return this.form.controls[stateKey] as ReactiveControl;
  }

  isValidated(): boolean {
    return isValidated(this.form);
  }

  failingFields(changes: Changes): Field[] {
    const {form, model} = this;
    const values = new Map<AbstractControl, unknown>();
    const whole = {...form.value};
    for (const [field, value] of changes) {
      values.set(this.controlOf(field), value);
      whole[field.stateKey] = value;
    }
    values.set(form, whole);

    const fails = (control: AbstractControl): boolean => !!control.validator?.(control);
    return withValues(values, () =>
      fails(form) ? model.fields : model.fields.filter(field => fails(this.controlOf(field))),
    );
  }

  revalidate(inputs: readonly FilterInput[]): void {
    const fields = inputs.flatMap(({field}) => linkedFields(this.model, field));
    for (const field of new Set(fields)) this.controlOf(field).revalidate();
  }

  /** What `onControlChange` sets on the form joins the update, whether or not it emits events. */
  beforeUpdate(): void {
    const {settings, group} = this.model;
    if (!settings.onControlChange || this.wholeFlow) return;

    const resets = this.filterForm.inputs
      .filter(({origin}) => origin === Origin.OTHER_INPUT)
      .map(({field}) => field);
    for (const [field, value] of this.filterForm.readyChanges()) {
      if (ɵequals(value, field.current) || resets.includes(field)) continue;
      const before = this.form.getRawValue();
      group.guard(() =>
        settings.onControlChange?.(this.form, field.stateKey, {[field.stateKey]: value}),
      );
      this.skipOperators(input => !ɵequals(input.control.value, before[input.field.stateKey]));
    }
  }

  afterShow(shown: readonly FilterInput[]): void {
    for (const {field} of shown) this.revalidateLinked(field);
    if (this.filterForm.inputs.every(({phase}) => phase === Phase.SETTLED)) {
      this.wholeFlow?.restart();
    }
  }

  private connect(input: Input): void {
    const {field, control} = input;
    const {controlsFlow, controlOperators, validators} = this.model.settings;
    control.setValidators([
      ...validatorsOf(validators, field.stateKey),
      () => {
        const error = this.filterForm.errorOf(input);
        return error ? {[error]: true} : null;
      },
    ]);
    control.revalidate();

    control.onErrors = () => this.filterForm.schedule();
    control.events.subscribe(event => {
      if (event instanceof FormResetEvent) input.noteReset();
    });
    control.input.subscribe(() => {
      input.delay();
      // From now on, what a `controlsFlow` delivers answers this input, and is not out of date.
      for (const other of this.filterForm.inputs) other.control.overwritten = undefined;
      this.revalidateLinked(field);
    });
    if (controlsFlow) return;
    const operators = own(controlOperators, field.stateKey) ?? [];
    const output = control.input.pipe(...(operators as [MonoTypeOperatorFunction<unknown>]));
    control.flow = new Flow(
      control.input,
      output,
      value => this.hold(input, value),
      this.model.group,
    );
  }

  private hold(input: Input, value: unknown, next?: Phase): void {
    const validatedBefore = input.read();
    input.hold(value, next);
    // The errors `param` and `rule` are about what the operators have made of the input.
    if (!ɵequals(input.read(), validatedBefore)) {
      input.control.revalidate();
      this.revalidateLinked(input.field);
    }
    this.filterForm.schedule();
  }

  /** Takes what a `controlsFlow` gives, which need not be what the controls hold. */
  private holdAll(partial: Values): void {
    for (const input of this.filterForm.inputs) {
      const {field, control} = input;
      if (!Object.hasOwn(partial, field.stateKey)) continue;
      const value = partial[field.stateKey];
      if (ɵequals([value], control.overwritten)) continue;

      const isNews = input.phase === Phase.SETTLED && !ɵequals(value, control.value);
      if (isNews) control.show(value, false);
      this.hold(input, value, ɵequals(value, control.value) ? Phase.SETTLED : Phase.DELAYED);
    }
  }

  /** A reset is one update, not one now and another after the debounce. */
  private takeReset(): void {
    for (const input of this.filterForm.inputs) input.noteReset();
    if (!this.wholeFlow) this.skipOperators(({origin}) => origin === Origin.RESET);
  }

  /** Has the values of some controls join the next update at once. */
  private skipOperators(applies: (input: Input) => boolean): void {
    for (const input of this.filterForm.inputs.filter(applies)) {
      input.control.flow?.restart();
      this.hold(input, input.control.value);
      this.revalidateLinked(input.field);
    }
  }

  private revalidateLinked(field: Field): void {
    for (const other of linkedFields(this.model, field)) {
      if (other !== field) this.controlOf(other).revalidate();
    }
  }
}
