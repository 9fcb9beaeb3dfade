import type {Row, RowChange} from './holder';

/** An edit whose write is pending, or has ended in this tick. */
interface Watch {
  readonly change: RowChange;
  /** The keys of the rows that a push has changed beneath it, to something else. */
  readonly clashing: Set<unknown>;
  hasEnded: boolean;
}

/**
 * Finds the rows on which a push and a pending edit disagree. Only the server knows which came last,
 * so unless the write's own answer says so, those rows have to be loaded again.
 */
export class Clashes {
  readonly #watches = new Set<Watch>();

  /** Returns the function that ends the watch. It calls back after `onSuccess`, if rows are in doubt. */
  watch(change: RowChange): (inDoubt: (keys: Set<unknown>) => void) => void {
    const watch: Watch = {change, clashing: new Set(), hasEnded: false};
    this.#watches.add(watch);
    return inDoubt => {
      watch.hasEnded = true;
      void Promise.resolve().then(() => {
        this.#watches.delete(watch);
        if (watch.clashing.size) inDoubt(watch.clashing);
      });
    };
  }

  /** A push was taken, and the row is now as given. */
  notePush(key: unknown, row: Row): void {
    for (const watch of this.#watches) {
      if (watch.hasEnded) watch.clashing.delete(key);
      else if (alters(watch.change, row)) watch.clashing.add(key);
    }
  }
}

function alters(change: RowChange, row: Row): boolean {
  try {
    return change(row) !== row;
  } catch {
    // Its layer reports that.
    return false;
  }
}
