import fc from 'fast-check';
import {param, type ParamCodec, routeGroup} from 'ngx-sluice/router';
import {mountGroup} from '../test-support/app';

/** A value, and the texts that version 0.1 wrote for it. Bookmarks hold them. */
interface Written {
  value: unknown;
  texts: string[];
}

type Writer = fc.Arbitrary<Written>;

// The writers below describe version 0.1, and use none of today's code. Never change them.

const writer = <T>(values: fc.Arbitrary<T>, format: (value: T) => string): Writer =>
  values.map(value => ({value, texts: [format(value)]}));

/** Many of these look like what a lenient reader might take for something else. */
const text = fc.oneof(
  fc.string({unit: 'binary'}),
  fc.json({maxDepth: 1}),
  fc.string({unit: fc.constantFrom(',', '~', ' ', '[', ']', '"', '\\', '1', 'a'), maxLength: 5}),
  fc.constantFrom('null', '~null', 'NULL', '1,2', '[1,2]', '1.000', '1e999', '-0', '2026/3/5'),
  fc.constantFrom('9007199254740993', '[9007199254740993]', 'Infinity', '0x10', ' 1'),
);
const number = fc.oneof(
  fc.double({noNaN: true, noDefaultInfinity: true}),
  fc.bigInt(-(10n ** 22n), 10n ** 22n).map(Number),
  fc.integer().map(thousandths => thousandths / 1000),
);
const json = fc
  .oneof(fc.jsonValue({maxDepth: 2}), text, number, fc.array(fc.oneof(text, number)))
  .map(value => JSON.stringify(value))
  .filter(source => !source.includes('__proto__'))
  .map(source => JSON.parse(source) as unknown);

const formatNumber = (value: number) => (Object.is(value, -0) ? '-0' : String(value));
const pad = (value: number, length: number) => String(Math.abs(value)).padStart(length, '0');

function formatDay(date: Date): string {
  const year = date.getFullYear();
  const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
  return `${sign}${pad(year, sign ? 6 : 4)}-${pad(date.getMonth() + 1, 2)}-${pad(date.getDate(), 2)}`;
}

/** Under a default of `null`, a string had no quotes unless it would have been read as JSON. */
function formatAny(value: unknown): string {
  if (typeof value !== 'string') return JSON.stringify(value);
  try {
    const parsed: unknown = JSON.parse(value);
    return typeof parsed === 'number' && String(parsed) !== value ? value : JSON.stringify(value);
  } catch {
    return value;
  }
}

/** A lone text that is `word`, after any number of `~`, got one more `~`. */
const escape = (word: string, texts: string[]) =>
  texts.length === 1 && new RegExp(`^~*${word}$`).test(texts[0]) ? [`~${texts[0]}`] : texts;

const arrayOf = (item: Writer): Writer =>
  fc.array(item, {maxLength: 3}).map(items => {
    const texts = items.flatMap(written => written.texts);
    return {value: items.map(({value}) => value), texts: texts.length ? escape('', texts) : ['']};
  });

const nullOr = (other: Writer): Writer =>
  fc
    .option(other)
    .map(written =>
      written && written.value !== null
        ? {value: written.value, texts: escape('null', written.texts)}
        : {value: null, texts: ['null']},
    );

const CHOICES = ['a', 'A', ' a', 'b', 'a,b', '["a"]', '', 50, '50 ', true, 'TRUE'];
const strings = writer(text, String);
const numbers = writer(number, formatNumber);
const booleans = writer(fc.boolean(), String);
const moments = writer(fc.date({noInvalidDate: true}), date => date.toISOString());
const days = writer(
  fc
    .date({min: new Date('-002000-01-01'), max: new Date('+012000-01-01'), noInvalidDate: true})
    .map(date => new Date(date.setHours(0, 0, 0, 0))),
  formatDay,
);

const CODECS: [string, ParamCodec<unknown>, Writer][] = [
  ['string', param.string, strings],
  ['number', param.number, numbers],
  ['integer', param.integer, writer(fc.maxSafeInteger(), formatNumber)],
  ['boolean', param.boolean, booleans],
  ['date', param.date, days],
  ['dateTime', param.dateTime, moments],
  ['oneOf', param.oneOf(CHOICES), writer(fc.constantFrom(...CHOICES), String)],
  ['json', param.json(), writer(json, JSON.stringify)],
  [
    'checked',
    param.checked(param.string, value => value.length < 4),
    strings.filter(({texts}) => texts[0].length < 4),
  ],
];

async function expectSameAsReleased(
  released: Writer,
  initial: unknown,
  codec?: ParamCodec<unknown>,
) {
  const {group, navigate} = await mountGroup(() =>
    routeGroup({initialQueryParams: {v: initial}, codecs: {v: codec}}),
  );
  await fc.assert(
    fc.asyncProperty(released, async ({value, texts}) => {
      await navigate(`/?${texts.map(one => `v=${encodeURIComponent(one)}`).join('&')}`);
      expect([group.queryParams().v, group.invalidParams()]).toEqual([value, []]);
    }),
    {seed: 15, numRuns: Number(process.env.MODEL_RUNS ?? 80)},
  );
}

describe('a URL that version 0.1 wrote reads the same', () => {
  it.each<[unknown, Writer]>([
    ['', strings],
    [0, numbers],
    [false, booleans],
    [new Date(0), moments],
    [[], writer(fc.array(json), JSON.stringify)],
    [[1], writer(fc.array(json), JSON.stringify)],
    [{}, writer(fc.record({a: json, b: text}), JSON.stringify)],
    [null, writer(json, formatAny)],
    [undefined, writer(fc.oneof(json, text), formatAny)],
  ])('without a codec, under the default %j', (initial, released) =>
    expectSameAsReleased(released, initial),
  );

  describe.each(CODECS)('under param.%s', (_, codec, released) => {
    it('alone', () => expectSameAsReleased(released, null, codec));

    it('in an array', () => expectSameAsReleased(arrayOf(released), null, param.array(codec)));

    it('as a nullable item of a nullable array', () =>
      expectSameAsReleased(
        nullOr(arrayOf(nullOr(released))),
        null,
        param.nullable(param.array(param.nullable(codec))),
      ));
  });
});
