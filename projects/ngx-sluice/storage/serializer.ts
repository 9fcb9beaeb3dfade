/** Turns a value into the text that is stored, and back. `superjson` and `devalue` are such objects. */
export interface Serializer<T = unknown> {
  /** Throws, or returns `undefined`, if the text is not in this format. */
  parse(text: string): unknown;
  /** Throws if the format cannot hold the value. */
  stringify(value: T): string;
}

/**
 * Stores a string as itself, without JSON's quotes, so that other code can read and write it.
 *
 * @example
 * readonly language = signalState('en').connect(cookieValue('lang', {serializer: plainText}));
 */
export const plainText: Serializer<string> = {
  parse: text => text,
  stringify: (value: unknown) => {
    if (typeof value !== 'string') throw new TypeError('plainText stores only strings');
    return value;
  },
};
