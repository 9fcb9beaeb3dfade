import {
  type ActivatedRouteSnapshot,
  type NavigationExtras,
  type Router,
  UrlSegment,
  UrlSegmentGroup,
  UrlTree,
} from '@angular/router';
import {type Field, same, write} from '../values/field';
import type {Texts} from '../values/param-codec';
import {findSegment, pathParamsOf} from './path-params';
import {otherSpellings} from './spellings';

/** The settings of a group that shape its URLs. */
export interface UrlSettings {
  segments?: (params: Record<string, string>) => readonly unknown[];
  navigationExtras?: NavigationExtras;
  replaceOn?: readonly PropertyKey[];
  keepDefaults?: boolean;
}

/** What one group wants the URL to say. */
export interface UrlChange {
  readonly page: ActivatedRouteSnapshot;
  readonly settings: UrlSettings;
  readonly values: ReadonlyMap<Field, unknown>;
  /** The fields whose value the URL does not have yet. */
  readonly changed: readonly Field[];
  /** It brings back remembered params, which is no step of the user's. */
  readonly restores: boolean;
  /** The URL's query keys that no group manages, among which a key may be misspelled. */
  readonly unmanagedKeys: readonly string[];
}

/** Applies changes to the present URL, and keeps all that they don't manage. */
export function buildUrl(router: Router, present: UrlTree, changes: readonly UrlChange[]): UrlTree {
  const query = new Map<string, unknown>(Object.entries(present.queryParams));
  let {fragment} = present;

  const apply = (change: UrlChange, field: Field): void => {
    if (field.place === 'path') return;
    const texts = textsFor(change, field, field.place === 'query' && change.settings.keepDefaults);
    if (field.place === 'fragment') {
      fragment = texts.at(0) ?? null;
      return;
    }
    for (const key of otherSpellings(field.name, change.unmanagedKeys)) query.delete(key);
    if (texts.length) query.set(field.name, texts.length > 1 ? texts : texts[0]);
    else query.delete(field.name);
  };

  for (const change of changes) {
    const extras = change.settings.navigationExtras;
    for (const [name, value] of Object.entries<unknown>(extras?.queryParams ?? {})) {
      if (value === null || value === undefined) query.delete(name);
      else query.set(name, value);
    }
    fragment = extras?.fragment ?? fragment;
    // A group that navigates anyway tidies all of its keys.
    for (const field of change.values.keys()) apply(change, field);
  }
  // Last, because two groups may share a key, and only one of them has changed it.
  for (const change of changes) for (const field of change.changed) apply(change, field);

  const moves = changes.filter(({changed}) => changed.some(({place}) => place === 'path'));
  const root = moves.length ? buildPath(router, moves) : present.root;
  return new UrlTree(root, Object.fromEntries(query), fragment);
}

function textsFor({values}: UrlChange, field: Field, evenDefault?: boolean): Texts {
  const value = values.get(field);
  return evenDefault || !same(field, value, field.initial) ? write(field, value) : [];
}

function buildPath(router: Router, changes: UrlChange[]): UrlSegmentGroup {
  // Built from the router's state, this tree holds the very segments that its routes have.
  const present = router.createUrlTree([]).root;
  const commanded = changes.findLast(({settings}) => settings.segments);
  if (commanded) return followCommands(router, present, commanded);

  const edits = new Map<UrlSegment, UrlSegment>();
  for (const change of changes) {
    for (const field of change.changed) {
      if (field.place !== 'path') continue;
      const found = findSegment(change.page, field.name, textsFor(change, field, true).join());
      if (!found) continue;
      const {segment, matrix} = found;
      const edited = edits.get(segment) ?? new UrlSegment(segment.path, {...segment.parameters});
      const text = textsFor(change, field, !matrix || change.settings.keepDefaults).at(0);
      if (text === undefined) Reflect.deleteProperty(edited.parameters, field.name);
      else if (matrix) edited.parameters[field.name] = text;
      else edited.path = text;
      edits.set(segment, edited);
    }
  }
  return mapSegments(present, segment => edits.get(segment) ?? segment);
}

function followCommands(
  router: Router,
  present: UrlSegmentGroup,
  change: UrlChange,
): UrlSegmentGroup {
  const {page, settings, values} = change;
  const fields = [...values.keys()].filter(({place}) => place === 'path');
  const params = fields.map(
    field => [field.key, textsFor(change, field, true).at(0) ?? ''] as const,
  );
  const commands = settings.segments?.(Object.fromEntries(params)) ?? [];
  const {root} = router.createUrlTree(commands, {
    relativeTo: settings.navigationExtras?.relativeTo,
  });

  // Commands start their segments afresh, so matrix params are carried over to their successors.
  const before = primarySegments(present);
  const after = primarySegments(root);
  const oldParams = fields.map(({name}): unknown => pathParamsOf(page)[name]);
  return mapSegments(root, segment => {
    const old = before.find((_, index) => after[index] === segment);
    if (!old || (old.path !== segment.path && !oldParams.includes(old.path))) return segment;
    const kept = Object.entries(old.parameters).filter(([key]) =>
      fields.every(({name}) => name !== key),
    );
    return new UrlSegment(segment.path, {...Object.fromEntries(kept), ...segment.parameters});
  });
}

function primarySegments({segments, children}: UrlSegmentGroup): UrlSegment[] {
  return 'primary' in children ? [...segments, ...primarySegments(children['primary'])] : segments;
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
