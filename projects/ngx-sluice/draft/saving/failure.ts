import {signal, untracked} from '@angular/core';
import {ɵequals, ɵisPlainObject, type ɵPlace} from 'ngx-sluice/core';
import type {DraftFieldErrors} from '../types';
import type {Fields} from '../values/fields';
import type {Lineage} from '../values/lineage';
import {childOf, Finder, type Step} from '../values/places';

/** The server's messages about one part of the value that was sent. */
interface Complaint {
  /** It names rows by their lines, since new ones have no key. */
  readonly place: ɵPlace;
  readonly part: unknown;
  readonly messages: readonly string[];
}

/** What the last failed save has left to show. */
export class Failure {
  readonly error = signal<unknown>(undefined);
  readonly fieldErrors = signal<DraftFieldErrors>({}, {equal: ɵequals});
  readonly #lineage: Lineage;
  #complaints: Complaint[] = [];

  constructor(lineage: Lineage) {
    this.#lineage = lineage;
  }

  get hasFieldErrors(): boolean {
    return Object.keys(untracked(this.fieldErrors)).length > 0;
  }

  /** `byPath` is the server's, and so may hold anything. Its paths are those of `sent`. */
  show(error: unknown, byPath: unknown, sent: Fields, value: Fields): void {
    this.error.set(error);
    this.#complaints = Object.entries(ɵisPlainObject(byPath) ? byPath : {})
      .map(([path, messages]) => ({
        ...this.#locate(sent, parsePath(path)),
        messages: [messages].flat().filter(message => typeof message === 'string'),
      }))
      .filter(({messages}) => messages.length);
    this.#publish(value);
  }

  /** Moves each message with its row, and drops it for good once its value has changed. */
  follow(value: Fields): void {
    if (this.#complaints.length) untracked(() => this.#publish(value));
  }

  clear(): void {
    this.show(undefined, undefined, {}, {});
  }

  #publish(value: Fields): void {
    const finder = new Finder(this.#lineage.knownLineOf);
    const byPath = new Map<string, string[]>();
    const standing: Complaint[] = [];
    for (const complaint of this.#complaints) {
      const found = finder.find(value, complaint.place);
      // A reactive form moves a row by removing it and putting it back.
      if (!found) standing.push(complaint);
      if (!found || !ɵequals(found.part, complaint.part)) continue;
      const path = found.path.join('.');
      byPath.set(path, [...(byPath.get(path) ?? []), ...complaint.messages]);
      standing.push(complaint);
    }
    this.#complaints = standing;
    this.fieldErrors.set(Object.fromEntries(byPath));
  }

  #locate(value: Fields, path: readonly string[]): {place: ɵPlace; part: unknown} {
    const place: Step[] = [];
    let part: unknown = value;
    for (const name of path) {
      const child = childOf(part, name);
      const isRow = Array.isArray(part) && ɵisPlainObject(child);
      place.push(isRow ? {row: this.#lineage.lineOf(child)} : name);
      part = child;
    }
    return {place, part};
  }
}

/** Reads `lines.1.qty`, `lines[1].qty` and the JSON pointer `/lines/1/qty`. */
function parsePath(path: string): string[] {
  if (!path.startsWith('/')) return path.split(/[.[\]]/).filter(name => name !== '');
  return path
    .split('/')
    .slice(1)
    .map(name => name.replaceAll('~1', '/').replaceAll('~0', '~'));
}
