import type {Params, UrlTree} from '@angular/router';
import {ɵequals} from 'ngx-sluice/core';
import {type Field, Place, read} from '../values/field';
import {type Texts, toTexts} from '../values/param-codec';
import {otherSpellings} from '../writer/spellings';
import {own} from './fields';
import type {RouteModel} from './route-model';
import {refusedFields} from './rules';
import type {InvalidParam} from './settings';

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
  private readonly parsed = new Map<Field, Parsed>();

  constructor(private readonly model: RouteModel) {}

  /**
   * What is missing, unreadable or refused gives the default. Returns what could not be used.
   * @param managed The query keys of all groups, which are no misspellings of ours.
   */
  read(url: UrlTree, params: Params, managed: string[]): InvalidParam[] {
    this.isCertain = true;
    const found = this.model.urlFields.map(field => this.parse(field, url, params, managed));
    const refused = refusedFields(
      this.model,
      new Map(found.map(({field}) => [field, field.inUrl])),
    );
    for (const field of refused) field.inUrl = field.initial;

    const present = found.filter(({texts}) => texts.length);
    this.hasQuery = present.some(({field}) => field.place === Place.QUERY);
    return present
      .filter(({field, isUsable}) => !isUsable || refused.includes(field))
      .map(({field, texts}) => ({key: field.stateKey, text: texts.join()}));
  }

  private parse(field: Field, url: UrlTree, params: Params, managed: string[]): Parsed {
    const {place, urlName} = field;
    const query = url.queryParamMap;
    const lacksKey = place === Place.QUERY && !query.has(urlName);
    const names = lacksKey ? otherSpellings(urlName, query.keys, managed) : [urlName];
    const isMisspelled = lacksKey && names.length > 0;
    if (isMisspelled) this.isCertain = false;
    const texts = textsOf(field, names, url, params);

    // While a text stays, so does the instance that its codec made of it.
    const last = this.parsed.get(field);
    const meaning = ɵequals(last?.texts, texts)
      ? last?.meaning
      : read(field, texts, this.model.report);
    // A spelling may fit two keys, and two spellings of one key may disagree.
    const isAmbiguous =
      (isMisspelled && otherSpellings(urlName, managed, []).length > 0) ||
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
      // A custom `UrlSerializer` may give numbers and booleans.
      return names.flatMap(name => url.queryParamMap.getAll(name)).map(String);
    case Place.PATH:
      return toTexts(own<string>(params, field.urlName));
    case Place.FRAGMENT:
      return url.fragment ? [url.fragment] : [];
  }
}
