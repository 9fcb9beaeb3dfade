import type {Editing} from './editing';
import {isSameSubject, type Subject} from './subject';

/**
 * The changed editings that a draft has turned away from. A route group's params change before their
 * navigation starts, so a guard has yet to ask about these, and a refusal leads back to one of them.
 */
export class Shelf {
  /** Whether the draft has turned since it was last cleared. */
  hasTurned = false;
  readonly editings = new Set<Editing>();
  readonly #awaited = new Set<Editing>();

  put(editing: Editing): void {
    this.hasTurned = true;
    if (editing.sheet.isDirty) this.editings.add(editing);
    else this.#awaited.delete(editing);
  }

  /** Lets an editing be taken up again if the draft comes back to its record. */
  expectReturn(editing: Editing): void {
    this.#awaited.add(editing);
  }

  /** Takes a record's editing off the shelf, and gives it if its return was expected. */
  take(subject: Subject): Editing | undefined {
    const editing = [...this.editings].find(each => isSameSubject(each.subject, subject));
    if (!editing) return undefined;
    this.editings.delete(editing);
    return this.#awaited.delete(editing) ? editing : undefined;
  }

  clear(): void {
    this.hasTurned = false;
    this.editings.clear();
    this.#awaited.clear();
  }
}
