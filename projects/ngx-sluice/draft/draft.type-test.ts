import type {HttpErrorResponse} from '@angular/common/http';
import {inject, type InputSignal, type Signal} from '@angular/core';
import {FormControl, FormGroup} from '@angular/forms';
import {type FieldTree, required} from '@angular/forms/signals';
import type {Route} from '@angular/router';
import {expectTypeOf} from 'expect-type';
import {NgStore, type SignalStateType, signalState} from 'ngx-sluice';
import {type DraftConflict, draftGroup, type DraftGroup} from 'ngx-sluice/draft';
import {bindDraft} from 'ngx-sluice/forms';
import {type Query, queryGroup} from 'ngx-sluice/query';
import {confirmUnsaved} from 'ngx-sluice/router';
import {draftForm} from 'ngx-sluice/signal-forms';
import {localStoragePart} from 'ngx-sluice/storage';
import {type Observable, of} from 'rxjs';

interface Line {
  id?: number;
  sku: string;
  qty: number;
}
interface Value {
  title: string;
  lines: Line[];
}
interface Order extends Value {
  id: number;
  rev: number;
}

declare class Api {
  put(order: Order): Observable<Order>;
  create(value: Value): Observable<Order>;
  patch(id: number, changes: Partial<Order>): Promise<void>;
}
declare class Orders {
  readonly one: Query<number, Order>;
}
declare function isUnprocessable(error: unknown): error is HttpErrorResponse;

export class OrderStore extends NgStore {
  readonly #api = inject(Api);
  readonly #orders = inject(Orders);
  readonly id = signalState<number | undefined>(undefined);

  readonly order = queryGroup(this.#orders.one, this.id);
  readonly draft = draftGroup(this.order, {
    blank: {title: '', lines: [] as Line[]},
    save: (value, {base}) => (base ? this.#api.put({...base, ...value}) : this.#api.create(value)),
    fieldErrors: error => (isUnprocessable(error) ? error.error.fields : undefined),
    keepIn: id => localStoragePart(`order:${id ?? 'new'}`),
    onCreated: ({id}) => this.id.set(id),
    autosaveMs: () => (this.id() ? 500 : undefined),
  });
  readonly form = draftForm(this.draft, path => required(path.title));
}

export const route: Route = {path: 'orders/:id', canDeactivate: [confirmUnsaved()]};
confirmUnsaved(() => Promise.resolve(true));
confirmUnsaved(() => of<boolean | undefined>(undefined));
// @ts-expect-error -- the answer is a boolean
confirmUnsaved(() => 'yes');

declare const {draft, form, order}: OrderStore;
declare const api: Api;
declare const orders: Orders;
const blank: Value = {title: '', lines: []};

expectTypeOf(draft).toEqualTypeOf<DraftGroup<Order, {title: string; lines: Line[]}>>();
expectTypeOf(draft.value).toEqualTypeOf<SignalStateType<{title: string; lines: Line[]}>>();
expectTypeOf(draft.base).toEqualTypeOf<Signal<Order | undefined>>();
expectTypeOf(draft.changes()).toEqualTypeOf<Partial<Value>>();
expectTypeOf(draft.conflicts()).toEqualTypeOf<readonly DraftConflict[]>();
expectTypeOf(draft.fieldErrors()['title']).toEqualTypeOf<readonly string[] | undefined>();
expectTypeOf(form).toEqualTypeOf<FieldTree<{title: string; lines: Line[]}>>();
// @ts-expect-error -- the draft has no such field
draftForm(draft, path => required(path.rev));

const controls = new FormGroup({title: new FormControl('')});
expectTypeOf(bindDraft(draft, controls)).toEqualTypeOf<typeof controls>();

draftGroup(order, {
  blank,
  save: (value, {base, changes, abortSignal}) => {
    expectTypeOf(value).toEqualTypeOf<Value>();
    expectTypeOf(base).toEqualTypeOf<Order | undefined>();
    expectTypeOf(changes).toEqualTypeOf<Partial<Value>>();
    expectTypeOf(abortSignal).toEqualTypeOf<AbortSignal>();
    return api.create(value);
  },
  optimistic: (value, {base}) =>
    base ? orders.one.edit(base.id, old => ({...old, ...value})) : [],
  onSuccess: saved => expectTypeOf(saved).toEqualTypeOf<Order>(),
  rowKey: row => row.sku,
  keepIn: id => {
    expectTypeOf(id).toEqualTypeOf<number | undefined>();
    return localStoragePart('order');
  },
});

// A save may give nothing, or the record only when it creates one.
draftGroup(order, {blank, save: (_, {changes}) => api.patch(1, changes)});
draftGroup(order, {
  blank,
  save: (value, {base, changes}) => (base ? api.patch(base.id, changes) : api.create(value)),
  onSuccess: saved => expectTypeOf(saved).toEqualTypeOf<Order | void>(),
});
// @ts-expect-error -- an answer must be the record
draftGroup(order, {blank, save: () => of({ok: true})});

// The value may have another shape than the record.
const named = draftGroup(order, {
  blank: {name: ''},
  toDraft: record => ({name: record.title}),
  save: ({name}) => api.create({title: name, lines: []}),
});
expectTypeOf(named.value()).toEqualTypeOf<{name: string}>();
// @ts-expect-error -- `toDraft` gives what `blank` is
draftGroup(order, {blank: {name: ''}, toDraft: () => ({name: 1}), save: () => of()});

declare const dialogInput: InputSignal<Order | undefined>;
const inDialog = draftGroup(dialogInput, {
  blank,
  save: value => api.create(value),
  keepIn: id => {
    expectTypeOf(id).toEqualTypeOf<number | undefined>();
    return localStoragePart('order');
  },
});
expectTypeOf(inDialog).toEqualTypeOf<DraftGroup<Order, Value>>();
