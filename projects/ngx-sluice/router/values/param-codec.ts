/** Turns a param's value into URL text and back. */
export interface ParamCodec<T> {
  /** Gets the key's first text and all of them. Returns `undefined`, or throws, if unreadable. */
  parse(text: string, all: readonly string[]): T | undefined;
  /** Several texts repeat the key. */
  format(value: T): string | readonly string[];
}

/** What a URL holds for one key. Empty if the key is missing. */
export type Texts = readonly string[];

export function toTexts(texts: string | Texts | undefined): Texts {
  return typeof texts === 'string' ? [texts] : (texts ?? []);
}

/** Reads each text as one item. A list is readable only if all its items are. */
export function parseEach<T>(codec: ParamCodec<T>, texts: Texts): T[] | undefined {
  const items = texts.map(text => codec.parse(text, [text]));
  return items.every(item => item !== undefined) ? items : undefined;
}

/** The items of a list as people type it, without spaces around them or a stray comma. */
export function splitAtCommas(text: string): Texts {
  return text.match(/[^,\s]([^,]*[^,\s])?/g) ?? [text];
}
