/* eslint-disable @typescript-eslint/no-dynamic-delete -- matrix params are the router's plain objects */
import {
  type ActivatedRouteSnapshot,
  type Router,
  type UrlSegment,
  UrlSegmentGroup,
} from '@angular/router';
import {byKey} from '../groups/fields';
import {type Field, Place} from '../values/field';
import {
  copySegment,
  findSegment,
  pathParamsOf,
  placesIn,
  primarySegments,
  segmentAt,
  type SegmentPlace,
} from './path-params';
import {textsFor, type UrlChange} from './url-change';

/** The present path, with the changed path params of some groups. */
export function buildPath(router: Router, changes: UrlChange[]): UrlSegmentGroup {
  // Built from the router's state, this tree holds the very segments that its routes have.
  const copies = new Map<UrlSegment, UrlSegment[]>();
  const root = copyGroup(router.createUrlTree([]).root, copies);

  for (const change of changes.filter(({settings}) => !settings.segments)) {
    for (const field of pathFields(change.changed)) {
      const place = findSegment(change.page, field.urlName, textsFor(change, field, true).join());
      const segment = place && copies.get(segmentAt(place))?.at(earlierUses(place));
      if (!segment) continue;

      const text = textsFor(change, field, !place.isMatrix || change.settings.keepDefaults).at(0);
      if (text === undefined) delete segment.parameters[field.urlName];
      else if (place.isMatrix) segment.parameters[field.urlName] = text;
      else segment.path = text;
    }
  }
  const commanded = changes.findLast(({settings}) => settings.segments);
  return commanded ? followCommands(router, root, commanded) : root;
}

/** @param copies Collects a copy for each use of a segment, in the order of the URL. */
function copyGroup(group: UrlSegmentGroup, copies: Map<UrlSegment, UrlSegment[]>): UrlSegmentGroup {
  const segments = group.segments.map(segment => {
    const copy = copySegment(segment);
    copies.set(segment, [...(copies.get(segment) ?? []), copy]);
    return copy;
  });
  const children = Object.entries(group.children).map(
    ([outlet, child]) => [outlet, copyGroup(child, copies)] as const,
  );
  return new UrlSegmentGroup(segments, Object.fromEntries(children));
}

/** How often the URL has the same segment before this place, as it may after a `redirectTo`. */
function earlierUses(place: SegmentPlace): number {
  return placesIn(routesFrom(place.route.root))
    .filter(other => segmentAt(other) === segmentAt(place))
    .findIndex(({route, index}) => route === place.route && index === place.index);
}

function routesFrom(route: ActivatedRouteSnapshot): ActivatedRouteSnapshot[] {
  return [route, ...route.children.flatMap(routesFrom)];
}

/** The path that a group's `segments` asks for. */
function followCommands(
  router: Router,
  present: UrlSegmentGroup,
  change: UrlChange,
): UrlSegmentGroup {
  const {page, settings, urlFields} = change;
  const fields = pathFields(urlFields);
  const params = byKey(fields, field => textsFor(change, field, true).at(0) ?? '');
  const commands = settings.segments?.(params) ?? [];
  const {root} = router.createUrlTree(commands, {
    relativeTo: settings.navigationExtras?.relativeTo,
  });

  const oldParams = pathParamsOf(page) as Record<string, string | undefined>;
  const succeeds = (old: string, next: string): boolean =>
    old === next ||
    fields.some(({urlName, stateKey}) => {
      const oldText = oldParams[urlName];
      if (!oldText) return false;
      // A matcher may cut the param out of its segment, like the name in `@alice`.
      return old === oldText || (old.includes(oldText) && next.includes(params[stateKey]));
    });

  // Commands start their segments afresh, so matrix params are carried over to their successors.
  const before = primarySegments(present);
  primarySegments(root).forEach((segment, index) => {
    const old = before.at(index);
    if (!old || !succeeds(old.path, segment.path)) return;
    const kept = {...old.parameters};
    for (const {urlName} of fields) delete kept[urlName];
    segment.parameters = {...kept, ...segment.parameters};
  });
  return root;
}

function pathFields(fields: readonly Field[]): Field[] {
  return fields.filter(({place}) => place === Place.PATH);
}
