import {CATEGORY_OF, type Kind, KINDS, type Product, type Review} from '../model/product';

const TYPICAL: Record<Kind, [topPrice: number, width: number, depth: number, height: number]> = {
  lamp: [180, 24, 24, 45],
  chair: [420, 46, 50, 82],
  kettle: [120, 22, 16, 24],
  cabinet: [500, 90, 42, 75],
  vase: [90, 14, 14, 28],
  table: [480, 160, 85, 74],
  pendant: [260, 38, 38, 25],
  mug: [30, 12, 9, 10],
  shelf: [320, 80, 30, 180],
  stool: [160, 35, 35, 62],
  clock: [110, 30, 5, 30],
  desk: [500, 120, 60, 74],
};
const SERIES = 'Alder Brook Cove Delta Eddy Fjord Glen Harbour Inlet Lagoon Marsh Weir'.split(' ');
const STYLES = 'classic compact everyday grand modern nordic slim studio'.split(' ');
const FINISHES = 'brushed fluted gloss lacquered matt ribbed satin speckled waxed'.split(' ');
const HUES = Object.entries({
  Terracotta: 40,
  Mustard: 90,
  Moss: 135,
  Teal: 190,
  Denim: 250,
  Plum: 320,
  Rose: 5,
});
const CLAIMS = [
  'Made in small batches and finished by hand.',
  'Built to be repaired, with spare parts kept for ten years.',
  'Its finish wipes clean and hides the odd knock.',
  'Arrives ready to use, in packaging without plastic.',
];
const VERDICTS = [
  ['Smaller than it looks in the picture.', 'Does the job, though the finish is uneven.'],
  ['Good value, and it came a day early.', 'Solid. The colour is a shade darker in daylight.'],
  ['Liked it so much that we ordered a second.', 'A year on, it still looks new.'],
];
const FIRST_DAY = Date.UTC(2024, 0, 1);
const DAY_MS = 86_400_000;

/** The same products on every start, so that links and tests keep their meaning. */
export function generateProducts(version = 1): Product[] {
  const random = seeded(2024);
  // Each kind draws from its own 864 designs and puts none back, so no two names are the same.
  const designs = KINDS.map(() =>
    SERIES.flatMap(series =>
      STYLES.flatMap(style => FINISHES.map(finish => ({series, style, finish}))),
    ),
  );
  return Array.from({length: 10_000}, (_, index) => {
    const id = index + 1;
    const kind = KINDS[index % KINDS.length];
    const [topPrice, width, depth, height] = TYPICAL[kind];
    const [colour, hue] = HUES[random(HUES.length)];
    const unused = designs[index % KINDS.length];
    const [{series, style, finish}] = unused.splice(random(unused.length), 1);
    return {
      id,
      version,
      sku: skuOf(kind, id),
      name: `${series} ${style} ${finish} ${kind}`,
      description: `The ${style} ${kind} of the ${series} series. ${CLAIMS[random(CLAIMS.length)]}`,
      price: topPrice - random(topPrice * 0.8),
      stock: random(5) ? 1 + random(60) : 0,
      size: {width, depth, height},
      variants: [
        {id: 1, name: 'Standard', surcharge: 0},
        {id: 2, name: 'Gift-wrapped', surcharge: 5},
      ],
      category: CATEGORY_OF[kind],
      kind,
      colour,
      hue,
      rating: (30 + random(21)) / 10,
      added: new Date(FIRST_DAY + random(730) * DAY_MS).toISOString().slice(0, 10),
    };
  });
}

export function skuOf(kind: Kind, id: number): string {
  return `${CATEGORY_OF[kind].slice(0, 3).toUpperCase()}-${String(id).padStart(4, '0')}`;
}

export function generateReviews(productId: number): Review[] {
  const random = seeded(productId);
  const verdicts = VERDICTS.flatMap((texts, grade) =>
    texts.map(text => ({stars: 3 + grade, text})),
  );
  return verdicts
    .map((verdict, index) => ({id: index + 1, ...verdict}))
    .filter(() => random(2))
    .reverse();
}

/** Gives whole numbers below a bound, from a linear congruential sequence. */
function seeded(seed: number): (bound: number) => number {
  let state = Math.imul(seed, 2_654_435_761);
  return bound => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}
