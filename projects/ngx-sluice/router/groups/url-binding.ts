import {inject, untracked} from '@angular/core';
import type {UrlTree} from '@angular/router';
import {type Changes, type Field, Place, same, valueAfter, write} from '../values/field';
import {Cause} from '../writer/navigation-tracker';
import {findSegment} from '../writer/path-params';
import type {UrlChange} from '../writer/url-change';
import {URL_WRITER, type UrlClient} from '../writer/url-writer';
import {droppedQuery, injectLoadedAddress, openedFromHistory} from './first-visit';
import type {ModelUrl, RouteModel} from './route-model';
import {refusedFields} from './rules';
import {readQueryString, UrlMemory} from './url-memory';
import {type Address, Move, UrlPage} from './url-page';
import {UrlReader} from './url-reader';

/** Keeps one group's model in step with the URL, for as long as its page is shown. */
export class UrlBinding implements UrlClient, ModelUrl {
  private readonly writer = inject(URL_WRITER);
  private readonly page = new UrlPage(() => this.syncIfBehind());
  private readonly reader = new UrlReader(this.model);
  private readonly memory: UrlMemory | undefined;
  private readonly loadedAddress = injectLoadedAddress();
  /** The rules or validators refused some of the params that were last brought back. */
  private hasRefusedRestore = false;
  /** Where the page was when the binding last looked. */
  private address: Address = this.page.address();

  constructor(readonly model: RouteModel) {
    const {remember} = model.settings;
    this.memory = remember && new UrlMemory(model, remember);
    this.writer.clients.add(this);
    // This reads the URL. Another group may also have taken one of our keys for a spelling of its own.
    for (const client of this.writer.clients) client.refresh();
    this.restore();
  }

  refresh(): void {
    if (this.reader.isCertain) return;
    this.read();
    this.show(false);
  }

  reconsider(): void {
    if (!this.page.shown) return;
    const fields = this.model.urlFields;
    const before = fields.map(({inUrl}) => inUrl);
    this.read();
    if (fields.some((field, index) => !same(field, field.inUrl, before[index]))) this.show(false);
  }

  restoreRefused(): void {
    if (this.hasRefusedRestore) this.restore();
  }

  cancel(fields: readonly Field[]): void {
    this.writer.drop(fields);
  }

  sync(repeatedEntry = false): void {
    const {writer} = this;
    const fields = this.model.urlFields;
    const cause = writer.tracker.startedBy;
    const move = this.page.advance();
    if (move === Move.HIDDEN) return this.leave();

    const before = fields.map(({inUrl}) => inUrl);
    this.address = this.page.address();
    this.read();
    const fromOutside = (repeatedEntry || move === Move.SAME_PAGE) && cause !== Cause.OURS;
    // A link with any of the group's params beats all that were remembered.
    const beatsMemory = this.reader.hasQuery && this.isRestoring();
    const overruled =
      move === Move.ENTERED ||
      move === Move.ABANDONED ||
      (fromOutside && (cause === Cause.HISTORY || beatsMemory));
    const changedFromOutside = fields.filter(
      (field, index) => fromOutside && !same(field, field.inUrl, before[index]),
    );

    writer.drop(overruled ? fields : changedFromOutside);
    this.show(overruled || changedFromOutside.length > 0);
    if (move === Move.ENTERED) this.restore();
  }

  accepts(field: Field, value: unknown): boolean {
    if (field.place !== Place.PATH) return true;
    if (same(field, value, field.inUrl) && !this.hasRefused(field)) return true;
    const texts = write(field, value);
    const text = texts.join();
    // A browser resolves `.` and `..` in a path, however they are encoded.
    if (texts.length > 1 || /^\.\.?$/.test(text)) return false;
    if (this.model.settings.segments) return true;

    if (this.page.destination) return !!text;
    const place = findSegment(this.page.shownRoute, field.urlName, text);
    return !!place && (place.isMatrix || !!text);
  }

  hasRefused(field: Field): boolean {
    return this.reader.refused.includes(field);
  }

