import type {Params, UrlTree} from '@angular/router';
import {ɵequals} from 'ngx-sluice/core';
import {type Field, Place, read, same} from '../values/field';
import {type Texts, toTexts} from '../values/param-codec';
import {otherSpellings} from '../writer/spellings';
import {own} from './fields';
import type {RouteModel} from './route-model';
import {refusedInUrl} from './rules';

/** What a URL says about one field. */
interface Parsed {
  readonly field: Field;
  readonly texts: Texts;
  /** `undefined` if the texts are unreadable. */
  readonly meaning: unknown;
  readonly isUsable: boolean;
}

/** Reads what URLs mean to a group into its fields. */
export class UrlReader {
  /** Whether the last one has any of the group's query params, readable or not. */
  hasQuery = false;
  /** Whether it has read one, and took none of its keys for another spelling of ours. */
  isCertain = false;
  /** The fields whose value in the last one is readable, but refused. */
  refused: readonly Field[] = [];
  private readonly parsed = new Map<Field, Parsed>();

  constructor(private readonly model: RouteModel) {}

  /**
   * What is missing, unreadable or refused gives the default, and the model is told of it.
   * @param managed The query keys of all groups, which are no misspellings of ours.
   */
  read(url: UrlTree, params: Params, managed: string[]): void {
    const {model} = this;
    this.isCertain = true;
    const found = model.urlFields.map(field => this.parse(field, url, params, managed));
    const asked = new Map(found.map(({field}) => [field, field.inUrl]));
    const refused = refusedInUrl(model, asked);
    for (const field of refused) field.inUrl = field.initial;

    const present = found.filter(({texts}) => texts.length);
    this.hasQuery = present.some(({field}) => field.place === Place.QUERY);
    const unused = present.filter(({field, isUsable}) => !isUsable || refused.includes(field));
    model.unreadable.set(
      unused.map(({field, texts}) => ({key: field.stateKey, text: texts.join()})),
    );
    this.refused = unused
      .filter(({field, meaning, isUsable}) => isUsable && !same(field, meaning, field.initial))
      .map(({field}) => field);
    model.refusedUrl.set(unused.some(({isUsable}) => isUsable) ? asked : undefined);
  }

  private parse(field: Field, url: UrlTree, params: Params, managed: string[]): Parsed {
    const {place, urlName} = field;
    const names = place === Place.QUERY ? keysOf(field, url, managed) : [];
    const isMisspelled = names.some(name => name !== urlName);
    if (isMisspelled) this.isCertain = false;
    const texts = textsOf(field, names, url, params);

    // While a text stays, so does the instance that its codec made of it.
    const last = this.parsed.get(field);
    const meaning = ɵequals(last?.texts, texts)
      ? last?.meaning
      : read(field, texts, this.model.report);
    // A spelling may fit two keys, and two spellings of one key may disagree.
    const isAmbiguous =
      (isMisspelled && hasLookalike(field, managed)) ||
      (names.length > 1 && !Array.isArray(meaning) && new Set(texts).size > 1);
    const isUsable = meaning !== undefined && !isAmbiguous;
    field.inUrl = isUsable ? meaning : field.initial;
    const parsed: Parsed = {field, texts, meaning, isUsable};
    this.parsed.set(field, parsed);
    return parsed;
  }
}

/** @param names The query keys that stand for the field. */
function textsOf(field: Field, names: string[], url: UrlTree, params: Params): Texts {
  switch (field.place) {
    case Place.QUERY:
      return queryTexts(url, names);
    case Place.PATH:
      return toTexts(own<string>(params, field.urlName));
    case Place.FRAGMENT:
      return url.fragment ? [url.fragment] : [];
  }
}

/** The query keys that stand for a field. Its exact key wins, unless the others continue its list. */
function keysOf(field: Field, url: UrlTree, managed: string[]): string[] {
  const {urlName} = field;
  const {keys} = url.queryParamMap;
  const others = otherSpellings(urlName, keys, managed);
  if (!keys.includes(urlName)) return others;
  if (!others.length || hasLookalike(field, managed)) return [urlName];

  const meaningOf = (...names: string[]): unknown => read(field, queryTexts(url, names));
  if (!Array.isArray(meaningOf(urlName))) return [urlName];

  const all = keys.filter(key => key === urlName || others.includes(key));
  const whole = meaningOf(...all);
  // A codec that reads only one text, as JSON's does, does not join the parts.
  const isJoined = ɵequals(
    whole,
    all.flatMap(key => meaningOf(key)),
  );
  return isJoined || whole === undefined ? all : [urlName];
}

/** Whether another managed key has the same other spellings. */
function hasLookalike({urlName}: Field, managed: string[]): boolean {
  return otherSpellings(urlName, managed, []).length > 0;
}

function queryTexts({queryParamMap}: UrlTree, names: string[]): Texts {
  // A custom `UrlSerializer` may give numbers and booleans.
  return names.flatMap(name => queryParamMap.getAll(name)).map(String);
}
