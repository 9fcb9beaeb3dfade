import type {Share} from './share';

/** An optimistic edit whose write is pending. */
export interface Edit<I, T> {
  readonly change: (value: T, input: I) => T;
  readonly matches: (entry: {readonly key: string; readonly input: I}) => boolean;
}

interface Layer<T> {
  readonly edit: object;
  /** Dropped once it has thrown, so that the error is reported once. */
  change: ((value: T) => T) | undefined;
  /** The value with this layer and all below it. */
  result?: T;
  /** Its write has succeeded, but an earlier one is pending. Staying in place keeps the order. */
  succeeded?: boolean;
}

/** What layers need from their query. */
export interface LayerTools {
  readonly share: Share;
  readonly host: {report(error: unknown): void};
}

/** An entry's stored answer, and the pending edits that lie on it in the order they were made. */
export class Layers<T> {
  /** Whether there is an answer, which may be `undefined` itself. */
  answered = false;
  stored: T | undefined;
  /** The stored answer with every layer applied. */
  top: T | undefined;
  #layers: Layer<T>[] = [];
  readonly #tools: LayerTools;

  constructor(tools: LayerTools) {
    this.#tools = tools;
  }

  /** Whether an edit lies on an answer. A new answer may or may not contain its write. */
  get edited(): boolean {
    return this.answered && this.#layers.length > 0;
  }

  store(answer: T): void {
    this.answered = true;
    this.stored = this.#tools.share(this.stored, answer);
    // The answer is newer than the writes that have succeeded.
    this.#replay(layer => !layer.succeeded);
  }

  add(edit: object, change: (value: T) => T): void {
    const layer = {edit, change};
    this.#layers.push(layer);
    this.#apply(layer);
  }

  /** Keeps or withdraws an edit. Returns whether it was one of these layers. */
  end(edit: object, succeeded: boolean): boolean {
    const layer = this.#layers.find(each => each.edit === edit);
    if (!layer) return false;
    if (succeeded && this.answered) layer.succeeded = true;
    else this.#replay(each => each !== layer);
    while (this.#layers[0]?.succeeded) this.stored = this.#layers.shift()?.result;
    return true;
  }

  /** Applies the layers that are kept to the stored answer, and drops the others. */
  #replay(keep: (layer: Layer<T>) => boolean): void {
    this.#layers = this.#layers.filter(keep);
    this.top = this.stored;
    for (const layer of this.#layers) this.#apply(layer);
  }

  #apply(layer: Layer<T>): void {
    if (this.answered && layer.change) {
      try {
        this.top = this.#tools.share(layer.result ?? this.top, layer.change(this.top as T));
      } catch (error) {
        layer.change = undefined;
        this.#tools.host.report(error);
      }
    }
    layer.result = this.top;
  }
}
