import type {Product} from './product';

/** The fields of a product that can be edited in a table's cell. */
export const CELL_FIELDS = ['price', 'stock'] as const;

export type CellField = (typeof CELL_FIELDS)[number];

/** What the price list needs of a product. All 10,000 are sent at once, so it is little. */
export type Price = Pick<Product, 'id' | 'version' | 'sku' | 'name' | CellField>;

export function toPrice({id, version, sku, name, price, stock}: Price): Price {
  return {id, version, sku, name, price, stock};
}
