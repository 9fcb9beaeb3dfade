import type {FieldState, FieldTree} from '@angular/forms/signals';
import {ɵisPlainObject} from 'ngx-sluice/core';

/** A field whose type is not known. */
export type AnyField = () => FieldState<unknown>;

/** The field of a key, which must have a value other than `undefined`. */
export function fieldOf(
  tree: FieldTree<Record<string, unknown>> | AnyField,
  key: string,
): AnyField {
  return (tree as unknown as Record<string, AnyField>)[key];
}

/** The state of a field, and of each field inside it. */
export function statesIn(field: AnyField): FieldState<unknown>[] {
  const state = field();
  const value = state.value();
  const keys = Array.isArray(value) || ɵisPlainObject(value) ? Object.keys(value) : [];
  const defined = keys.filter(key => (value as Record<string, unknown>)[key] !== undefined);
  return [state, ...defined.flatMap(key => statesIn(fieldOf(field, key)))];
}
