// Recognizes a draft's own write in a record that comes back from the server.

import {
  ɵequals,
  ɵfieldOf,
  ɵisPlainObject,
  type ɵKeyOf,
  ɵpairRows,
  type ɵPlace,
  ɵRowPairs,
} from 'ngx-sluice/core';
import {changedNames, type Fields, mapFields} from './fields';
import type {Lineage} from './lineage';

/** A part as it was before a save, as it was sent, and as it has come back. */
interface Echo {
  readonly before: unknown;
  readonly sent: unknown;
  readonly got: unknown;
}

/** Whether `got` is `sent` but for what servers tidy: spaces, case, keys and fields left empty. */
export function isTidied(sent: unknown, got: unknown, keyOf: ɵKeyOf): boolean {
  if (typeof sent === 'string' && typeof got === 'string') return bare(sent) === bare(got);
  if (Array.isArray(sent) && Array.isArray(got)) {
    return sent.length === got.length && sent.every((row, i) => isTidied(row, got[i], keyOf));
  }
  if (!ɵisPlainObject(sent) || !ɵisPlainObject(got)) return ɵequals(sent, got);
  return Object.entries(sent).every(
    ([name, field]) =>
      field === undefined ||
      field === null ||
      isTidied(field, ɵfieldOf(got, name), keyOf) ||
      changesKey(got, name, field, keyOf),
  );
}

/**
 * Whether `got` differs from `sent` only by what the server made of our own changes to `before`. That
 * may be anything in the save's own answer, and elsewhere only what looks tidied.
 */
export function isOwnDoing(
  {before, sent, got}: Echo,
  isOwnAnswer: boolean,
  keyOf: ɵKeyOf,
): boolean {
  if (!ɵisPlainObject(before) || !ɵisPlainObject(sent) || !ɵisPlainObject(got)) {
    return !ɵequals(before, sent) && (isOwnAnswer || isTidied(sent, got, keyOf));
  }
  return changedNames(sent, got).every(name => {
    const [old, own, theirs] = [before, sent, got].map(each => ɵfieldOf(each, name));
    const echo = {before: old, sent: own, got: theirs};
    return changesKey(got, name, own, keyOf) || isOwnDoing(echo, isOwnAnswer, keyOf);
  });
}

function bare(text: string): string {
  return text.replace(/\s/g, '').toLowerCase();
}

function changesKey(row: Fields, name: string, field: unknown, keyOf: ɵKeyOf): boolean {
  return keyOf({...row, [name]: field}) !== keyOf(row);
}

/**
 * Gives the lines of the rows that were sent as new the keys of the record's new rows. Rows that look
 * alike go together, and if the write `isCertain` to have arrived, the rest do in order. Returns the
 * places of the outermost of these rows.
 */
export function nameNewRows(versions: Echo, lineage: Lineage, isCertain: boolean): ɵPlace[] {
  const {keyOf} = lineage;
  const named: ɵPlace[] = [];

  const visit = (before: unknown, sent: unknown, got: unknown, place: ɵPlace): void => {
    if (Array.isArray(sent) && Array.isArray(got)) {
      visitRows(Array.isArray(before) ? before : [], sent, got, place);
    } else if (ɵisPlainObject(sent) && before !== sent) {
      for (const [name, field] of Object.entries(sent)) {
        visit(ɵfieldOf(before, name), field, ɵfieldOf(got, name), [...place, name]);
      }
    }
  };

  const visitRows = (before: unknown[], sent: unknown[], got: unknown[], place: ɵPlace): void => {
    if (!sent.every(ɵisPlainObject) || got.some(row => keyOf(row) === undefined)) return;
    // Without a line, a row that the server has dropped would make the list change as a whole.
    for (const row of sent) lineage.identityOf(row);
    const old = new Map(before.map(row => [keyOf(row), row]));
    const pairs = new ɵRowPairs(sent.keys(), got.keys()).byLabel(
      index => keyOf(sent[index]),
      index => keyOf(got[index]),
    );

    const taken = new Set(pairs.partners.values());
    const isNew = (row: unknown): boolean => keyOf(row) === undefined || !old.has(keyOf(row));
    // A copy of a row has that row's key until it is saved.
    const isCopy = (row: unknown, index: number): boolean =>
      sent.findIndex(each => keyOf(each) === keyOf(row)) < index;
    const unmatched = [...sent.keys()].filter(i => !taken.has(i));
    const added = new Set(unmatched.filter(i => isNew(sent[i]) || isCopy(sent[i], i)));
    // Some servers store a list by deleting its rows, so that old ones come back with new keys too.
    const newPairs = new ɵRowPairs(
      isCertain ? unmatched : added,
      [...got.keys()].filter(i => !pairs.partners.has(i) && isNew(got[i])),
    ).byFit((from, to) => isTidied(sent[from], got[to], keyOf));
    const areAllRenewed = !taken.size && sent.length === got.length;
    if (isCertain) newPairs.byFit(from => areAllRenewed || added.has(from));

    for (const [to, from] of [...pairs.partners, ...newPairs.partners]) {
      const row = keyOf(got[to]);
      const outerCount = named.length;
      visit(added.has(from) ? undefined : old.get(keyOf(sent[from])), sent[from], got[to], [
        ...place,
        {row},
      ]);
      if (!newPairs.partners.has(to)) continue;
      lineage.lineOf(sent[from]).key = row;
      named.splice(outerCount, Infinity, [...place, {row}]);
    }
  };

  visit(versions.before, versions.sent, versions.got, []);
  return named;
}

/** `got` with each text that was changed and sent in place of the server's, where `keeps` agrees. */
export function withSentText(
  versions: Echo,
  keyOf: ɵKeyOf,
  keeps: (sent: string, got: unknown) => boolean,
): unknown {
  const visit = (before: unknown, sent: unknown, got: unknown): unknown => {
    if (ɵequals(before, sent) || ɵequals(sent, got)) return got;
    if (typeof sent === 'string') {
      // A field that a new row left empty is the server's to fill.
      const wasTyped = sent !== '' || before !== undefined;
      const isText = typeof got === 'string' || got === null;
      return wasTyped && isText && keeps(sent, got) ? sent : got;
    }
    if (Array.isArray(sent) && Array.isArray(got)) {
      const sentRows = partnersIn(sent, got, keyOf);
      const oldRows = partnersIn(Array.isArray(before) ? before : [], sentRows, keyOf);
      return got.map((row, index) => visit(oldRows[index], sentRows[index], row));
    }
    if (!ɵisPlainObject(got)) return got;
    return mapFields(got, (field, name) => {
      const kept = visit(ɵfieldOf(before, name), ɵfieldOf(sent, name), field);
      return kept === field || changesKey(got, name, kept, keyOf) ? field : kept;
    });
  };
  return visit(versions.before, versions.sent, versions.got);
}

/** For each row of `later`, the row of `earlier` that it continues, if any. */
export function partnersIn(earlier: unknown[], later: unknown[], keyOf: ɵKeyOf): unknown[] {
  const partners = ɵpairRows(earlier, later, keyOf);
  return later.map((row, index) =>
    earlier[index] === row ? row : earlier[partners.get(index) ?? -1],
  );
}
