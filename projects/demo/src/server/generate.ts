import type {Category, Kind, Product, Review} from '../model/product';

const KINDS: readonly {kind: Kind; category: Category; topPrice: number}[] = [
  {kind: 'lamp', category: 'lighting', topPrice: 180},
  {kind: 'chair', category: 'seating', topPrice: 420},
  {kind: 'kettle', category: 'kitchen', topPrice: 120},
  {kind: 'cabinet', category: 'storage', topPrice: 500},
  {kind: 'vase', category: 'decor', topPrice: 90},
  {kind: 'table', category: 'tables', topPrice: 480},
  {kind: 'pendant', category: 'lighting', topPrice: 260},
  {kind: 'mug', category: 'kitchen', topPrice: 30},
  {kind: 'shelf', category: 'storage', topPrice: 320},
  {kind: 'stool', category: 'seating', topPrice: 160},
  {kind: 'clock', category: 'decor', topPrice: 110},
  {kind: 'desk', category: 'tables', topPrice: 500},
];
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
    const {kind, category, topPrice} = KINDS[index % KINDS.length];
    const [colour, hue] = HUES[random(HUES.length)];
    const unused = designs[index % KINDS.length];
    const [{series, style, finish}] = unused.splice(random(unused.length), 1);
    return {
      id,
      version,
      sku: `${category.slice(0, 3).toUpperCase()}-${String(id).padStart(4, '0')}`,
      name: `${series} ${style} ${finish} ${kind}`,
      description: `The ${style} ${kind} of the ${series} series. ${CLAIMS[random(CLAIMS.length)]}`,
      price: topPrice - random(topPrice * 0.8),
      stock: random(5) ? 1 + random(60) : 0,
      category,
      kind,
      colour,
      hue,
      rating: (30 + random(21)) / 10,
      added: new Date(FIRST_DAY + random(730) * DAY_MS).toISOString().slice(0, 10),
    };
  });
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
