import {signal, untracked} from '@angular/core';
import type {UrlTree} from '@angular/router';
import {signalState, type SignalStateType} from 'ngx-sluice';
import {SluiceError, ɵequals, ɵhandleOf, type ɵItemHandle} from 'ngx-sluice/core';
import {type Changes, type Field, Place, roundTrip, same} from '../values/field';
import {byKey, createFields} from './fields';
import {fieldsResetBy} from './resets';
import {conflictingFields, linkedFields} from './rules';
import type {InvalidParam, Settings, Validation, Values} from './settings';

declare const ngDevMode: unknown;

/**
 * Hears of an update of the model.
 * @param previous The former value of each field that changed.
 * @param asserted The fields that it names, changed or not. They beat what a user is typing.
 */
type Listener = (previous: Changes, asserted: readonly Field[]) => void;

/** What a model needs of its URL. */
export interface ModelUrl {
  /** Takes the values of a navigation that has reached the page, but has not ended yet. */
  syncIfBehind(): void;
  /** Whether the URL has a place for the value. */
  accepts(field: Field, value: unknown): boolean;
  /** Whether the rules or validators refuse the field's value in the present URL. */
  hasRefused(field: Field): boolean;
  /** Whether the field is a segment of the path, which a matrix param is not. */
  isSegment(field: Field): boolean;
  /** Has the URL follow a write that is about to be committed. */
  follow(changes: Changes): void;
  /** Reads the present URL again, because the rules or validators may have another answer. */
  reconsider(): void;
  /** Tries the remembered params again, if any were refused. */
  restoreRefused(): void;
  /** Gives up the writes of these fields that have not reached the URL. */
  cancel(fields: readonly Field[]): void;
  /** The URL that the changes would lead to. It tracks the present URL. */
  preview(changes: Changes): UrlTree;
}

/**
 * The one copy of a group's values. Its states are views of it, which is why they agree at every
 * moment, and it only holds what would survive a reload.
 */
export class RouteModel {
  readonly fields = [
    ...createFields(this.settings, Place.QUERY, this.settings.initialQueryParams),
    ...createFields(this.settings, Place.PATH, this.settings.initialParams),
  ];
  /** One field if the group manages the fragment, and otherwise none. */
  readonly fragmentFields = createFields(
    this.settings,
    Place.FRAGMENT,
    this.settings.hasFragment ? {'#': null} : {},
  );
  readonly urlFields = [...this.fields, ...this.fragmentFields].filter(({local}) => !local);
  readonly listeners: Listener[] = [];
  /** What the present URL holds that could not be read. */
  readonly unreadable = signal<readonly InvalidParam[]>([], {equal: ɵequals});
  /** What the present URL asks for, while the rules or validators refuse some of it. */
  readonly refusedUrl = signal<Changes | undefined>(undefined, {equal: ɵequals});
  /** Counts how often a reactive form was validated, whose limits need not be signals. */
  readonly revalidations = signal(0);
  /** The URL, unless the group has none. */
  binding: ModelUrl | undefined;
  /** The keys that fail validators which were added to a reactive form, and judge no write. */
  keysFailingInForm: ((values: Values) => readonly string[]) | undefined;
  /** Whether rules and validators may still refer to members that the group's owner lacks. */
  isUnderConstruction = true;

  constructor(
    readonly settings: Settings,
    readonly group: ɵItemHandle,
    readonly validation: Validation | undefined,
  ) {}

  readonly report = (error: unknown): void => this.group.report(error);

  /** A state that shows some fields, and writes to them. */
  createView<T>(fields: readonly Field[]): SignalStateType<T> {
    const defaults = byKey(fields, ({initial}) => initial);
    const view = this.createState<Values>(
      fields,
      defaults,
      () => byKey(fields, ({current}) => current),
      // A whole object does not say which keys the writer meant, but a reset and a patch do.
      value => {
        const all = fields.map(
          field => [field, (value as Values | null)?.[field.stateKey]] as const,
        );
        return new Map(
          all.filter(([field, next]) => value === defaults || !ɵequals(next, field.current)),
        );
      },
    );
    view.patch = partial => {
      this.write(this.pick(partial, fields));
      return view;
    };
    return view as unknown as SignalStateType<T>;
  }

