import {parseJson} from './json';
import {type ParamCodec, parseEach, splitAtCommas, type Texts, toTexts} from './param-codec';
import {reserve} from './reserve';

/** A list as a repeated key. */
export function repeatedKeyCodec<T>(item: ParamCodec<T>): ParamCodec<T[]> {
  return withEmptyList({
    parse: (_text, all) => parseList(item, all, text => [text]),
    format: list => formatItems(item, list),
  });
}

/** A list as one text with commas. Within an item, `~` goes before each comma and each `~`. */
export function commaListCodec<T>(item: ParamCodec<T>): ParamCodec<T[]> {
  return withEmptyList({
    parse: (_text, all) => parseList(item, all, splitEscaped),
    format: list =>
      formatItems(item, list)
        .map(text => text.replace(/[~,]/g, '~$&'))
        .join(),
  });
}

function withEmptyList<T>(codec: ParamCodec<T[]>): ParamCodec<T[]> {
  return reserve<T[]>(
    '',
    () => [],
    list => !list.length,
    codec,
  );
}

function formatItems<T>(codec: ParamCodec<T>, list: readonly T[]): Texts {
  return list.map(item => {
    const texts = toTexts(codec.format(item));
    // An item that its codec refuses could otherwise be read back as several.
    if (texts.length !== 1 || !parseEach(codec, texts)) {
      throw new TypeError('A list item must be one text that its codec reads.');
    }
    return texts[0];
  });
}

/** Reads each text in the list's own form. Only where that fails is another form tried. */
function parseList<T>(
  codec: ParamCodec<T>,
  all: Texts,
  splitOwnForm: (text: string) => Texts,
): T[] | undefined {
  const lists = all.map(text => {
    try {
      const items = parseEach(codec, splitOwnForm(text));
      if (items) return items;
    } catch {
      // A codec may refuse by throwing. If it is set up wrongly, it throws again below.
    }
    return parseEach(codec, splitOtherForm(text));
  });
  return lists.every(list => list !== undefined) ? lists.flat() : undefined;
}

/** The items of `[1,2]` or of `1, 2`. */
function splitOtherForm(text: string): Texts {
  if (!text.startsWith('[')) return splitAtCommas(text);
  const items = parseJson(text) as unknown[];
  return items.map(item => (typeof item === 'string' ? item : JSON.stringify(item)));
}

/** A `~` that escapes nothing stands for itself, so that a typed `a~b` needs no care. */
function splitEscaped(text: string): Texts {
  const items = [''];
  for (const [token, escaped] of text.matchAll(/~([~,])|./gs)) {
    if (token === ',') items.push('');
    else items[items.length - 1] += escaped || token;
  }
  return items;
}
