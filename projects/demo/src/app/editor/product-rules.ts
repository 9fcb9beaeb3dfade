import {
  applyEach,
  maxLength,
  required,
  schema,
  type SchemaPath,
  validate,
} from '@angular/forms/signals';
import {DIMENSIONS, LIMITS, type ProductFields} from '../../model/product';

export const BLANK_PRODUCT: ProductFields = {
  name: '',
  kind: 'lamp',
  description: '',
  price: 50,
  stock: 0,
  size: {width: 30, depth: 30, height: 30},
  variants: [],
};

/** What the form can check. Whether a name is taken is for the server to say. */
export const productRules = schema<ProductFields>(product => {
  name(product.name);
  maxLength(product.description, LIMITS.description, {message: 'This is too long.'});
  wholeNumber(product.price, 1, LIMITS.price);
  wholeNumber(product.stock, 0, LIMITS.stock);
  for (const dimension of DIMENSIONS) wholeNumber(product.size[dimension], 1, LIMITS.length);
  applyEach(product.variants, variant => {
    name(variant.name);
    wholeNumber(variant.surcharge, 0, LIMITS.price);
  });
});

function name(path: SchemaPath<string>): void {
  const message = 'Enter a name.';
  required(path, {message});
  validate(path, ({value}) => (/^\s+$/.test(value()) ? {kind: 'blank', message} : undefined));
  maxLength(path, LIMITS.name, {message: 'This is too long.'});
}

/** An empty field gives `null`, which this refuses too. */
function wholeNumber(path: SchemaPath<number>, min: number, max: number): void {
  validate(path, ({value}) =>
    Number.isInteger(value()) && value() >= min && value() <= max
      ? undefined
      : {kind: 'range', message: `A whole number, ${min} to ${max}.`},
  );
}
