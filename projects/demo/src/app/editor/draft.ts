import * as z from 'zod/mini';
import type {ProductFields} from '../../model/product';

/** Checks the shape of a stored draft, not its validity: half-finished input is worth keeping. */
export const draftSchema = z.object({
  sku: z.string(),
  name: z.string(),
  description: z.string(),
  price: z.nullable(z.number()),
  stock: z.nullable(z.number()),
});

export type Draft = z.infer<typeof draftSchema>;

export const BLANK_DRAFT: Draft = {sku: '', name: '', description: '', price: null, stock: null};

export function draftOf({sku, name, description, price, stock}: ProductFields): Draft {
  return {sku, name, description, price, stock};
}

/** Until the product has loaded, any stored draft counts as edited. */
export function isEdited(draft: Draft, product: Draft = BLANK_DRAFT): boolean {
  return (Object.keys(draft) as (keyof Draft)[]).some(key => draft[key] !== product[key]);
}
