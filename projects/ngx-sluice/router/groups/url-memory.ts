import type {Router} from '@angular/router';
import type {DataSource, ɵBindableSource} from 'ngx-sluice/core';
import {type Changes, type Field, Place, read, same, write} from '../values/field';
import type {RouteModel} from './route-model';
import {refusedFields} from './rules';
import type {RememberSettings, Values} from './settings';

/** Keeps a group's query params between visits, as a query string. */
export class UrlMemory {
  private readonly source: DataSource<string | undefined>;
  private readonly fields: Field[];
  /** The group's own writes that have yet to reach the URL. */
  private unsaved: [Field, unknown][] = [];

  constructor(
    private readonly model: RouteModel,
    {in: source, keys}: RememberSettings<Values>,
  ) {
    this.source =
      (source as ɵBindableSource<string | undefined>).ɵbind?.({
        initial: '',
        report: model.report,
        scope: model.group.scope,
      }) ?? source;
    this.fields = model.urlFields.filter(
      ({stateKey, place}) => place === Place.QUERY && (keys?.includes(stateKey) ?? true),
    );
  }

  /** The remembered values that differ from their default, and that a link could hold. */
  recall(): Changes {
    const values: Changes = new Map();
    this.model.group.guard(() => {
      // An earlier version of the application may have stored anything here.
      // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-conversion -- see above
      const query = new URLSearchParams(String(this.source.get() ?? ''));
      for (const field of this.fields) {
        const value = read(field, query.getAll(field.urlName), this.model.report);
        if (value !== undefined && !same(field, value, field.initial)) values.set(field, value);
      }
    });
    for (const field of refusedFields(this.model, values)) values.delete(field);
    return values;
  }

  noteWrite(changes: Changes): void {
    this.unsaved.push(...changes);
  }

  /** Call it when no write is under way. It saves the params, unless all those writes were undone. */
  settle(): void {
    const {fields, unsaved} = this;
    this.unsaved = [];
    const hasLasted = ([field, value]: [Field, unknown]): boolean =>
      fields.includes(field) && same(field, value, field.current);
    if (!unsaved.some(hasLasted)) return;

    this.model.group.guard(() => {
      const pairs = fields
        .filter(field => !same(field, field.current, field.initial))
        .flatMap(field => write(field, field.current).map(text => [field.urlName, text]));
      if (pairs.length) this.source.set(String(new URLSearchParams(pairs)));
      else this.source.remove();
    });
  }
}

/** Whether Back or Forward opened the present page, also if that loaded the document anew. */
export function openedFromHistory(router: Router): boolean {
  const navigation = router.currentNavigation() ?? router.lastSuccessfulNavigation();
  if (navigation?.previousNavigation) return navigation.trigger === 'popstate';
  // Test environments lack this method.
  const loads = (performance as Partial<Performance>).getEntriesByType?.('navigation');
  return (loads?.[0] as PerformanceNavigationTiming | undefined)?.type === 'back_forward';
}
