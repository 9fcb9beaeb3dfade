import * as z from 'zod';
import {CATEGORIES, LIMITS, SORTS} from '../model/product';

const wholeNumber = z
  .string()
  .regex(/^\d{1,15}$/, 'Expected a whole number')
  .transform(Number);

export const listQuery = z.strictObject({
  search: z.string().max(LIMITS.search).default(''),
  category: z.enum(CATEGORIES).optional(),
  minPrice: wholeNumber.default(0),
  maxPrice: wholeNumber.default(LIMITS.price),
  inStock: z.stringbool().default(false),
  since: z.iso.date().optional(),
  sort: z.enum(SORTS).default('featured'),
  page: wholeNumber.pipe(z.number().min(1)).default(1),
});

export type ListQuery = z.output<typeof listQuery>;

export const productFields = z.strictObject({
  sku: z.string(),
  name: z.string().trim().min(1).max(LIMITS.name),
  description: z.string().max(LIMITS.description),
  price: z.int().min(1).max(LIMITS.price),
  stock: z.int().min(0).max(LIMITS.stock),
});

export const simulationHeaders = z.object({
  'x-latency': wholeNumber.pipe(z.number().max(10_000)).default(0),
  'x-fail': z.stringbool().default(false),
});
