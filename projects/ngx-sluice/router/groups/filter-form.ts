import {inject, Injector, PendingTasks, runInInjectionContext} from '@angular/core';
import {type FormControl, FormGroup, FormResetEvent} from '@angular/forms';
import {ɵequals} from 'ngx-sluice/core';
import {defer, type MonoTypeOperatorFunction, type Observable, Subscription} from 'rxjs';
import {fromControl} from '../values/field';
import {own} from './fields';
import {FilterInput} from './filter-input';
import {Flow} from './flow';
import {type Changes, type RouteModel, unwritable, type Update} from './route-model';
import type {Values} from './settings';

/**
 * Keeps a form and a model in step, without overwriting what the user is typing. Input passes
 * through a flow, waits until it is valid, and joins the update at the end of its tick.
 */
export class FilterForm {
  readonly form: FormGroup<Record<string, FormControl<unknown>>>;
  readonly subscriptions = new Subscription();
  readonly #model: RouteModel;
  readonly #inputs: FilterInput[];
  /** The `controlsFlow`, in place of each input's own flow. */
  readonly #flow: Flow<Values> | undefined;
  readonly #pendingTasks = inject(PendingTasks, {optional: true});
  /** The inputs that the write under way came from. They need not be shown it. */
  #authors: FilterInput[] = [];
  #scheduled = false;

  constructor(model: RouteModel) {
    const {controlsFlow, controlOperators} = model.settings;
    const inputs = model.fields.map(field => new FilterInput(field, model.values.get(field)));
    const form = new FormGroup(
      Object.fromEntries(inputs.map(({field, control}) => [field.key, control])),
    );
    this.form = form;
    this.#model = model;
    this.#inputs = inputs;

    for (const input of inputs) {
      this.subscriptions.add(input.changes.subscribe(value => this.#noteInput(input, value)));
      if (controlsFlow) continue;
      const operators = own(controlOperators, input.field.key) ?? [];
      const changes = input.changes.pipe(...(operators as [MonoTypeOperatorFunction<unknown>]));
      input.flow = this.#start(changes, value => input.offer(value));
    }
    if (controlsFlow) {
      // Each restart calls it anew, for a fresh `startWith`, and it may use `takeUntilDestroyed()`.
      const injector = inject(Injector);
      const changes = defer(() => runInInjectionContext(injector, () => controlsFlow(form)));
      this.#flow = this.#start(changes, partial => this.#offerAll(partial));
    }

    this.subscriptions.add(
      form.events.subscribe(event => {
        // A reset is one update, not one now and another after the debounce.
        if (event instanceof FormResetEvent && !controlsFlow) {
          for (const input of inputs) {
            if (ɵequals(input.control.value, input.field.initial)) input.skipOperators();
          }
        }
        this.#schedule();
      }),
    );
    model.listeners.push(update => this.#show(update));
  }

  #start<T>(changes: Observable<T>, offer: (value: T) => void): Flow<T> {
    const next = (value: T): void => {
      offer(value);
      this.#schedule();
    };
    const flow = new Flow(changes, next, this.#model.report);
    this.subscriptions.add(flow);
    flow.restart();
    return flow;
  }

  #noteInput(input: FilterInput, value: unknown): void {
    const flow = this.#flow ?? input.flow;
    if (flow) flow.fed = true;
    input.typing = true;
    input.typed = value;
    for (const other of this.#inputs) other.overwritten = undefined;
  }

  #offerAll(partial: Values): void {
    for (const input of this.#inputs) {
      const {key} = input.field;
      if (Object.hasOwn(partial, key) && !ɵequals([partial[key]], input.overwritten)) {
        input.offer(partial[key]);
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
        if (!this.subscriptions.closed) this.#update();
      } catch (error) {
        this.#model.report(error);
      }
      this.#authors = [];
      unblock?.();
    });
  }

  /** Takes all valid input of this tick as one write. */
  #update(): void {
    const model = this.#model;
    const {onControlChange} = model.settings;
    if (onControlChange && !this.#flow) {
      for (const [field, value] of this.#readyChanges()) {
        if (ɵequals(value, model.values.get(field))) continue;
        this.#includeEdits(() => onControlChange(this.form, field.key, {[field.key]: value}));
      }
    }

    const changes = this.#readyChanges();
    for (const input of this.#inputs.filter(({field}) => changes.has(field))) {
      const {field} = input;
      // A `controlsFlow` may give a value that its control does not hold.
      const fromItsControl = !this.#flow || ɵequals(input.waiting?.value, input.control.value);
      input.waiting = undefined;
      if (fromItsControl) input.typing = false;
      // It may also give all values when one has changed, which must not defeat `resetOnChange`.
      if (this.#flow && ɵequals(changes.get(field), model.values.get(field))) changes.delete(field);
      else if (fromItsControl) this.#authors.push(input);
    }
    model.write(changes, []);
  }

  #readyChanges(): Changes {
    const {form} = this;
    const changes: Changes = new Map();
    if (form.errors ?? (form.pending && form.asyncValidator)) return changes;

    for (const input of this.#inputs.filter(({ready}) => ready)) {
      try {
        // What is unreadable stays in the control, like anything else that is invalid.
        const value = fromControl(input.field, input.waiting?.value);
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
    const shown = this.#inputs.filter(input => {
      const {field} = input;
      if (asserted.includes(field)) return true;
      if (!previous.has(field) || this.#authors.includes(input)) return false;
      return !input.typing || ɵequals(input.control.value, previous.get(field));
    });
    if (!shown.length) return;
    // A `controlsFlow` listens to the form itself, and would take our events for input.
    for (const input of shown) input.show(this.#model.values.get(input.field), !this.#flow);
    if (!this.#inputs.some(({typing}) => typing)) this.#flow?.restart();
    // The new values may satisfy a validator that was holding input back.
    this.#schedule();
  }
}
