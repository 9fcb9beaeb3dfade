export const CATEGORIES = ['lighting', 'seating', 'tables', 'storage', 'kitchen', 'decor'] as const;
export const SORTS = ['featured', 'cheapest', 'dearest', 'newest', 'rating', 'name'] as const;
export const PAGE_SIZE = 12;
export const DIMENSIONS = ['width', 'depth', 'height'] as const;

export const CATEGORY_OF = {
  lamp: 'lighting',
  chair: 'seating',
  kettle: 'kitchen',
  cabinet: 'storage',
  vase: 'decor',
  table: 'tables',
  pendant: 'lighting',
  mug: 'kitchen',
  shelf: 'storage',
  stool: 'seating',
  clock: 'decor',
  desk: 'tables',
} as const;
export const KINDS = Object.keys(CATEGORY_OF) as Kind[];

/** What the forms and the API both accept. */
export const LIMITS = {
  search: 100,
  name: 60,
  description: 400,
  price: 500,
  stock: 999,
  length: 300,
};

export type Category = (typeof CATEGORIES)[number];
export type Sort = (typeof SORTS)[number];
export type Kind = keyof typeof CATEGORY_OF;

export interface Variant {
  /** The server gives a new one its id. */
  id?: number;
  name: string;
  /** What it costs on top of the product's price. */
  surcharge: number;
}

/** The part of a product that the edit form holds. */
export interface ProductFields {
  name: string;
  kind: Kind;
  description: string;
  price: number;
  stock: number;
  /** In centimetres. */
  size: Record<(typeof DIMENSIONS)[number], number>;
  variants: Variant[];
}

export interface Product extends ProductFields {
  id: number;
  /** The catalogue's version at the product's last change. */
  version: number;
  sku: string;
  category: Category;
  colour: string;
  hue: number;
  rating: number;
  /** A calendar day, as `YYYY-MM-DD`. */
  added: string;
}

export interface ProductDetails extends Product {
  previousId: number | null;
  nextId: number | null;
}

export interface ProductPage {
  items: Product[];
  total: number;
  page: number;
  pages: number;
}

export interface Review {
  id: number;
  stars: number;
  text: string;
}

export interface ReviewPage {
  items: Review[];
  /** The `before` of the next page, or `null` on the last. */
  nextBefore: number | null;
}

export interface CategorySummary {
  category: Category;
  products: number;
  inStock: number;
  sample: Product;
}
