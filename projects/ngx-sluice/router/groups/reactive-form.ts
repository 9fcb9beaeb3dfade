import {inject, Injector, runInInjectionContext} from '@angular/core';
import {FormGroup, FormResetEvent} from '@angular/forms';
import {ɵequals} from 'ngx-sluice/core';
import {defer, merge, type MonoTypeOperatorFunction, type Observable, Subscription} from 'rxjs';
import type {Field} from '../values/field';
import {own} from './fields';
import {FilterForm, type FormAdapter} from './filter-form';
import type {FilterInput, Phase} from './filter-input';
import {Flow} from './flow';
import {isValidated, ReactiveControl} from './reactive-control';
import type {RouteModel} from './route-model';
import {linkedFields} from './rules';
import type {FilterControls, Settings, Values} from './settings';

/** Joins a `FormGroup`, with the user's operators and callbacks, to the filters. */
export class ReactiveForm implements FormAdapter {
  readonly form: FormGroup<FilterControls<Values>>;
  readonly subscriptions = new Subscription();
  /** A `controlsFlow` may give all values when one has changed. */
  readonly ignoresUnchanged: boolean;
  readonly #model: RouteModel;
  readonly #filterForm: FilterForm;
  readonly #controlsFlow: Flow<Values> | undefined;

  constructor(model: RouteModel) {
    const {controlsFlow, updateOn} = model.settings;
    const controls = model.fields.map(field => {
      const {key, initial} = field;
      const when = typeof updateOn === 'object' ? own(updateOn, key) : updateOn;
      return [key, new ReactiveControl(initial, model.values.get(field), when)] as const;
    });
    const form = (this.form = new FormGroup<FilterControls<Values>>(Object.fromEntries(controls)));
    this.ignoresUnchanged = !!controlsFlow;
    this.#model = model;
    this.#filterForm = new FilterForm(model, this);
    for (const input of this.#filterForm.inputs) this.#connect(input);

    if (controlsFlow) {
      // Each restart calls it anew, for a fresh `startWith`, and it may use `takeUntilDestroyed()`.
      const injector = inject(Injector);
      this.#controlsFlow = this.#start(
        merge(...controls.map(([, control]) => control.input)),
        defer(() => runInInjectionContext(injector, () => controlsFlow(form))),
        partial => this.#holdAll(partial),
      );
    }
    this.subscriptions.add(
      form.events.subscribe(event => {
        // A reset is one update, not one now and another after the debounce.
        if (event instanceof FormResetEvent && !controlsFlow) {
          this.#skipOperators(({field, control}) => ɵequals(control.value, field.initial));
        }
        this.#filterForm.schedule();
      }),
    );
  }

  controlOf({key}: Field): ReactiveControl {
    return this.form.controls[key] as ReactiveControl;
  }

  isValidated(): boolean {
    return isValidated(this.form);
  }

  /** What `onControlChange` sets on the form joins the update, whether or not it emits events. */
  beforeUpdate(): void {
    const {settings, values, report} = this.#model;
    if (!settings.onControlChange || this.#controlsFlow) return;

    for (const [field, value] of this.#filterForm.readyChanges()) {
      if (ɵequals(value, values.get(field))) continue;
      const before = this.form.getRawValue();
      try {
        settings.onControlChange(this.form, field.key, {[field.key]: value});
      } catch (error) {
        report(error);
      }
      this.#skipOperators(input => !ɵequals(input.control.value, before[input.field.key]));
    }
  }

  afterShow(shown: readonly FilterInput[]): void {
    for (const {field} of shown) this.#revalidateLinked(field);
    if (this.#filterForm.inputs.every(({phase}) => phase === 'settled')) {
      this.#controlsFlow?.restart();
    }
  }

  #connect(input: FilterInput): void {
    const {field} = input;
    const {controlsFlow, controlOperators, validators} = this.#model.settings;
    const control = this.controlOf(field);
    control.setValidators([
      ...[own(validators, field.key) ?? []].flat(),
      () => {
        const error = this.#filterForm.errorOf(input);
        return error ? {[error]: true} : null;
      },
    ]);
    control.revalidate();

    this.subscriptions.add(control.errorsSet.subscribe(() => this.#filterForm.schedule()));
    this.subscriptions.add(
      control.input.subscribe(() => {
        input.delay();
        // From now on, what a `controlsFlow` delivers answers this input, and is not out of date.
        for (const other of this.#model.fields) this.controlOf(other).overwritten = undefined;
        this.#revalidateLinked(field);
      }),
    );
    if (controlsFlow) return;
    const operators = own(controlOperators, field.key) ?? [];
    const output = control.input.pipe(...(operators as [MonoTypeOperatorFunction<unknown>]));
    control.flow = this.#start(control.input, output, value => this.#hold(input, value));
  }

  #start<T>(input: Observable<unknown>, output: Observable<T>, next: (value: T) => void): Flow<T> {
    const flow = new Flow(input, output, next, this.#model.report);
    this.subscriptions.add(flow);
    flow.restart();
    return flow;
  }

  #hold(input: FilterInput, value: unknown, next?: Phase): void {
    const validatedBefore = input.read();
    input.hold(value, next);
    // The errors `param` and `rule` are about what the operators have made of the input.
    if (!ɵequals(input.read(), validatedBefore)) {
      this.controlOf(input.field).revalidate();
      this.#revalidateLinked(input.field);
    }
    this.#filterForm.schedule();
  }

  /** Takes what a `controlsFlow` gives, which need not be what the controls hold. */
  #holdAll(partial: Values): void {
    for (const input of this.#filterForm.inputs) {
      const {field} = input;
      const control = this.controlOf(field);
      const value = partial[field.key];
      if (!Object.hasOwn(partial, field.key) || ɵequals([value], control.overwritten)) continue;

      if (input.phase === 'settled' && !ɵequals(value, control.value)) control.show(value, false);
      this.#hold(input, value, ɵequals(value, control.value) ? 'settled' : 'delayed');
    }
  }

  /** Has the values of some controls join the next update at once. */
  #skipOperators(applies: (input: FilterInput) => boolean): void {
    for (const input of this.#filterForm.inputs.filter(applies)) {
      this.controlOf(input.field).flow?.restart();
      this.#hold(input, input.control.value);
      this.#revalidateLinked(input.field);
    }
  }

  #revalidateLinked(field: Field): void {
    for (const other of linkedFields(this.#model, field)) {
      if (other !== field) this.controlOf(other).revalidate();
    }
  }
}

/** The keys that fail `validators`, tried on a form of their own, so that they find their siblings. */
export function keysFailing(validators: Settings['validators'], values: Values): string[] {
  const entries = Object.entries(values);
  const {controls} = new FormGroup(
    Object.fromEntries(
      entries.map(([key, value]) => [key, new ReactiveControl(value, value, undefined)]),
    ),
  );
  return Object.keys(values).filter(key =>
    [own(validators, key) ?? []].flat().some(validator => validator(controls[key])),
  );
}
