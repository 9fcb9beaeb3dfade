import type {DataSource, ɵBindableSource} from 'ngx-sluice/core';
import {type Changes, type Field, Place, read, same, write} from '../values/field';
import type {RouteModel} from './route-model';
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

  /** The remembered values that differ from their default. */
  recall(): Changes {
    // An earlier version of the application may have stored anything here.
    const stored: unknown = this.model.group.guard(() => this.source.get());
    return readQueryString(this.model, this.fields, typeof stored === 'string' ? stored : '');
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

/** The readable values that a query string has for these fields, if they differ from their default. */
export function readQueryString(model: RouteModel, fields: Field[], text: string): Changes {
  const query = new URLSearchParams(text);
  const values: Changes = new Map();
  for (const field of fields) {
    const value = read(field, query.getAll(field.urlName), model.report);
    if (value !== undefined && !same(field, value, field.initial)) values.set(field, value);
  }
  return values;
}
