export interface Entry {
  readonly value: unknown;
  readonly storedAt: number;
}

/** Answers by the content key of their input, oldest first. */
export class Cache {
  readonly answers = new Map<string | undefined, Entry>();

  constructor(
    private readonly lifetime: number | (() => boolean),
    private readonly limit: number,
  ) {}

  find(key: string | undefined): Entry | undefined {
    const entry = this.answers.get(key);
    return entry && this.isUsable(entry) ? entry : undefined;
  }

  keep(key: string, value: unknown): void {
    const {answers} = this;
    answers.delete(key);
    answers.set(key, {value, storedAt: Date.now()});
    if (this.limit && answers.size > this.limit) answers.delete(answers.keys().next().value);
  }

  private isUsable({storedAt}: Entry): boolean {
    const {lifetime} = this;
    if (typeof lifetime === 'function') return lifetime();
    // After the clock was set back, the age is unknown.
    const age = Date.now() - storedAt;
    return !lifetime || (age >= 0 && age < lifetime * 1000);
  }
}
