import {isPlatformServer} from '@angular/common';
import {inject, PLATFORM_ID, signal, untracked} from '@angular/core';
import type {UrlTree} from '@angular/router';
import {ɵequals} from 'ngx-sluice/core';
import {type Field, same, write} from '../values/field';
import {buildUrl, type UrlChange} from '../writer/build-url';
import {findSegment} from '../writer/path-params';
import {URL_WRITER, type UrlClient} from '../writer/url-writer';
import type {Changes, RouteModel} from './route-model';
import type {InvalidParam} from './settings';
import {openedFromHistory, UrlMemory} from './url-memory';
import {type Address, UrlPage} from './url-page';
import {type Reading, UrlReader} from './url-reader';

/** Keeps one group's model in step with the URL, for as long as its page is shown. */
export class UrlBinding implements UrlClient {
  readonly invalidParams = signal<readonly InvalidParam[]>([], {equal: ɵequals});
  readonly fields: Field[];
  readonly report: (error: unknown) => void;
  readonly #writer = inject(URL_WRITER);
  readonly #onServer = isPlatformServer(inject(PLATFORM_ID));
  readonly #page = untracked(() => new UrlPage(() => this.#catchUp()));
  readonly #model: RouteModel;
  readonly #reader: UrlReader;
  readonly #memory: UrlMemory | undefined;
  /** What the URL said when it was last read. */
  #inUrl: Reading;
  /** The fields with a remembered value that the URL does not have yet. */
  #restored: Field[] = [];

  constructor(model: RouteModel) {
    const {clients} = this.#writer;
    const {remember} = model.settings;
    this.#model = model;
    this.report = model.report;
    this.fields = [...model.values.keys()].filter(({local}) => !local);
    this.#reader = new UrlReader(model, this.fields);
    this.#memory = remember && new UrlMemory(model, remember);

    clients.add(this);
    this.#inUrl = this.#read(this.#page.address());
    untracked(() => {
      this.#show(false);
      this.#restore();
      for (const client of clients) if (client !== this) client.recheckSpellings();
    });
  }

  sync(repeatedEntry = false): void {
    const writer = this.#writer;
    const {cause} = writer.navigation;
    const move = this.#page.advance();
    if (move === 'hidden') return this.#leave();

    const before = this.#inUrl;
    const now = (this.#inUrl = this.#read(this.#page.address()));
    const arrived = repeatedEntry || move === 'same-page';
    const fromOutside = arrived && cause !== 'ours';
    // A link with any of the group's params beats all that were remembered.
    const beatsMemory = fromOutside && now.hasQuery && this.#restored.length > 0;
    const leftPage = move === 'entered' || move === 'abandoned';
    const overruled = leftPage || (arrived && cause === 'history') || beatsMemory;
    const changedFromOutside = this.fields.filter(
      field => fromOutside && !same(field, now.values.get(field), before.values.get(field)),
    );

    this.#drop(overruled ? this.fields : changedFromOutside);
    this.#show(overruled || changedFromOutside.length > 0);
    if (move === 'entered') this.#restore();
  }

  recheckSpellings(): void {
    if (!this.#inUrl.unmanagedKeys.length) return;
    this.#inUrl = this.#read(this.#inUrl.address);
    this.#show(false);
  }

  /** Whether the URL has a place for the value. */
  accepts(field: Field, value: unknown): boolean {
    if (field.place !== 'path') return true;
    const texts = write(field, value);
    const text = texts.join();
    // A browser resolves `.` and `..` in a path, however they are encoded.
    if (texts.length > 1 || /^\.\.?$/.test(text)) return false;
    if (this.#model.settings.segments) return true;

    this.#catchUp();
    if (this.#page.awaited) return !!text;
    const found = findSegment(this.#page.snapshot, field.name, text);
    return !!found && (found.matrix || !!text);
  }

  /** Has the URL follow the field's new value. */
  write(field: Field): void {
    if (!this.#page.shown) return;
    this.#catchUp();
    this.#writer.write(this, field);
    this.#memory?.noteWrite(field);
  }

  describe(fields: Field[], values = this.#model.values): UrlChange | undefined {
    const inUrl = this.#inUrl;
    const changed = fields.filter(
      field => !same(field, values.get(field), inUrl.values.get(field)),
    );
    if (!changed.length) return undefined;
    return {
      page: this.#page.snapshot,
      settings: this.#model.settings,
      values: new Map(this.fields.map(field => [field, values.get(field)])),
      changed,
      restores: this.#restored.length > 0,
      unmanagedKeys: inUrl.unmanagedKeys,
    };
  }

  /** The URL that the changes would lead to. It tracks the present URL. */
  preview(changes: Changes): UrlTree {
    const writer = this.#writer;
    writer.revision();
    const change = this.describe(this.fields, new Map([...this.#model.values, ...changes]));
    return buildUrl(writer.router, writer.url(), change ? [change] : []);
  }

  unsubscribe(): void {
    this.#page.unsubscribe();
    this.#writer.clients.delete(this);
    this.#leave();
  }

  /** A page that is being created writes to the groups above it before the navigation ends. */
  #catchUp(): void {
    if (this.#page.behind) untracked(() => this.sync());
  }

  #read(address: Address): Reading {
    return untracked(() => this.#reader.read(address, this.#writer.managedKeys()));
  }

  /**
   * Gives the model the URL's values, but for the fields whose own value is newer.
   * @param beatsInput Whether they also replace what a user is typing.
   */
  #show(beatsInput: boolean): void {
    const model = this.#model;
    const {values, invalid} = this.#inUrl;
    const settled = this.fields.filter(field => !this.#isAhead(field));
    const changes: Changes = new Map(
      settled
        .filter(field => !same(field, values.get(field), model.values.get(field)))
        .map(field => [field, values.get(field)]),
    );
    // Half from the URL and half from a waiting write, the values may break a rule.
    if (
      settled.length < this.fields.length &&
      model.refused(changes).some(field => changes.has(field))
    ) {
      this.#drop(this.fields);
      return this.#show(true);
    }

    this.#restored = this.#restored.filter(field => this.#isAhead(field));
    this.invalidParams.set(invalid);
    model.commit(changes, beatsInput ? this.fields : []);
    this.#memory?.settle(settled, changes);
  }

  /** The server does not navigate for remembered values, so there they stay ahead of the URL. */
  #isAhead(field: Field): boolean {
    return this.#writer.hasDraft(field) || (this.#onServer && this.#restored.includes(field));
  }

  /** Brings back the remembered params, on a page that was entered without any. */
  #restore(): void {
    const writer = this.#writer;
    if (!this.#memory || this.#inUrl.hasQuery || !this.#page.shown) return;
    if (openedFromHistory(writer.router, writer.navigation)) return;

    const values = this.#memory.recall();
    this.#restored = [...values.keys()];
    if (!this.#onServer) for (const field of this.#restored) writer.write(this, field);
    this.#model.commit(values, this.#restored);
  }

  /** The last writes no longer reach the URL, but they are still what the user chose. */
  #leave(): void {
    this.#drop(this.fields);
    this.#memory?.settle(this.fields);
  }

  #drop(fields: readonly Field[]): void {
    for (const field of fields) this.#writer.drop(field);
    this.#restored = this.#restored.filter(field => !fields.includes(field));
  }
}
