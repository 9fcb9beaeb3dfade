import {inject, signal, untracked} from '@angular/core';
import {ActivatedRoute, type ActivatedRouteSnapshot, type UrlTree} from '@angular/router';
import {ɵequals} from 'ngx-sluice/core';
import {merge, type Subscription} from 'rxjs';
import {type Field, read, same, write} from '../values/field';
import {type Texts, toTexts} from '../values/param-codec';
import {buildUrl, type UrlChange} from '../writer/build-url';
import {findSegment, readPathParam, routesBelow} from '../writer/path-params';
import {URL_WRITER, type UrlClient} from '../writer/url-writer';
import type {Changes, RouteModel} from './route-model';
import type {InvalidParam} from './settings';

interface Reading {
  readonly texts: Texts;
  readonly value: unknown;
  readonly unreadable: boolean;
}

/** Keeps one group's model in step with the URL, for as long as its page is shown. */
export class UrlBinding implements UrlClient {
  readonly invalidParams = signal<readonly InvalidParam[]>([], {equal: ɵequals});
  readonly report: (error: unknown) => void;
  readonly #writer = inject(URL_WRITER);
  readonly #route = inject(ActivatedRoute);
  readonly #model: RouteModel;
  readonly #fields: Field[];
  readonly #subscription: Subscription;
  /** What the URL said when it was last read, and the page that it was read on. */
  readonly #inUrl = new Map<Field, Reading>();
  #page: ActivatedRouteSnapshot;

  constructor(model: RouteModel) {
    const route = this.#route;
    this.#model = model;
    this.report = model.report;
    this.#fields = [...model.values.keys()].filter(({local}) => !local);
    this.#page = route.snapshot;
    this.#writer.clients.add(this);
    // These emit now, and in a navigation before child pages are created, which may read our states.
    this.#subscription = merge(route.params, route.queryParams, route.fragment).subscribe(() =>
      untracked(() => this.sync()),
    );
  }

  /** False for a page that a `RouteReuseStrategy` has put aside. */
  get #shown(): boolean {
    return this.#route.snapshot.root === this.#writer.router.routerState.root.snapshot;
  }

  sync(repeatedEntry = false): void {
    const writer = this.#writer;
    if (!this.#shown) return this.#dropDrafts();

    const page = this.#route.snapshot;
    const arrived = repeatedEntry || page !== this.#page;
    const overruled = arrived && (writer.cause === 'history' || isAnotherPage(this.#page, page));
    this.#page = page;
    if (overruled) this.#dropDrafts();

    const url = writer.url();
    const invalid: InvalidParam[] = [];
    const changes: Changes = new Map();
    let outsideWins = overruled;

    for (const field of this.#fields) {
      const before = this.#inUrl.get(field)?.value;
      const {texts, value, unreadable} = this.#read(field, textsIn(url, page, field));
      if (unreadable) invalid.push({key: field.key, text: texts.join()});
      if (arrived && writer.cause !== 'ours' && !same(field, value, before)) {
        writer.drop(field);
        outsideWins = true;
      }
      if (!writer.hasDraft(field) && !same(field, value, this.#model.values.get(field))) {
        changes.set(field, value);
      }
    }
    this.invalidParams.set(invalid);
    this.#model.commit(changes, outsideWins ? this.#fields : []);
  }

  accepts(field: Field, value: unknown): boolean {
    if (field.place !== 'path') return true;
    const texts = write(field, value);
    // A browser resolves `.` and `..` in a path, however they are encoded.
    if (texts.length > 1 || /^\.\.?$/.test(texts.join())) return false;
    if (this.#model.settings.segments) return true;
    const found = findSegment(this.#route.snapshot, field.name);
    return !!found && (found.matrix || !!texts.join());
  }

  write(field: Field): void {
    if (this.#shown) this.#writer.write(this, field);
  }

  describe(fields: Field[], values = this.#model.values): UrlChange | undefined {
    const changed = fields.filter(
      field => !same(field, values.get(field), this.#inUrl.get(field)?.value),
    );
    if (!changed.length) return undefined;
    return {
      page: this.#route.snapshot,
      settings: this.#model.settings,
      values: new Map(this.#fields.map(field => [field, values.get(field)])),
      changed,
    };
  }

  /** The URL that the changes would lead to. It tracks the present URL. */
  preview(changes: Changes): UrlTree {
    const writer = this.#writer;
    writer.revision();
    const change = this.describe(this.#fields, new Map([...this.#model.values, ...changes]));
    return buildUrl(writer.router, writer.url(), change ? [change] : []);
  }

  unsubscribe(): void {
    this.#subscription.unsubscribe();
    this.#writer.clients.delete(this);
    this.#dropDrafts();
  }

  #read(field: Field, texts: Texts): Reading {
    const last = this.#inUrl.get(field);
    if (last && ɵequals(last.texts, texts)) return last;

    const value = read(field, texts, this.report);
    const unreadable = value === undefined && texts.length > 0;
    const reading = {texts, value: unreadable ? field.initial : value, unreadable};
    this.#inUrl.set(field, reading);
    return reading;
  }

  #dropDrafts(): void {
    for (const field of this.#fields) this.#writer.drop(field);
  }
}

function textsIn(url: UrlTree, page: ActivatedRouteSnapshot, {place, name}: Field): Texts {
  if (place === 'path') return toTexts(readPathParam(page, name));
  if (place === 'fragment') return url.fragment ? [url.fragment] : [];
  return url.queryParamMap.getAll(name);
}

/** A group outside all routes is never destroyed, so its page is the innermost route. */
function isAnotherPage(before: ActivatedRouteSnapshot, after: ActivatedRouteSnapshot): boolean {
  if (before.parent) return false;
  const page = routesBelow(before).at(-1);
  return !!page && page.routeConfig !== routesBelow(after).at(-1)?.routeConfig;
}
