import {inject, PendingTasks} from '@angular/core';
import {type FormControl, FormGroup, FormResetEvent} from '@angular/forms';
import {ɵequals} from 'ngx-sluice/core';
import {defer, type MonoTypeOperatorFunction, Subscription} from 'rxjs';
import {fromControl} from '../values/field';
import {own} from './fields';
import {FilterInput} from './filter-input';
import {Flow} from './flow';
import {type Changes, type RouteModel, unwritable, type Update} from './route-model';
import type {Values} from './settings';

/** Keeps a form and a model in step, without overwriting what the user is typing. */
export class FilterForm {
  readonly form: FormGroup<Record<string, FormControl<unknown>>>;
  readonly #model: RouteModel;
  readonly #inputs: FilterInput[];
  /** The `controlsFlow`, in place of each input's own flow. */
  readonly #flow: Flow<Values> | undefined;
  readonly #pendingTasks = inject(PendingTasks, {optional: true});
  readonly #subscriptions = new Subscription();
  #scheduled = false;

  constructor(model: RouteModel) {
    const {controlsFlow, controlOperators} = model.settings;
    const inputs = model.fields.map(field => new FilterInput(field, model.values.get(field)));
    this.#model = model;
    this.#inputs = inputs;
    this.form = new FormGroup(
      Object.fromEntries(inputs.map(input => [input.field.key, input.control])),
    );

    for (const input of inputs) {
      this.#subscriptions.add(input.changes.subscribe(() => this.#noteInput(input)));
      this.#subscriptions.add(input.control.statusChanges.subscribe(() => this.#schedule()));
      if (controlsFlow) continue;
      const operators = own(controlOperators, input.field.key) ?? [];
      const changes = input.changes.pipe(...(operators as [MonoTypeOperatorFunction<unknown>]));
      input.flow = this.#start(new Flow(changes, value => this.#offer(input, value), model.report));
    }
    if (controlsFlow) {
      const changes = defer(() => controlsFlow(this.form));
      this.#flow = this.#start(new Flow(changes, partial => this.#offerAll(partial), model.report));
    }

    this.#subscriptions.add(
      this.form.events.subscribe(event => {
        // A reset is one update, not one now and another after the debounce.
        if (event instanceof FormResetEvent && !controlsFlow) {
          for (const input of inputs)
            if (ɵequals(input.control.value, input.field.initial)) input.skipOperators();
        }
        this.#schedule();
      }),
    );
    model.listeners.push(update => this.#show(update));
  }

  unsubscribe(): void {
    this.#subscriptions.unsubscribe();
  }

  #start<T>(flow: Flow<T>): Flow<T> {
    this.#subscriptions.add(flow);
    flow.restart();
    return flow;
  }

  #noteInput(input: FilterInput): void {
    const flow = this.#flow ?? input.flow;
    if (flow) flow.fed = true;
    input.typing = true;
    // The control's validity now speaks of the new input, so it must not release the old.
    input.waiting = undefined;
    for (const other of this.#inputs) other.overwritten = undefined;
  }

  #offer(input: FilterInput, value: unknown): void {
    input.waiting = [value];
    this.#schedule();
  }

  #offerAll(partial: Values): void {
    for (const input of this.#inputs) {
      const {key} = input.field;
      if (Object.hasOwn(partial, key) && !ɵequals([partial[key]], input.overwritten)) {
        this.#offer(input, partial[key]);
      }
    }
  }

  #schedule(): void {
    if (this.#scheduled || !this.#inputs.some(({waiting}) => waiting)) return;
    this.#scheduled = true;
    const unblock = this.#pendingTasks?.add();
    void Promise.resolve().then(() => {
      this.#scheduled = false;
      try {
        if (!this.#subscriptions.closed) this.#update();
      } catch (error) {
        this.#model.report(error);
      }
      unblock?.();
    });
  }

  /** Takes all valid input of this tick as one write. */
  #update(): void {
    const {values, settings} = this.#model;
    if (settings.onControlChange && !this.#flow) {
      for (const [field, value] of this.#readyChanges()) {
        if (ɵequals(value, values.get(field))) continue;
        this.#includeEdits(() =>
          settings.onControlChange?.(this.form, field.key, {[field.key]: value}),
        );
      }
    }

    const changes = this.#readyChanges();
    const taken = this.#inputs.filter(({field}) => changes.has(field));
    // A flow may give values that no control holds, or all values when one has changed.
    const settled = taken.filter(
      ({waiting, control}) => !this.#flow || ɵequals(waiting, [control.value]),
    );
    for (const input of taken) {
      input.waiting = undefined;
      if (!this.#flow) input.typing = true;
      else if (ɵequals(changes.get(input.field), values.get(input.field)))
        changes.delete(input.field);
    }
    this.#model.write(changes, []);
    for (const input of settled) input.typing = false;
  }

  #readyChanges(): Changes {
    const {form} = this;
    const changes: Changes = new Map();
    if (form.errors ?? (form.pending && form.asyncValidator)) return changes;

    for (const input of this.#inputs.filter(({ready}) => ready)) {
      try {
        // What is unreadable stays in the control, like anything else that is invalid.
        const value = fromControl(input.field, input.waiting?.[0]);
        if (value) changes.set(input.field, value[0]);
      } catch (cause) {
        input.waiting = undefined;
        this.#model.report(unwritable(input.field, cause));
      }
    }
    return changes;
  }

  /** What `edit` sets on the form joins the update, whether or not it emits events. */
  #includeEdits(edit: () => void): void {
    const before = this.form.getRawValue();
    for (const input of this.#inputs) input.muted = true;
    try {
      edit();
    } catch (error) {
      this.#model.report(error);
    }
    for (const input of this.#inputs) {
      input.muted = false;
      if (!ɵequals(input.control.value, before[input.field.key])) input.skipOperators();
    }
  }

  #show({previous, asserted}: Update): void {
    const shown = this.#inputs.filter(({field, typing, control}) => {
      if (asserted.includes(field)) return true;
      return previous.has(field) && (!typing || ɵequals(control.value, previous.get(field)));
    });
    // A `controlsFlow` listens to the form itself, and would take our events for input.
    for (const input of shown) input.show(this.#model.values.get(input.field), !this.#flow);
    if (shown.length && !this.#inputs.some(({typing}) => typing)) this.#flow?.restart();
  }
}
