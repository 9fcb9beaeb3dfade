import type {Router} from '@angular/router';
import {type Field, read, same, write} from '../values/field';
import type {NavigationTracker} from '../writer/navigation-tracker';
import type {Changes, RouteModel} from './route-model';
import type {RememberSettings, Values} from './settings';

/** Keeps a group's query params between visits, as a query string. */
export class UrlMemory {
  /** The remembered fields with a write of the group's own that has not reached the URL. */
  readonly #unsaved = new Set<Field>();
  readonly #model: RouteModel;
  readonly #source: RememberSettings<Values>['in'];
  readonly #fields: Field[];

  constructor(model: RouteModel, {in: source, keys}: RememberSettings<Values>) {
    this.#model = model;
    this.#source = source;
    this.#fields = model.fields.filter(
      ({key, place, local}) => place === 'query' && !local && (keys?.includes(key) ?? true),
    );
  }

  /** The remembered values that differ from their default, and that a link could hold. */
  recall(): Changes {
    const model = this.#model;
    const values: Changes = new Map();
    try {
      // An earlier version of the application may have stored anything here.
      const text: unknown = this.#source.get();
      const query = new URLSearchParams(typeof text === 'string' ? text : '');
      for (const field of this.#fields) {
        const value = read(field, query.getAll(field.name), model.report);
        if (value !== undefined && !same(field, value, field.initial)) values.set(field, value);
      }
    } catch (error) {
      model.report(error);
    }
    for (const field of model.refused(values)) values.delete(field);
    return values;
  }

  /** Notes a write of the group's own. It is saved once the URL has it. */
  noteWrite(field: Field): void {
    if (this.#fields.includes(field)) this.#unsaved.add(field);
  }

  /**
   * Saves the params if a write of the group's own has arrived.
   * @param ended The fields that have no write under way.
   * @param reverted Those of them that took another value from the URL.
   */
  settle(ended: readonly Field[], reverted?: Changes): void {
    const arrived = ended.filter(field => this.#unsaved.delete(field) && !reverted?.has(field));
    if (!arrived.length) return;

    const {values, report} = this.#model;
    try {
      const pairs = this.#fields
        .filter(field => !same(field, values.get(field), field.initial))
        .flatMap(field => write(field, values.get(field)).map(text => [field.name, text]));
      if (pairs.length) this.#source.set(new URLSearchParams(pairs).toString());
      else this.#source.remove();
    } catch (error) {
      report(error);
    }
  }
}

/** Whether Back or Forward opened the present page, also if that loaded the document anew. */
export function openedFromHistory(router: Router, {cause}: NavigationTracker): boolean {
  const navigation = router.currentNavigation() ?? router.lastSuccessfulNavigation();
  if (cause === 'history' || navigation?.trigger === 'popstate') return true;
  if (navigation?.previousNavigation) return false;
  // Test environments lack this method.
  const loads = (performance as Partial<Performance>).getEntriesByType?.('navigation');
  return (loads?.[0] as PerformanceNavigationTiming | undefined)?.type === 'back_forward';
}
