import {Subject} from 'rxjs';
import type {ProductChange} from '../model/events';
import {type Price, toPrice} from '../model/price';
import {
  CATEGORIES,
  CATEGORY_OF,
  type CategorySummary,
  PAGE_SIZE,
  type Product,
  type ProductDetails,
  type ProductFields,
  type ProductPage,
  type Sort,
} from '../model/product';
import {generateProducts, skuOf} from './generate';
import type {InventoryQuery, ListQuery} from './schemas';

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
  readonly changes = new Subject<ProductChange>();
  readonly #products: Map<number, Product>;
  /** Products and variants take their new ids from one series, so none is used twice. */
  #lastId: number;

  /** `version` goes up by one with each change, of whichever product. */
  constructor(public version = 1) {
    this.#products = new Map(generateProducts(version).map(product => [product.id, product]));
    this.#lastId = this.#products.size;
  }

  list(query: ListQuery): ProductPage {
    const found = [...this.#products.values()].filter(matching(query)).sort(ORDER[query.sort]);
    return paginate(found, query.page, PAGE_SIZE);
  }

  /** Sorting is stable, so products that tie stay in the order of their ids on every page. */
  table(query: InventoryQuery): ProductPage {
    const {sort, direction, page, size} = query;
    const sign = direction === 'asc' ? 1 : -1;
    const found = [...this.#products.values()]
      .filter(matchingRow(query))
      .sort((a, b) => sign * compare(a[sort], b[sort]));
    return paginate(found, page, size);
  }

  prices(): Price[] {
    return [...this.#products.values()].sort(ORDER.name).map(toPrice);
  }

  find(id: number): ProductDetails | undefined {
    const product = this.#products.get(id);
    if (!product) return undefined;
    // Deleted products leave gaps between the ids.
    const ids = [...this.#products.keys()];
    const index = ids.indexOf(id);
    return {...product, previousId: ids[index - 1] ?? null, nextId: ids[index + 1] ?? null};
  }

  /** The product that has this name, in whatever case. */
  named(name: string): Product | undefined {
    const wanted = name.toLowerCase();
    return [...this.#products.values()].find(product => product.name.toLowerCase() === wanted);
  }

  /** Returns the new product's id. */
  create(fields: ProductFields): number {
    const id = ++this.#lastId;
    const added = new Date().toISOString().slice(0, 10);
    const sku = skuOf(fields.kind, id);
    this.#store('created', {...fields, id, sku, added, colour: 'Teal', hue: 190, rating: 0});
    return id;
  }

  update(id: number, fields: Partial<ProductFields>): void {
    const before = this.#products.get(id);
    if (before) this.#store('changed', {...before, ...fields});
  }

  delete(id: number): void {
    if (this.#products.delete(id))
      this.changes.next({type: 'deleted', version: ++this.version, id});
  }

  /** The products of the same kind that are nearest in price. */
  similar({id, kind, price}: Product): Product[] {
    return [...this.#products.values()]
      .filter(other => other.kind === kind && other.id !== id)
      .sort((a, b) => Math.abs(a.price - price) - Math.abs(b.price - price))
      .slice(0, 4);
  }

  /** Leaves out a category whose products have all been deleted, since it has no sample. */
  summarize(): CategorySummary[] {
    return CATEGORIES.map(category => {
      const products = [...this.#products.values()].filter(other => other.category === category);
      const inStock = products.filter(product => product.stock > 0).length;
      return {category, products: products.length, inStock, sample: products[0]};
    }).filter(({products}) => products > 0);
  }

  #store(type: 'created' | 'changed', fields: Omit<Product, 'category' | 'version'>): void {
    const product: Product = {
      ...fields,
      variants: fields.variants.map(variant => ({...variant, id: variant.id ?? ++this.#lastId})),
      category: CATEGORY_OF[fields.kind],
      version: ++this.version,
    };
    this.#products.set(product.id, product);
    this.changes.next({type, version: this.version, product});
  }
}

function paginate(found: Product[], page: number, size: number): ProductPage {
  return {
    items: found.slice((page - 1) * size, page * size),
    total: found.length,
    page,
    pages: Math.ceil(found.length / size),
  };
}

function compare(a: string | number, b: string | number): number {
  return typeof a === 'string' ? collator.compare(a, String(b)) : a - Number(b);
}

function matching(query: ListQuery): (product: Product) => boolean {
  const {category, minPrice, maxPrice, inStock, since = ''} = query;
  const hasWords = matchingSearch(query.search);
  return product =>
    (!category || product.category === category) &&
    product.price >= minPrice &&
    product.price <= maxPrice &&
    (!inStock || product.stock > 0) &&
    product.added >= since &&
    hasWords(product);
}

function matchingRow(query: InventoryQuery): (product: Product) => boolean {
  const {categories, from, to, maxStock} = query;
  const hasWords = matchingSearch(query.search);
  return product =>
    (!categories.length || categories.includes(product.category)) &&
    (!from || product.added >= from) &&
    (!to || product.added <= to) &&
    product.stock <= maxStock &&
    hasWords(product);
}

function matchingSearch(search: string): (product: Product) => boolean {
  const words = search.toLowerCase().match(/\S+/g) ?? [];
  return ({name, colour, sku}) =>
    words.every(word => `${name} ${colour} ${sku}`.toLowerCase().includes(word));
}
