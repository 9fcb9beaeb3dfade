import {
  CATEGORIES,
  type CategorySummary,
  PAGE_SIZE,
  type Product,
  type ProductDetails,
  type ProductFields,
  type ProductPage,
  type Sort,
} from '../model/product';
import {generateProducts} from './generate';
import type {ListQuery} from './schemas';

const collator = new Intl.Collator('en');

const ORDER: Record<Sort, (a: Product, b: Product) => number> = {
  featured: (a, b) => a.id - b.id,
  cheapest: (a, b) => a.price - b.price,
  dearest: (a, b) => b.price - a.price,
  newest: (a, b) => collator.compare(b.added, a.added),
  rating: (a, b) => b.rating - a.rating,
  name: (a, b) => collator.compare(a.name, b.name),
};

/** The products, in memory. Edits last until the server stops. */
export class Inventory {
  readonly #products = new Map(generateProducts().map(product => [product.id, product]));

  list(query: ListQuery): ProductPage {
    const {page, sort} = query;
    const found = [...this.#products.values()].filter(matching(query)).sort(ORDER[sort]);
    return {
      items: found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
      total: found.length,
      page,
      pages: Math.ceil(found.length / PAGE_SIZE),
    };
  }

  find(id: number): ProductDetails | undefined {
    const product = this.#products.get(id);
    const neighbour = (step: number): number | null => this.#products.get(id + step)?.id ?? null;
    return product && {...product, previousId: neighbour(-1), nextId: neighbour(1)};
  }

  update(id: number, fields: ProductFields): void {
    const product = this.#products.get(id);
    if (product) Object.assign(product, fields);
  }

  /** The products of the same kind that are nearest in price. */
  similar({id, kind, price}: Product): Product[] {
    return [...this.#products.values()]
      .filter(other => other.kind === kind && other.id !== id)
      .sort((a, b) => Math.abs(a.price - price) - Math.abs(b.price - price))
      .slice(0, 4);
  }

  summarize(): CategorySummary[] {
    return CATEGORIES.map(category => {
      const products = [...this.#products.values()].filter(other => other.category === category);
      const inStock = products.filter(product => product.stock > 0).length;
      return {category, products: products.length, inStock, sample: products[0]};
    });
  }
}

function matching(query: ListQuery): (product: Product) => boolean {
  const {category, minPrice, maxPrice, inStock, since = ''} = query;
  const words = query.search.toLowerCase().match(/\S+/g) ?? [];
  return product =>
    (!category || product.category === category) &&
    product.price >= minPrice &&
    product.price <= maxPrice &&
    (!inStock || product.stock > 0) &&
    product.added >= since &&
    words.every(word =>
      `${product.name} ${product.colour} ${product.sku}`.toLowerCase().includes(word),
    );
}
