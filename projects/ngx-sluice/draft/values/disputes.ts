import {ɵcontentKey, ɵequals, type ɵPlace} from 'ngx-sluice/core';
import type {DraftConflict} from '../types';
import {copy} from './fields';
import {canEnter, childOf, type Finder} from './places';

/** A clash that nobody has resolved, as the two sides stand now. */
export interface Dispute extends DraftConflict {
  /** Where the sides clashed. */
  readonly place: ɵPlace;
  /** As much of that place as both sides still have the parents of. */
  readonly reach: ɵPlace;
}

/**
 * Looks at both sides of each place. One at which they have come to agree is no longer `contested`,
 * unless it is a row that both lack: a reactive form moves a row by removing it and putting it back.
 */
export function findDisputes(
  places: readonly ɵPlace[],
  value: unknown,
  record: unknown,
  finder: Finder,
): {disputes: Dispute[]; contested: ɵPlace[]} {
  const disputes: Dispute[] = [];
  const contested: ɵPlace[] = [];
  for (const place of places) {
    const dispute = compareAt(place, value, record, finder);
    const isOpen = !ɵequals(dispute.mine, dispute.theirs);
    const mayReturn = dispute.mine === undefined && typeof dispute.reach.at(-1) === 'object';
    if (isOpen) disputes.push(dispute);
    if (isOpen || mayReturn) contested.push(place);
  }
  return {disputes, contested};
}

function compareAt(place: ɵPlace, value: unknown, record: unknown, finder: Finder): Dispute {
  const path: string[] = [];
  let [mine, theirs] = [value, record];
  let depth = 0;
  for (const step of place) {
    if (!canEnter(mine, step) || !canEnter(theirs, step)) break;
    const myName = finder.nameOf(mine, step);
    const theirName = finder.nameOf(theirs, step);
    if (myName !== undefined) path.push(myName);
    mine = myName === undefined ? undefined : childOf(mine, myName);
    theirs = theirName === undefined ? undefined : childOf(theirs, theirName);
    depth++;
  }
  return {place, reach: place.slice(0, depth), path: path.join('.'), mine, theirs};
}

/** Disputes in one row become one once a side has removed that row. */
export function distinctDisputes(disputes: readonly Dispute[]): Dispute[] {
  const hasWidened = disputes.some(({place, reach}) => reach.length < place.length);
  return hasWidened ? distinct(disputes, ({reach}) => reach) : [...disputes];
}

export function distinctPlaces(places: readonly ɵPlace[]): ɵPlace[] {
  return distinct(places, place => place);
}

function distinct<T>(items: readonly T[], placeOf: (item: T) => ɵPlace): T[] {
  return [...new Map(items.map(item => [ɵcontentKey(placeOf(item)), item])).values()];
}

/** Shows disputes to users, and knows each again when it comes back to be resolved. */
export class ConflictList {
  readonly #reaches = new WeakMap<DraftConflict, ɵPlace>();

  describe(disputes: readonly Dispute[]): DraftConflict[] {
    return distinctDisputes(disputes).map(({reach, path, mine, theirs}) => {
      const conflict = copy({path, mine, theirs});
      this.#reaches.set(conflict, reach);
      return conflict;
    });
  }

  /** A conflict of ours is found even if its row has moved since. A copy is found by its path. */
  matches(conflict: DraftConflict, dispute: Dispute): boolean {
    const reach = this.#reaches.get(conflict);
    const isHere = reach ? ɵequals(reach, dispute.reach) : conflict.path === dispute.path;
    // A newer version is one that the user has not chosen about.
    return isHere && ɵequals(conflict.theirs, dispute.theirs);
  }
}
