// The two ways in which a record enters a draft: as news from others, or as the answer to a save.

import {type ɵClash, ɵmerge, type ɵPlace} from 'ngx-sluice/core';
import {isOwnDoing, isTidied, nameNewRows, withSentText} from './echo';
import {copy, type Fields} from './fields';
import type {Lineage} from './lineage';
import {Finder} from './places';

/** The three versions of a draft's value. */
export interface Versions {
  /** What the server has. */
  readonly remote: Fields;
  /** What counts as unchanged: `remote`, but with the text that an autosave sent as it was typed. */
  readonly clean: Fields;
  /** What the user has. */
  readonly value: Fields;
}

/** The versions at the moment of a save. */
export interface Sent extends Versions {
  readonly isAutosave: boolean;
}

export interface Reconciled extends Versions {
  readonly clashes: readonly ɵPlace[];
}

/**
 * Merges others' work into a draft. `doubtful` are values that may have reached the server although
 * no answer said so. Their new rows are looked for, so that none is added twice.
 */
export function takeNews(
  current: Versions,
  remote: Fields,
  doubtful: readonly Fields[],
  lineage: Lineage,
): Reconciled {
  const {keyOf} = lineage;
  const clean = withKeptText(current, remote, lineage);
  let base = current.clean;
  for (const sent of doubtful) {
    for (const place of nameNewRows({before: base, sent, got: remote}, lineage, false)) {
      const finder = new Finder(keyOf);
      if (finder.find(base, place.slice(0, -1))?.part === undefined) continue;
      base = finder.transplant(base, sent, place, (_, row) => row) as Fields;
    }
  }
  const {value, clashes} = ɵmerge(base, current.value, clean, keyOf);
  return {remote, clean, value, clashes: othersClashes(clashes, current.clean, false, lineage)};
}

/**
 * Merges the result of a save into a draft. If that `isReload`ed and not the save's own answer,
 * others may have changed it since, so only what looks tidied is put down to the server.
 */
export function takeAnswer(
  current: Fields,
  sent: Sent,
  remote: Fields,
  isReload: boolean,
  lineage: Lineage,
): Reconciled {
  const {keyOf} = lineage;
  nameNewRows({before: sent.remote, sent: sent.value, got: remote}, lineage, true);
  let clean = remote;
  if (sent.isAutosave) {
    clean = withSentText(
      {before: sent.clean, sent: sent.value, got: withKeptText(sent, remote, lineage)},
      keyOf,
      (text, got) => !isReload || isTidied(text, got ?? '', keyOf),
    ) as Fields;
  }
  const keyOrLine = (row: unknown): unknown => keyOf(row) ?? lineage.knownLineOf(row);
  const {value, clashes} = ɵmerge(sent.value, current, clean, keyOrLine);
  // A new row that the server has dropped and the user has edited since is simply new again.
  const keyed = clashes.filter(({place}) =>
    place.every(step => typeof step === 'string' || typeof step.row !== 'object'),
  );
  return {remote, clean, value, clashes: othersClashes(keyed, sent.remote, !isReload, lineage)};
}

/** A new `remote`, with the text that earlier autosaves have kept wherever it has not changed. */
function withKeptText(earlier: Versions, remote: Fields, {keyOf}: Lineage): Fields {
  if (earlier.clean === earlier.remote) return remote;
  return copy(ɵmerge(earlier.remote, remote, earlier.clean, keyOf).value);
}

/** Leaves out the clashes with what the server made of our own changes to `before`. */
function othersClashes(
  clashes: readonly ɵClash[],
  before: Fields,
  isOwnAnswer: boolean,
  {keyOf}: Lineage,
): ɵPlace[] {
  const finder = new Finder(keyOf);
  const isOwn = ({place, base, theirs}: ɵClash): boolean =>
    isOwnDoing(
      {before: finder.find(before, place)?.part, sent: base, got: theirs},
      isOwnAnswer,
      keyOf,
    );
  return clashes.filter(clash => !isOwn(clash)).map(({place}) => place);
}
