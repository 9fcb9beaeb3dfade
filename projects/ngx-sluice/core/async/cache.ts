interface Entry {
  readonly value: unknown;
  readonly storedAt: number;
}

/** Answers by the content key of their input, oldest first. */
export class Cache {
  readonly entries = new Map<string | undefined, Entry>();
  readonly #lifetime: number | (() => boolean);
  readonly #size: number;

  constructor(lifetime: number | (() => boolean), size: number) {
    this.#lifetime = lifetime;
    this.#size = size || Infinity;
  }

  get(key: string | undefined): Entry | undefined {
    const entry = this.entries.get(key);
    const lifetime = this.#lifetime;
    const usable =
      entry &&
      (typeof lifetime === 'function'
        ? lifetime()
        : !lifetime || Date.now() - entry.storedAt < lifetime * 1000);
    return usable ? entry : undefined;
  }

  set(key: string, value: unknown): void {
    const {entries} = this;
    entries.delete(key);
    entries.set(key, {value, storedAt: Date.now()});
    if (entries.size > this.#size) entries.delete(entries.keys().next().value);
  }
}
