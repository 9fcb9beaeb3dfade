import type {ActivatedRouteSnapshot} from '@angular/router';
import type {Settings} from '../groups/settings';
import {type Changes, type Field, same, valueAfter, write} from '../values/field';
import type {Texts} from '../values/param-codec';

/** What one group wants the URL to say. */
export interface UrlChange {
  readonly page: ActivatedRouteSnapshot;
  readonly settings: Settings;
  readonly urlFields: readonly Field[];
  /** Values that the fields don't have yet, for a preview. */
  readonly unwritten: Changes | undefined;
  /** The fields whose value the URL does not have yet. */
  readonly changed: readonly Field[];
  /** It brings back remembered params, which is no step of the user's. */
  readonly restores: boolean;
}

/** What the URL is to hold for a field. A default is left out, unless `evenDefault` is set. */
export function textsFor({unwritten}: UrlChange, field: Field, evenDefault?: boolean): Texts {
  const value = valueAfter(unwritten, field);
  return evenDefault || !same(field, value, field.initial) ? write(field, value) : [];
}
