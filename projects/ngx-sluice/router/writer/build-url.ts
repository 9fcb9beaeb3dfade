import {type Router, UrlTree} from '@angular/router';
import {type Field, Place} from '../values/field';
import {buildPath} from './build-path';
import {otherSpellings} from './spellings';
import {textsFor, type UrlChange} from './url-change';

/** Applies changes to the present URL, and keeps all that they don't manage. */
export function buildUrl(
  router: Router,
  present: UrlTree,
  changes: readonly UrlChange[],
  managedKeys: string[],
): UrlTree {
  const query = new Map<string, unknown>(Object.entries(present.queryParams));
  let {fragment} = present;

  const setParam = (name: string, value: unknown): void => {
    if (value === null || value === undefined) query.delete(name);
    else query.set(name, value);
  };
  const apply = (change: UrlChange, field: Field): void => {
    if (field.place === Place.FRAGMENT) fragment = textsFor(change, field).at(0) ?? null;
    if (field.place !== Place.QUERY) return;
    const texts = textsFor(change, field, change.settings.keepDefaults);
    for (const key of otherSpellings(field.urlName, [...query.keys()], managedKeys)) {
      query.delete(key);
    }
    setParam(field.urlName, texts.length > 1 ? texts : texts.at(0));
  };

  for (const change of changes) {
    const extras = change.settings.navigationExtras;
    for (const [name, value] of Object.entries<unknown>(extras?.queryParams ?? {})) {
      setParam(name, value);
    }
    fragment = extras?.fragment ?? fragment;
    // A group that navigates anyway tidies all of its keys.
    for (const field of change.urlFields) apply(change, field);
  }
  // Last, because two groups may share a key, and only one of them has changed it.
  for (const change of changes) {
    for (const field of change.changed) apply(change, field);
  }

  const moves = changes.filter(({changed}) => changed.some(({place}) => place === Place.PATH));
  const root = moves.length ? buildPath(router, moves) : present.root;
  return new UrlTree(root, Object.fromEntries(query), fragment);
}
