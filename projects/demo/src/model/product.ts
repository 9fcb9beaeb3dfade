export const CATEGORIES = ['lighting', 'seating', 'tables', 'storage', 'kitchen', 'decor'] as const;
export const SORTS = ['featured', 'cheapest', 'dearest', 'newest', 'rating', 'name'] as const;
export const PAGE_SIZE = 12;

/** What the forms and the API both accept. */
export const LIMITS = {search: 100, name: 60, description: 400, price: 500, stock: 999};

export type Category = (typeof CATEGORIES)[number];
export type Sort = (typeof SORTS)[number];
export type Kind =
  | 'lamp'
  | 'pendant'
  | 'chair'
  | 'stool'
  | 'table'
  | 'desk'
  | 'shelf'
  | 'cabinet'
  | 'kettle'
  | 'mug'
  | 'vase'
  | 'clock';

/** The part of a product that the edit form holds. */
export interface ProductFields {
  sku: string;
  name: string;
  description: string;
  price: number;
  stock: number;
}

export interface Product extends ProductFields {
  id: number;
  /** The catalogue's version at the product's last change. */
  version: number;
  category: Category;
  kind: Kind;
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
