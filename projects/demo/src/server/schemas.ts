import * as z from 'zod';
import {DIRECTIONS, PAGE_SIZES, SORT_FIELDS} from '../model/inventory';
import {CATEGORIES, KINDS, LIMITS, SORTS} from '../model/product';

const wholeNumber = z
  .string()
  .regex(/^\d{1,15}$/, 'Expected a whole number')
  .transform(Number);

const search = z.string().max(LIMITS.search).default('');
const page = wholeNumber.pipe(z.number().min(1)).default(1);

export const listQuery = z.strictObject({
  search,
  category: z.enum(CATEGORIES).optional(),
  minPrice: wholeNumber.default(0),
  maxPrice: wholeNumber.default(LIMITS.price),
  inStock: z.stringbool().default(false),
  since: z.iso.date().optional(),
  sort: z.enum(SORTS).default('featured'),
  page,
});

export type ListQuery = z.output<typeof listQuery>;

export const inventoryQuery = z
  .strictObject({
    search,
    // Express gives a key that appears once as a string, and a repeated one as an array.
    categories: z.preprocess(given => [given].flat(), z.array(z.enum(CATEGORIES))).default([]),
    from: z.iso.date().optional(),
    to: z.iso.date().optional(),
    maxStock: wholeNumber.default(LIMITS.stock),
    sort: z.enum(SORT_FIELDS).default('name'),
    direction: z.enum(DIRECTIONS).default('asc'),
    page,
    size: wholeNumber.pipe(z.literal(PAGE_SIZES)).default(10),
  })
  .refine(({from, to}) => !from || !to || from <= to, {
    path: ['to'],
    error: 'Must not be before from',
  });

export type InventoryQuery = z.output<typeof inventoryQuery>;

export const reviewsQuery = z.strictObject({before: wholeNumber.optional()});

const name = z.string().trim().min(1).max(LIMITS.name);
const length = z.int().min(1).max(LIMITS.length);

const variant = z.strictObject({
  id: z.int().optional(),
  name,
  surcharge: z.int().min(0).max(LIMITS.price),
});

export const productFields = z.strictObject({
  name,
  kind: z.enum(KINDS),
  description: z.string().max(LIMITS.description),
  price: z.int().min(1).max(LIMITS.price),
  stock: z.int().min(0).max(LIMITS.stock),
  size: z.strictObject({width: length, depth: length, height: length}),
  variants: z.array(variant).refine(rows => {
    const ids = rows.flatMap(({id}) => id ?? []);
    return new Set(ids).size === ids.length;
  }, 'Must not have an id twice'),
});

/** `version` is that of the product which the fields were made from. */
export const productChange = productFields.extend({version: z.int()});

export const cellChange = productFields
  .pick({price: true, stock: true})
  .partial()
  .refine(fields => Object.keys(fields).length > 0, 'Expected a price or a stock');

export const deletion = z.strictObject({ids: z.array(z.int()).min(1)});

export const autoEditChange = z.strictObject({autoEdit: z.boolean()});

export const simulationHeaders = z.object({
  'x-latency': wholeNumber.pipe(z.number().max(10_000)).default(0),
  'x-fail': z.stringbool().default(false),
});
