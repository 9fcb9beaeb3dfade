import {type ParamCodec, type Texts, toTexts} from './param-codec';

/** Gives one value a text of its own. Other values with that text get a `~` in front. */
export function reserve<T>(
  word: string,
  create: () => T,
  isReserved: (value: T) => boolean,
  codec: ParamCodec<T>,
): ParamCodec<T> {
  const collides = (texts: Texts): boolean =>
    texts.length === 1 && texts[0].replace(/^~+/, '') === word;

  return {
    parse(text, all) {
      if (!collides(all)) return codec.parse(text, all);
      return text === word ? create() : codec.parse(text.slice(1), [text.slice(1)]);
    },
    format(value) {
      if (isReserved(value)) return word;
      const formatted = codec.format(value);
      const texts = toTexts(formatted);
      return collides(texts) ? `~${texts[0]}` : formatted;
    },
  };
}
