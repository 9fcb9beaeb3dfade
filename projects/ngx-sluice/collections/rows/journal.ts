import type {RowChange} from './entry';

/** Moving more rows than this, one at a time, is no faster than sorting again. */
const KEPT_CHANGES = 250;

/** The latest changes. Views fetch them when they are read, so the collection holds no view. */
export class Journal<Row> {
  /** How many changes there have been. */
  position = 0;
  /** The last of them. Nothing is kept until a view has asked. */
  #recent: RowChange<Row>[] | undefined;

  add(changes: readonly RowChange<Row>[]): void {
    if (changes.length > KEPT_CHANGES) return this.skip();
    this.position += changes.length;
    if (!this.#recent) return;
    this.#recent.push(...changes);
    if (this.#recent.length > 2 * KEPT_CHANGES) this.#recent = this.#recent.slice(-KEPT_CHANGES);
  }

  /** Notes a change that no view can follow. */
  skip(): void {
    this.position++;
    this.#recent = undefined;
  }

  /** The changes after an earlier position, or `undefined` if they are not all kept. */
  since(position: number): RowChange<Row>[] | undefined {
    this.#recent ??= [];
    const start = this.#recent.length - (this.position - position);
    return start < 0 ? undefined : this.#recent.slice(start);
  }
}
