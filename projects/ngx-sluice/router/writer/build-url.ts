/* eslint-disable @typescript-eslint/no-dynamic-delete -- matrix params are the router's plain objects */
import {
  type ActivatedRouteSnapshot,
  type Router,
  UrlSegment,
  UrlSegmentGroup,
  UrlTree,
} from '@angular/router';
import {byKey} from '../groups/fields';
import type {Settings} from '../groups/settings';
import {type Changes, type Field, Place, same, valueAfter, write} from '../values/field';
import type {Texts} from '../values/param-codec';
import {findSegment, pathParamsOf, primarySegments} from './path-params';
import {otherSpellings} from './spellings';

/** What one group wants the URL to say. */
export interface UrlChange {
  readonly page: ActivatedRouteSnapshot;
  readonly settings: Settings;
  readonly urlFields: readonly Field[];
  /** Values that the fields don't have yet, for a preview. */
  readonly unwritten: Changes | undefined;
  /** The fields whose value the URL does not have yet. */
  readonly changed: readonly Field[];
  /** It brings back remembered params, which is no step of the user's. */
  readonly restores: boolean;
}

/** Applies changes to the present URL, and keeps all that they don't manage. */
export function buildUrl(
  router: Router,
  present: UrlTree,
  changes: readonly UrlChange[],
  managedKeys: string[],
): UrlTree {
  const query = new Map<string, unknown>(Object.entries(present.queryParams));
  let {fragment} = present;

  const setParam = (name: string, value: unknown): unknown =>
    value === null || value === undefined ? query.delete(name) : query.set(name, value);
  const apply = (change: UrlChange, field: Field): void => {
    if (field.place === Place.FRAGMENT) fragment = textsFor(change, field).at(0) ?? null;
    if (field.place !== Place.QUERY) return;
    const texts = textsFor(change, field, change.settings.keepDefaults);
    for (const key of otherSpellings(field.urlName, [...query.keys()], managedKeys))
      query.delete(key);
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
  for (const change of changes) for (const field of change.changed) apply(change, field);

  const moves = changes.filter(({changed}) => changed.some(({place}) => place === Place.PATH));
  const root = moves.length ? buildPath(router, moves) : present.root;
  return new UrlTree(root, Object.fromEntries(query), fragment);
}

function textsFor({unwritten}: UrlChange, field: Field, evenDefault?: boolean): Texts {
  const value = valueAfter(unwritten, field);
  return evenDefault || !same(field, value, field.initial) ? write(field, value) : [];
}

function buildPath(router: Router, changes: UrlChange[]): UrlSegmentGroup {
  // Built from the router's state, this tree holds the very segments that its routes have.
  const present = router.createUrlTree([]).root;
  const edits = new Map<UrlSegment, UrlSegment>();
  for (const change of changes.filter(({settings}) => !settings.segments)) {
    for (const field of change.changed) {
      if (field.place !== Place.PATH) continue;
      const [segment, matrix] = findSegment(
        change.page,
        field.urlName,
        textsFor(change, field, true).join(),
      );
      if (!segment) continue;
      const edited = edits.get(segment) ?? new UrlSegment(segment.path, {...segment.parameters});
      const text = textsFor(change, field, !matrix || change.settings.keepDefaults).at(0);
      if (text === undefined) delete edited.parameters[field.urlName];
      else if (matrix) edited.parameters[field.urlName] = text;
      else edited.path = text;
      edits.set(segment, edited);
    }
  }
  const root = mapSegments(present, segment => edits.get(segment) ?? segment);
  const commanded = changes.findLast(({settings}) => settings.segments);
  return commanded ? followCommands(router, root, commanded) : root;
}

function followCommands(
  router: Router,
  present: UrlSegmentGroup,
  change: UrlChange,
): UrlSegmentGroup {
  const {page, settings, urlFields} = change;
  const fields = urlFields.filter(({place}) => place === Place.PATH);
  const params = byKey(fields, field => textsFor(change, field, true).at(0) ?? '');
  const commands = settings.segments?.(params) ?? [];
  const {root} = router.createUrlTree(commands, {
    relativeTo: settings.navigationExtras?.relativeTo,
  });

  // Commands start their segments afresh, so matrix params are carried over to their successors.
  const before = primarySegments(present);
  const oldParams = fields.map(({urlName}): unknown => pathParamsOf(page)[urlName]);
  primarySegments(root).forEach((segment, index) => {
    const old = before.at(index);
    if (!old || (old.path !== segment.path && !oldParams.includes(old.path))) return;
    const kept = {...old.parameters};
    for (const {urlName} of fields) delete kept[urlName];
    segment.parameters = {...kept, ...segment.parameters};
  });
  return root;
}

function mapSegments(
  group: UrlSegmentGroup,
  map: (segment: UrlSegment) => UrlSegment,
): UrlSegmentGroup {
  const children = Object.entries(group.children).map(
    ([outlet, child]) => [outlet, mapSegments(child, map)] as const,
  );
  return new UrlSegmentGroup(group.segments.map(map), Object.fromEntries(children));
}
