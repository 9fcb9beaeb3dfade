import {computed, type Signal, untracked} from '@angular/core';
import type {SignalStateType} from 'ngx-sluice';
import {ɵcontentKey, ɵequals} from 'ngx-sluice/core';
import {type Changes, defaultsOf, type Field, Place, same, write} from '../values/field';
import {withDisplaced} from './displaced';
import {byKey} from './fields';
import {fieldsResetBy} from './resets';
import {modelOf, type RouteGroup} from './route-group';
import type {RouteModel} from './route-model';
import {failingFields, linkedFields, valuesAfter} from './rules';
import type {Values} from './settings';

/** What every chip has. */
interface BaseChip<Key> {
  /** Stays the same while the chip is shown, for `track`. */
  readonly id: string;
  /** The keys that it stands for. */
  readonly keys: readonly Key[];
  /** Takes its item out of the list, or clears its keys, along with the filters that need them. */
  readonly remove: () => void;
}

/** A filter's value, or one item of it if it is a list. */
interface KeyChip<Key, Value> extends BaseChip<Key> {
  /** Tells a template what type `value` has. */
  readonly key: Key;
  /** The value or the item. */
  readonly value: Value extends readonly (infer Item)[] ? Item : Value;
}

/** The filters of a rule, which only make sense together, or a list that has been emptied. */
interface RuleChip<Filters, Key extends keyof Filters> extends BaseChip<Key> {
  /** It has no one key's value or item. */
  readonly key: null;
  /** The value of each of its `keys`. */
  readonly value: Partial<Pick<Filters, Key>>;
}

/** An active filter that the user can remove. Check its `key`, and its `value` has that key's type. */
export type FilterChip<Filters, Key extends keyof Filters = keyof Filters> =
  {[K in Key]-?: KeyChip<K, Filters[K]>}[Key] | RuleChip<Filters, Key>;

type Chip = KeyChip<string, unknown> | RuleChip<Values, string>;

/**
 * The active filters of a filter group, in the order of its defaults: a chip for each item of a list,
 * one for a whole rule, and one for any other filter. Path params get none.
 *
 * @example
 * readonly chips = chips(this.search, {except: ['sort', 'page']});
 */
export function chips<Q extends object, P extends object, Except extends keyof Q = never>(
  group: {readonly filters: NoInfer<SignalStateType<Q & P>>; readonly route: RouteGroup<Q, P>},
  options: {
    /** The keys that get no chip, such as those that only sort the list or cut it into pages. */
    except?: readonly Except[];
  } = {},
): Signal<readonly FilterChip<Q, Exclude<keyof Q, NoInfer<Except>>>[]> {
  const model = modelOf(group.route);
  const except: readonly PropertyKey[] = options.except ?? [];
  const fields = model.fields.filter(
    ({place, stateKey}) => place !== Place.PATH && !except.includes(stateKey),
  );
  const shown = computed(
    () => byKey(fields, ({stateKey}) => (group.filters() as Values)[stateKey]),
    {
      equal: ɵequals,
    },
  );
  return computed(() => fields.flatMap(field => chipsOf(model, field, fields, shown()))) as never;
}

/** @param fields All that get chips. */
function chipsOf(model: RouteModel, field: Field, fields: Field[], values: Values): Chip[] {
  const {stateKey: key} = field;
  const linked = linkedFields(model, field);
  const together = fields.filter(other => linked.includes(other));
  const isActive = together.some(each => !same(each, values[each.stateKey], each.initial));
  if (!isActive || field !== together[0]) return [];

  const keys = together.map(({stateKey}) => stateKey);
  const whole = {id: JSON.stringify(keys), keys, remove: () => remove(model, defaultsOf(together))};
  const value = values[key];
  const isRule = model.settings.rules?.some(rule => rule.keys.includes(key));
  // It has no item to show, and yet it is a choice if the default has some.
  const isEmptied = ɵequals(value, []) && Array.isArray(field.initial);
  if (isRule || isEmptied) {
    return [{...whole, key: null, value: byKey(together, ({stateKey}) => values[stateKey])}];
  }
  return Array.isArray(value) ? itemChips(model, field, value) : [{...whole, key, value}];
}

/** Equal items share a chip. */
function itemChips(model: RouteModel, field: Field, items: unknown[]): Chip[] {
  const {stateKey: key} = field;
  const byId = new Map<string, Chip>();
  items.forEach((item, index) => {
    const id = JSON.stringify([key, textOf(field, item) ?? index]);
    byId.set(id, {id, key, keys: [key], value: item, remove: () => removeItem(model, field, item)});
  });
  return [...byId.values()];
}

/** Tells an item from the others, also if the codec makes a new instance of it for each URL. */
function textOf(field: Field, item: unknown): string | undefined {
  if (field.local) return ɵcontentKey(item);
  try {
    return write(field, [item]).join();
  } catch {
    // The codec may write only lists of a certain length.
    return ɵcontentKey(item);
  }
}

/** It starts from the present list, which may have changed since the chip was rendered. */
function removeItem(model: RouteModel, field: Field, item: unknown): void {
  if (!Array.isArray(field.current)) return;
  const rest = field.current.filter(other => !same(field, [other], [item]));
  const returnsToNothing = !rest.length && !Array.isArray(field.initial);
  remove(model, new Map([[field, returnsToNothing ? field.initial : rest]]));
}

/** The filters that are invalid without the removed one go with it, or a click would do nothing. */
function remove(model: RouteModel, removal: Changes): void {
  const changes = new Map([...defaultsOf(fieldsResetBy(model, removal)), ...removal]);
  const candidates = model.fields.filter(({place}) => place !== Place.PATH);
  const failing = (some: Changes): Field[] => {
    const keys = model.keysFailingInForm?.(valuesAfter(model, some)) ?? [];
    const inForm = model.fields.filter(({stateKey}) => keys.includes(stateKey));
    return [...failingFields(model, some), ...inForm];
  };
  const all = untracked(() => withDisplaced(model, changes, candidates, failing));
  const displaced = [...all].filter(([field]) => !changes.has(field));
  model.write(new Map([...displaced, ...removal]));
}