  createFragmentView(): SignalStateType<string | null> {
    const fields = this.fragmentFields;
    const read = (): string | null => (fields.at(0)?.current ?? null) as string | null;
    return this.createState(fields, null, read, text => this.pick({}, [], text));
  }

  /** The changes that a partial object, and a fragment if there is one, ask for. */
  pick(partial: Values, fields: readonly Field[], fragment?: unknown): Changes {
    const changes: Changes = new Map();
    for (const field of fields) {
      if (Object.hasOwn(partial, field.stateKey)) changes.set(field, partial[field.stateKey]);
    }
    for (const field of this.fragmentFields) {
      if (fragment !== undefined) changes.set(field, fragment || null);
    }
    return changes;
  }

  /**
   * What would really change: values as the URL would return them, and the keys that this resets.
   * @param refused The fields that earlier rounds have found must stay as they are.
   */
  decide(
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
        if (same(field, kept[0], field.current)) return;
        if (field.local || this.binding?.accepts(field, kept[0])) changes.set(field, kept[0]);
        // A path cannot be empty, so resetting to a default of '' leaves it as it is.
        else if (!ɵequals(kept[0], field.initial)) refuse(field);
      } catch (cause) {
        refuse(field, cause);
      }
    };
    requested.forEach((value, field) => add(field, value));

    for (const field of fieldsResetBy(this, changes, requested)) {
      if (!requested.has(field)) add(field, field.initial);
    }
    if (!found.length) {
      for (const field of conflictingFields(this, changes)) refuse(field);
    }
    // Without the refused fields, the rest may reset less, or break another rule.
    return found.length ? this.decide(requested, report, [...refused, ...found]) : changes;
  }

  /**
   * What the URL must follow for a write: its changes, and the fields whose refused value it
   * overrules. Left in the URL, such a value would come back when a limit moves.
   */
  forUrl(requested: Changes, changes: Changes): Changes {
    const navigates = this.urlFields.some(field => changes.has(field));
    const resets = fieldsResetBy(this, changes, requested);
    const isOverruled = (field: Field): boolean =>
      (navigates && field.place === Place.QUERY) ||
      resets.includes(field) ||
      (requested.has(field) && same(field, requested.get(field), field.current));
    const overruled = this.urlFields.filter(
      field =>
        this.binding?.hasRefused(field) &&
        isOverruled(field) &&
        this.binding.accepts(field, field.current),
    );
    return new Map([...overruled.map(field => [field, field.current] as const), ...changes]);
  }

  /** Changes values at once, and has the URL follow. */
  write(requested: Changes, asserted = [...requested.keys()]): void {
    if (this.group.hasCompleted) return;
    untracked(() => {
      this.binding?.syncIfBehind();
      const changes = this.decide(requested, this.report);
      this.binding?.follow(this.forUrl(requested, changes));
      this.commit(changes, asserted);
    });
  }

  commit(changes: Changes, asserted: readonly Field[]): void {
    const previous: Changes = new Map();
    changes.forEach((value, field) => {
      previous.set(field, field.current);
      field.current = value;
    });
    for (const listener of this.listeners) listener(previous, asserted);
  }

  private createState<T>(
    fields: readonly Field[],
    initial: T,
    read: () => T,
    toChanges: (value: T) => Changes,
  ): SignalStateType<T> {
    const view = signalState(initial);
    const handle = ɵhandleOf<T>(view);
    handle.redirectWrites(value => this.write(toChanges(value)));
    handle.accept(read());
    this.listeners.push(previous => {
      if (fields.some(field => previous.has(field))) handle.accept(read());
    });
    return view;
  }
}

function unwritable({stateKey: key, place}: Field, cause: unknown): SluiceError {
  return new SluiceError(
    'unwritable-param',
    typeof ngDevMode === 'undefined' || ngDevMode
      ? `The param "${key}" was given a value that would not read back from the URL, so it keeps its old one, as do the keys that share a rule with it. Check the value against the key's rules and validators, or give the key a codec for it.` +
          (place === Place.PATH
            ? ' If the route cannot take it in place, as with a matcher that cuts it out of a segment, give the group `segments`.'
            : '')
      : `unwritable-param: ${key}`,
    {cause},
  );
}
