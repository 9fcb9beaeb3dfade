import {expectTypeOf} from 'expect-type';
import {type Query, type Records, records} from 'ngx-sluice/query';

interface Summary {
  id: number;
  rev: number;
  status: 'open' | 'closed';
}
interface Order extends Summary {
  note: string;
}

declare const one: Query<number, Order | null>;
declare const recent: Query<void, readonly Summary[]>;
declare const list: Query<{text: string}, {rows: Summary[]; pinned?: Order; total: number}>;
declare const items: Query<void, {sku: string; price: number}[]>;
declare const pushed: Order;

const order = records({
  in: [one, recent, [list, 'rows'], [list, 'pinned']],
  version: row => row.rev,
});
order.put(pushed);
order.put([{id: 1, note: 'only this'}]);
order.remove([1, 2]);
order.edit(1, {status: 'closed', note: ''});
order.edit([1], row => ({rev: row.rev + 1}));
// @ts-expect-error A push says which row it is for.
order.put({note: ''});
// @ts-expect-error No row has this field.
order.put({id: 1, title: ''});
// @ts-expect-error The keys are numbers.
order.editRemove('1');
// @ts-expect-error There is no such status.
order.edit(1, {status: 'gone'});
// @ts-expect-error A row of the list has no note.
order.edit(1, row => ({note: row.note}));
// @ts-expect-error The answer has no such field.
records({in: [[list, 'items']]});
// @ts-expect-error The field holds no records.
records({in: [one, [list, 'total']]});

const item = records({in: [items], rowKey: row => row.sku});
item.remove('a');
// @ts-expect-error The keys are texts.
item.remove(1);
// @ts-expect-error Rows without an id need a rowKey.
records({in: [items]});

expectTypeOf(records({in: [one]})).toExtend<Records<Order, number>>();