  isSegment(field: Field): boolean {
    if (field.place !== Place.PATH || field.local) return false;
    if (this.page.destination) return true;
    const text = write(field, field.current).join();
    return !findSegment(this.page.shownRoute, field.urlName, text)?.isMatrix;
  }

  follow(changes: Changes): void {
    if (!this.page.shown) return;
    for (const field of changes.keys()) {
      if (!field.local) this.writer.draft(this, field);
    }
    this.memory?.noteWrite(changes);
  }

  describe(fields: readonly Field[], unwritten?: Changes): UrlChange[] {
    const {settings, urlFields} = this.model;
    const differing = fields.filter(
      field => !same(field, valueAfter(unwritten, field), field.inUrl),
    );
    // Any navigation tidies the query, so a refused param there has no say in `replaceOn`.
    const overruled = fields.filter(
      field =>
        this.hasRefused(field) &&
        (unwritten?.has(field) || this.writer.draftOf(field)) &&
        (field.place !== Place.QUERY || !differing.length),
    );
    const changed = [...new Set([...differing, ...overruled])];
    const restores = this.isRestoring();
    const page = this.page.shownRoute;
    return changed.length ? [{page, settings, urlFields, unwritten, changed, restores}] : [];
  }

  preview(changes: Changes): UrlTree {
    this.writer.router.lastSuccessfulNavigation();
    return this.writer.urlWith(this.describe(this.model.urlFields, changes));
  }

  unsubscribe(): void {
    this.page.unsubscribe();
    this.writer.clients.delete(this);
    this.leave();
  }

  /** The last writes no longer reach the URL, but they are still what the user chose. */
  private leave(): void {
    this.writer.drop(this.model.urlFields);
    this.memory?.settle();
  }

  /** A page that is being created writes to the groups above it before the navigation ends. */
  syncIfBehind(): void {
    if (this.page.behind) untracked(() => this.sync());
  }

  private read(): void {
    this.reader.read(...this.address, this.writer.managedKeys());
  }

  /**
   * Gives the model the URL's values, but for the fields whose own value is newer.
   * @param beatsInput Whether they also replace what a user is typing.
   */
  private show(beatsInput: boolean): void {
    const {model, writer} = this;
    const changes: Changes = new Map();
    for (const field of model.urlFields) {
      if (writer.draftOf(field) || same(field, field.inUrl, field.current)) continue;
      changes.set(field, field.inUrl);
    }
    // Half from the URL and half from a waiting write, the values may break a rule.
    const isMixed = model.urlFields.some(field => writer.draftOf(field));
    if (
      isMixed &&
      changes.size &&
      refusedFields(model, changes).some(field => changes.has(field))
    ) {
      writer.drop(model.urlFields);
      return this.show(true);
    }
    model.commit(changes, beatsInput ? model.urlFields : []);
    if (!isMixed) this.memory?.settle();
  }

  private isRestoring(): boolean {
    return this.model.urlFields.some(field => this.writer.draftOf(field)?.restores);
  }

  /** Brings back the params that a page lacks, if it was entered without any. */
  private restore(): void {
    const {writer, model} = this;
    if (this.reader.hasQuery || !this.page.shown) return;

    const values = this.missingValues();
    for (const field of values.keys()) {
      if (writer.draftOf(field)) values.delete(field);
    }
    if (!values.size) return;

    const refused = refusedFields(model, values).filter(field => values.has(field));
    this.hasRefusedRestore = refused.length > 0;
    for (const field of refused) values.delete(field);
    for (const field of values.keys()) writer.draft(this, field, true);
    model.commit(values, [...values.keys()]);
  }

  /** Those of a link whose query the router has dropped, or else the remembered ones. */
  private missingValues(): Changes {
    const {writer, model, memory} = this;
    const dropped = droppedQuery(writer.router, this.loadedAddress);
    if (dropped) {
      const fields = model.urlFields.filter(({place}) => place === Place.QUERY);
      return readQueryString(model, fields, dropped);
    }
    const isReturn = writer.tracker.startedBy === Cause.HISTORY || openedFromHistory(writer.router);
    return memory && !isReturn ? memory.recall() : new Map<Field, unknown>();
  }
}
