import type {Type} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import type {Collection, RowSelection} from 'ngx-sluice/collections';
import {loadExample} from './load-example';

interface Card {
  id: number;
  title: string;
}

const cardsUpTo = (count: number) =>
  Array.from({length: count}, (_, at) => ({id: at + 1, title: `card ${at + 1}`, rank: at}));

function nativeList() {
  const {Board} = loadExample('collections.md', 'Collections, selection and undo') as {
    Board: Type<{board: {cards: Collection<Card>; picked: RowSelection<Card>}}>;
  };
  const fixture = TestBed.createComponent(Board);
  const {cards, picked} = fixture.componentInstance.board;
  return {fixture, picked, show: (rows: Card[]) => void cards.setAll(rows)};
}

function materialList() {
  const {CardList} = loadExample('collections.md', 'With Angular Material') as {
    CardList: Type<{picked: RowSelection<Card>}>;
  };
  const fixture = TestBed.createComponent(CardList);
  const show = (rows: Card[]) => fixture.componentRef.setInput('cards', rows);
  return {fixture, picked: fixture.componentInstance.picked, show};
}

it.each([
  ['native', nativeList],
  ['Material', materialList],
])('%s checkboxes show the selection, also with no rows', async (_, create) => {
  const {fixture, picked, show} = create();
  const boxes = () => [...(fixture.nativeElement as HTMLElement).querySelectorAll('input')];
  /** The header's checkbox, and then those of the rows. */
  const after = async (action: () => unknown) => {
    action();
    await fixture.whenStable();
    const marks = boxes().map(box => (box.indeterminate ? '-' : box.checked ? 'x' : 'o'));
    return `${marks[0]} ${marks.slice(1).join('')}`;
  };
  const click = (index: number) => after(() => boxes()[index].click());
  const shiftClick = (index: number) =>
    after(() =>
      boxes()[index].dispatchEvent(new MouseEvent('click', {bubbles: true, shiftKey: true})),
    );

  expect(await after(() => show([]))).toBe('o ');
  expect(await click(0)).toBe('o ');
  expect(await after(() => show(cardsUpTo(4)))).toBe('o oooo');
  expect(await click(1)).toBe('- xooo');
  expect(await shiftClick(3)).toBe('- xxxo');
  expect(await shiftClick(2)).toBe('- xooo');
  expect(await click(0)).toBe('x xxxx');
  expect(await click(2)).toBe('- xoxx');
  expect(await click(2)).toBe('x xxxx');
  expect(await after(() => show([]))).toBe('o ');
  expect(await after(() => show(cardsUpTo(5)))).toBe('- xxxxo');
  expect(await click(0)).toBe('x xxxxx');
  expect(await click(0)).toBe('o ooooo');
  expect(picked.keys()).toEqual([]);
});
