import type {ProductFields} from '../model/product';
import type {Inventory} from './inventory';

/** Messages by path, for fields that have the right shape but clash with others. */
export function findFaults(
  inventory: Inventory,
  {name, variants}: ProductFields,
  id?: number,
): Record<string, string> {
  const faults: Record<string, string> = {};
  const namesake = inventory.named(name);
  if (namesake && namesake.id !== id) faults.name = `${namesake.sku} has this name already.`;

  const names = variants.map(variant => variant.name.toLowerCase());
  for (const [index, each] of names.entries()) {
    if (names.indexOf(each) < index)
      faults[`variants.${index}.name`] = 'Another variant has this name.';
  }
  return faults;
}
