import {inject, Injector, runInInjectionContext, untracked} from '@angular/core';
import {FormGroup, FormResetEvent} from '@angular/forms';
import {ɵequals} from 'ngx-sluice/core';
import {defer, merge, type MonoTypeOperatorFunction} from 'rxjs';
import type {Changes, Field} from '../values/field';
import {byKey, own} from './fields';
import {FilterForm, type FormAdapter} from './filter-form';
import {type FilterInput, Origin, Phase} from './filter-input';
import {Flow} from './flow';
import {isValidated, ReactiveControl} from './reactive-control';
import {keysFailingInForm, validatorsOf} from './reactive-validation';
import type {RouteModel} from './route-model';
import {isTooEarly, linkedFields} from './rules';
import type {FilterControls, Values} from './settings';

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
      return new ReactiveControl(field, when);
    });
    const form = new FormGroup<FilterControls<Values>>(controls);
    this.form = form;
    this.ignoresUnchanged = !!controlsFlow;
    this.filterForm = new FilterForm(model, this);
    for (const input of this.filterForm.inputs) this.connect(input);
    model.keysFailingInForm = values => keysFailingInForm(form, values);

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
    const values = byKey([...changes.keys()], field => changes.get(field));
    const keys = keysFailingInForm(this.form, values);
    return this.model.fields.filter(({stateKey}) => keys.includes(stateKey));
  }

  revalidate(inputs: readonly FilterInput[]): void {
    const fields = inputs.flatMap(({field}) => linkedFields(this.model, field));
    for (const field of new Set(fields)) this.controlOf(field).revalidate();
  }

  /** What `onControlChange` sets on the form joins the update, whether or not it emits events. */
  beforeUpdate(): void {
    const {settings, group} = this.model;
    this.revalidateOutdated();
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
      this.revalidateOutdated();
    }
  }

  afterShow(shown: readonly FilterInput[]): void {
    for (const {field} of shown) this.revalidateLinked(field);
    this.revalidateOutdated();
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
    this.validateFirst(control);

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

  /** A validator may read the group by a member of its owner, which is not assigned yet. */
  private validateFirst(control: ReactiveControl): void {
    try {
      control.revalidate();
    } catch (error) {
      if (!isTooEarly(error)) throw error;
      void Promise.resolve().then(() => this.model.group.guard(() => control.revalidate()));
    }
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

  /** Angular does not run a validator again when the sibling that it reads has changed. */
  private revalidateOutdated(): void {
    for (const {control} of this.filterForm.inputs) control.revalidateIfOutdated();
  }

  private revalidateLinked(field: Field): void {
    for (const other of linkedFields(this.model, field)) {
      if (other !== field) this.controlOf(other).revalidate();
    }
  }
}
