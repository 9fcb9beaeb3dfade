import {input, type Resource, type Signal, signal} from '@angular/core';
import {expectTypeOf} from 'expect-type';
import {signalState} from 'ngx-sluice';
import {
  mutationGroup,
  pagesGroup,
  query,
  type Query,
  queryGroup,
  type QueryGroupOptions,
  backoff,
  provideQueries,
} from 'ngx-sluice/query';
import type {Observable} from 'rxjs';

interface Order {
  id: number;
  sku: string;
}
declare const api: {
  get(id: number, signal?: AbortSignal): Promise<Order>;
  list(filters: {text: string}): Observable<Order[]>;
  page(cursor: string): Promise<{rows: Order[]; after?: string}>;
  all(): Promise<Order[]>;
  save(order: Order): Observable<{version: number}>;
};

const one = query((id: number, {abortSignal}) => api.get(id, abortSignal));
const list = query((filters: {text: string}) => api.list(filters), {rowKey: row => row.sku});
const paged = query((cursor: string) => api.page(cursor), {rowKey: row => row.sku});
const all = query(() => api.all());

expectTypeOf(one).toEqualTypeOf<Query<number, Order>>();
expectTypeOf(list).toEqualTypeOf<Query<{text: string}, Order[]>>();
expectTypeOf(all.get()).toEqualTypeOf<Order[] | undefined>();
expectTypeOf(one.fetch(1)).toEqualTypeOf<Promise<Order>>();
// @ts-expect-error The input is a number.
one.get('1');
// @ts-expect-error An edit returns a value of the query.
one.edit(1, order => order.sku);
// @ts-expect-error Rows have no such field.
query(() => api.all(), {rowKey: row => row.code});

const detail = queryGroup(one, signalState(1), {placeholder: (_, previous) => previous});
queryGroup(one, signal<number | undefined>(undefined));
queryGroup(one, input.required<number>());
queryGroup(list, () => detail.value() && {text: ''});
queryGroup(all);
queryGroup(all, undefined, {pollMs: 1000});
// @ts-expect-error This query needs an input.
queryGroup(one);
// @ts-expect-error The input is a number.
queryGroup(one, signal('1'));
// @ts-expect-error A placeholder is a value of the query.
queryGroup(one, signal(1), {placeholder: () => 'soon'});

expectTypeOf(detail).toExtend<Resource<Order | undefined>>();
expectTypeOf(detail.value).toExtend<Signal<Order | undefined>>();
if (detail.hasValue()) {
  expectTypeOf(detail.value()).toEqualTypeOf<Order>();
  detail.reload();
} else {
  expectTypeOf(detail.value()).toEqualTypeOf<Order | undefined>();
}
signalState('').receive(detail.value, order => order?.sku ?? '');
// @ts-expect-error Only the query writes it.
signalState<Order | undefined>(undefined).transmit(detail.value);

const feed = pagesGroup(paged, () => '', {next: page => page.after});
expectTypeOf(feed.pages()[0].rows).toEqualTypeOf<Order[]>();
// @ts-expect-error The next input is a text.
pagesGroup(paged, () => '', {next: page => page.rows.length});

const save = mutationGroup((order: Order) => api.save(order), {
  optimistic: order => [
    one.edit(order.id, () => order),
    list.editAll(rows => rows.map(row => (row.id === order.id ? order : row))),
  ],
  onSuccess: (result, order) => expectTypeOf([result.version, order.id]).toEqualTypeOf<number[]>(),
  keyOf: order => order.id,
});
expectTypeOf(save.run).toEqualTypeOf<(input: Order) => Promise<{version: number}>>();
expectTypeOf(save.pending()).toEqualTypeOf<readonly Order[]>();
save.fail.tap(({input}) => expectTypeOf(input).toEqualTypeOf<Order>());
void mutationGroup(() => api.all()).run();
// @ts-expect-error A write is never replaced.
mutationGroup(() => api.all(), {concurrency: 'switch'});
// @ts-expect-error `optimistic` returns edits.
mutationGroup((order: Order) => api.save(order), {optimistic: order => one.set(1, order)});

one.update(1, (order, id) => ({...order, id}));
// @ts-expect-error An update returns a value of the query.
list.updateAll(rows => rows.length);
expectTypeOf(detail.confirmed).toEqualTypeOf<Signal<Order | undefined>>();
expectTypeOf(save.failures()[0].input).toEqualTypeOf<Order>();

queryGroup(one, signal(1), {
  pollMs: order => (order.sku ? undefined : 1000),
  enabled: signal(true),
});
// Options with two type arguments are passed on and read back with a number.
declare const options: QueryGroupOptions<number, Order>;
queryGroup(one, signal(1), options);
expectTypeOf(options.pollMs).toEqualTypeOf<number | undefined>();

provideQueries({retry: backoff({count: 2}), freshMs: 0});
// @ts-expect-error Each query needs a name of its own.
provideQueries({transferAs: 'all'});
