/** The fields of a product that the inventory can be sorted by. */
export const SORT_FIELDS = [
  'sku',
  'name',
  'category',
  'added',
  'price',
  'rating',
  'stock',
] as const;
export const DIRECTIONS = ['asc', 'desc'] as const;
export const PAGE_SIZES = [5, 10, 25, 50] as const;
/** The choices for what counts as running low. */
export const LOW_STOCKS = [0, 5, 10] as const;
/** How long a deletion can be undone. */
export const UNDO_MS = 8000;

export type SortField = (typeof SORT_FIELDS)[number];
export type Direction = (typeof DIRECTIONS)[number];
