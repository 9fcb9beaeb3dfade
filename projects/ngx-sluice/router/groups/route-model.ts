import {untracked} from '@angular/core';
import {signalState, type SignalStateType} from 'ngx-sluice';
import {SluiceError, ɵequals, ɵhandleOf} from 'ngx-sluice/core';
import {type Field, roundTrip, same} from '../values/field';
import {createFields, createFragmentField} from './fields';
import {conflictingFields, linkedFields, refusedFields} from './rules';
import type {Settings, Values} from './settings';

declare const ngDevMode: unknown;

export type Changes = Map<Field, unknown>;

/** One update of the model. */
export interface Update {
  /** The former value of each field that changed. */
  readonly previous: ReadonlyMap<Field, unknown>;
  /** The fields that it names, changed or not. Their new value beats what a user is typing. */
  readonly asserted: readonly Field[];
}

/**
 * The one copy of a group's values. Its states are views of it, which is why they agree at every
 * moment, and it only holds what would survive a reload.
 */
export class RouteModel {
  readonly fields: Field[];
  readonly fragment: Field | undefined;
  readonly values = new Map<Field, unknown>();
  readonly listeners: ((update: Update) => void)[] = [];
  /** The URL, unless the group has none. */
  url: {accepts(field: Field, value: unknown): boolean; write(field: Field): void} | undefined;
  closed = false;

  constructor(
    readonly settings: Settings,
    readonly report: (error: unknown) => void,
  ) {
    this.fields = createFields(settings);
    this.fragment = settings.hasFragment ? createFragmentField(settings) : undefined;
    for (const field of this.fields) this.values.set(field, field.initial);
    if (this.fragment) this.values.set(this.fragment, null);
  }

  /** A state that shows some fields, and writes to them. */
  createView<T>(fields: readonly Field[]): SignalStateType<T> {
    const initial = Object.fromEntries(fields.map(field => [field.key, field.initial]));
    const view = signalState<Values>(initial);
    const handle = ɵhandleOf(view);
    const show = (): void =>
      handle.accept(Object.fromEntries(fields.map(field => [field.key, this.values.get(field)])));

    // A whole object does not say which keys the writer meant, but a reset and a patch do.
    handle.redirectWrites(value => {
      const all = fields.map(field => [field, (value as Values | null)?.[field.key]] as const);
      const meant = all.filter(([field, next]) => !ɵequals(next, this.values.get(field)));
      this.write(new Map(value === initial ? all : meant));
    });
    view.patch = partial => {
      this.write(this.select(partial, fields));
      return view;
    };
    this.listeners.push(({previous}) => fields.some(field => previous.has(field)) && show());
    show();
    return view as unknown as SignalStateType<T>;
  }

  createFragmentView(): SignalStateType<string | null> {
    const view = signalState<string | null>(null);
    const handle = ɵhandleOf(view);
    const {fragment} = this;
    handle.redirectWrites(text => this.write(this.select({}, [], text)));
    if (fragment) {
      const show = (): void => handle.accept(this.values.get(fragment) as string | null);
      this.listeners.push(show);
      show();
    }
    return view;
  }

  /** The changes that a partial object, and a fragment if there is one, ask for. */
  select(partial: Values, fields: readonly Field[], fragment?: unknown): Changes {
    const named = fields.filter(({key}) => Object.hasOwn(partial, key));
    const changes: Changes = new Map(named.map(field => [field, partial[field.key]]));
    if (this.fragment && fragment !== undefined) changes.set(this.fragment, fragment || null);
    return changes;
  }

  /**
   * The fields that must fall back to their default if `candidates` replace the present values,
   * because they break a rule or fail the form's validation. It changes nothing.
   */
  refused(candidates: ReadonlyMap<Field, unknown>): Field[] {
    return refusedFields(this, candidates);
  }

  /**
   * What would really change: values as the URL would return them, and the keys that this resets.
   * @param refused The fields that earlier rounds have found must stay as they are.
   */
  resolve(
    requested: Changes,
    report?: (error: unknown) => void,
    refused: readonly Field[] = [],
  ): Changes {
    const changes: Changes = new Map();
    const found: Field[] = [];
    const refuse = (field: Field, cause?: unknown): void => {
      if (!found.includes(field)) report?.(unwritable(field, cause));
      found.push(...linkedFields(this, field));
    };
    const add = (field: Field, value: unknown): void => {
      if (refused.includes(field)) return;
      try {
        const kept = roundTrip(field, value);
        if (!kept) return refuse(field);
        if (same(field, kept[0], this.values.get(field))) return;
        if (field.local || this.url?.accepts(field, kept[0])) changes.set(field, kept[0]);
        // A path cannot be empty, so resetting to a default of '' leaves it as it is.
        else if (!ɵequals(kept[0], field.initial)) refuse(field);
      } catch (cause) {
        refuse(field, cause);
      }
    };
    requested.forEach((value, field) => add(field, value));

    const resets = this.fields.filter(({key}) => this.settings.resetOnChange?.includes(key));
    if (this.fields.some(field => changes.has(field) && !resets.includes(field))) {
      for (const field of resets) if (!requested.has(field)) add(field, field.initial);
    }
    if (!found.length) for (const field of conflictingFields(this, changes)) refuse(field);
    // Without the refused fields, the rest may reset less, or break another rule.
    return found.length ? this.resolve(requested, report, [...refused, ...found]) : changes;
  }

  /** Changes values at once, and has the URL follow. */
  write(requested: Changes, asserted = [...requested.keys()]): void {
    if (this.closed) return;
    untracked(() => {
      const changes = this.resolve(requested, this.report);
      for (const field of changes.keys()) if (!field.local) this.url?.write(field);
      this.commit(changes, asserted);
    });
  }

  commit(changes: Changes, asserted: readonly Field[]): void {
    const previous = new Map<Field, unknown>();
    changes.forEach((value, field) => {
      previous.set(field, this.values.get(field));
      this.values.set(field, value);
    });
    for (const listener of this.listeners) listener({previous, asserted});
  }
}

function unwritable({key, place}: Field, cause: unknown): SluiceError {
  return new SluiceError(
    'unwritable-param',
    typeof ngDevMode === 'undefined' || ngDevMode
      ? `The param "${key}" was given a value that would not read back from the URL, so it keeps its old one, as do the keys that share a rule with it. Check the value against the key's rules and validators, or give the key a codec for it.` +
          (place === 'path'
            ? ' If the route cannot take it in place, as with a matcher that cuts it out of a segment, give the group `segments`.'
            : '')
      : `unwritable-param: ${key}`,
    {cause},
  );
}
