import type {DataSource} from 'ngx-sluice';
import {sessionStoragePart} from 'ngx-sluice/storage';
import * as z from 'zod/mini';

const earlierDraft = z.object({
  name: z.string(),
  description: z.string(),
  price: z.nullable(z.number()),
  stock: z.nullable(z.number()),
});

/** Where a product's unsaved work is kept. Each tab has its own. */
export function keptDraft(id: number | undefined): DataSource<string | undefined> {
  const kept = sessionStoragePart(`product-draft:${id ?? 'new'}`);
  const earlier = sessionStoragePart(`draft:${id}`, {schema: z.optional(earlierDraft)});
  const value = earlier.get();
  if (value) {
    // An earlier release kept the values alone, so each that differs from the product is a conflict.
    const base = {name: '', description: '', price: null, stock: null};
    kept.set(JSON.stringify({draft: 1, base, value, conflicts: []}));
    earlier.remove();
  }
  return kept;
}
