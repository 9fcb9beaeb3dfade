import {type Signal, signal} from '@angular/core';
import {expectTypeOf} from 'expect-type';
import {emitter, signalState, type SignalStateType, state} from 'ngx-sluice';
import {
  collection,
  type Collection,
  type RowSelection,
  selection,
  undoHistory,
} from 'ngx-sluice/collections';
import {localStoragePart} from 'ngx-sluice/storage';

interface Card {
  id: number;
  title: string;
}
interface Part {
  sku: string;
}

// Collections

const cards = collection<Card>();
const parts = collection([] as Part[], {rowKey: part => part.sku});

expectTypeOf(cards).toEqualTypeOf<Collection<Card, number>>();
expectTypeOf(parts).toEqualTypeOf<Collection<Part, string>>();
expectTypeOf(collection([{id: 'a'}]).get('a')).toEqualTypeOf<{id: string} | undefined>();
expectTypeOf(collection<Part>([], {rowKey: part => part.sku})).toEqualTypeOf<Collection<Part>>();
expectTypeOf(cards.rows).toExtend<Signal<Card[]>>();
expectTypeOf(cards.view({where: card => !!card.title}).slice(0, 5)).toEqualTypeOf<Card[]>();

cards.patch([1, 2], {title: ''}).patch(1, card => ({title: card.title.trim()}));
cards.connect(localStoragePart<Card[]>('cards')).connect(localStoragePart('cards'));
signalState<Card[]>([]).receive(cards.rows);
signalState(0).select(cards.rows, parts.rows, (a, b) => a[0].id + b[0].sku.length);

// @ts-expect-error -- no id, and no rowKey
collection<Part>();
// @ts-expect-error -- an object is no key
collection([] as Part[], {rowKey: part => [part.sku]});
// @ts-expect-error -- the wrong kind of key
cards.get('1');
// @ts-expect-error -- not a whole row
cards.put({id: 1});
// @ts-expect-error -- an unknown field
cards.patch(1, {name: ''});
// @ts-expect-error -- a field of the wrong type
cards.patch(1, () => ({title: 0}));
// @ts-expect-error -- rows are written through the collection
cards.rows.set([]);
// @ts-expect-error -- a source of something else
cards.connect(localStoragePart<Part[]>('parts'));

// Selection

declare const page: Signal<{rows: readonly Card[]} | undefined>;
const picked = selection(() => page()?.rows, {clearOn: signal('')});

expectTypeOf(picked).toEqualTypeOf<RowSelection<Card, number>>();
expectTypeOf(picked.keys).toEqualTypeOf<SignalStateType<number[]>>();
expectTypeOf(selection(cards.view().rows).rows()).toEqualTypeOf<Card[]>();
expectTypeOf(selection(parts.rows, {rowKey: part => part.sku}).keys()).toEqualTypeOf<string[]>();
expectTypeOf(selection(cards.rows, {rowKey: card => card.title}).keys()).toEqualTypeOf<string[]>();

// @ts-expect-error -- no id, and no rowKey
selection(parts.rows);
// @ts-expect-error -- the wrong kind of key
picked.toggle('1');

// Undo

const history = undoHistory([cards, parts, signalState(''), state({open: true}), picked.keys]);

expectTypeOf(history.step(() => 1)).toEqualTypeOf<number>();
expectTypeOf(history.ignore(() => 'a')).toEqualTypeOf<string>();
expectTypeOf(history.canUndo).toExtend<Signal<boolean>>();

// @ts-expect-error -- a plain signal
undoHistory([signal(0)]);
// @ts-expect-error -- a read-only view
undoHistory([cards.rows]);
// @ts-expect-error -- an emitter has no value
undoHistory([emitter<number>()]);
