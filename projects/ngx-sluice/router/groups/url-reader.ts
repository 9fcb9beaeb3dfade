import {ɵequals} from 'ngx-sluice/core';
import {type Field, read} from '../values/field';
import {type Texts, toTexts} from '../values/param-codec';
import {otherSpellings} from '../writer/spellings';
import {own} from './fields';
import type {Changes, RouteModel} from './route-model';
import type {InvalidParam} from './settings';
import type {Address} from './url-page';

/** What an address means to a group. */
export interface Reading {
  readonly address: Address;
  /** A value for each field. What is missing, unreadable or refused gives the default. */
  readonly values: Changes;
  readonly invalid: InvalidParam[];
  /** Whether the URL has any of the group's query params, readable or not. */
  readonly hasQuery: boolean;
  /** The query keys that no group manages. */
  readonly unmanagedKeys: string[];
}

/** Reads one group's values from addresses. */
export class UrlReader {
  readonly #model: RouteModel;
  readonly #fields: readonly Field[];
  /** While a text stays, so does the instance that its codec made of it. */
  readonly #parsed = new Map<Field, {texts: Texts; value: unknown}>();

  constructor(model: RouteModel, fields: readonly Field[]) {
    this.#model = model;
    this.#fields = fields;
  }

  /** @param managedKeys The query keys of all groups, which are no misspellings of ours. */
  read(address: Address, managedKeys: readonly string[]): Reading {
    const {keys} = address.url.queryParamMap;
    const unmanagedKeys = keys.filter(key => !managedKeys.includes(key));

    const found = this.#fields.map(field => {
      const misspelled = field.place === 'query' && !keys.includes(field.name);
      const names = misspelled ? otherSpellings(field.name, unmanagedKeys) : [field.name];
      const texts = names.flatMap(name => textsIn(address, field, name));
      const value = this.#parse(field, texts);
      // A spelling may fit two keys, and two spellings of one key may disagree.
      const ambiguous =
        (misspelled && texts.length > 0 && otherSpellings(field.name, managedKeys).length > 0) ||
        (names.length > 1 && !Array.isArray(value) && new Set(texts).size > 1);
      return {field, texts, value, readable: !texts.length || (value !== undefined && !ambiguous)};
    });

    const values: Changes = new Map(
      found.map(({field, value, readable}) => [field, readable ? value : field.initial]),
    );
    const refused = this.#model.refused(values);
    for (const field of refused) if (values.has(field)) values.set(field, field.initial);

    const present = found.filter(({texts}) => texts.length);
    const invalid = present
      .filter(({field, readable}) => !readable || refused.includes(field))
      .map(({field, texts}) => ({key: field.key, text: texts.join()}));
    const hasQuery = present.some(({field}) => field.place === 'query');
    return {address, values, invalid, hasQuery, unmanagedKeys};
  }

  #parse(field: Field, texts: Texts): unknown {
    const last = this.#parsed.get(field);
    if (last && ɵequals(last.texts, texts)) return last.value;
    const value = read(field, texts, this.#model.report);
    this.#parsed.set(field, {texts, value});
    return value;
  }
}

function textsIn({url, params}: Address, {place}: Field, name: string): Texts {
  if (place === 'path') return toTexts(own<string>(params, name));
  if (place === 'fragment') return url.fragment ? [url.fragment] : [];
  // A custom `UrlSerializer` may give numbers and booleans.
  return url.queryParamMap.getAll(name).map(String);
}
