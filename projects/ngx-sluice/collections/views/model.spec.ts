import {signal} from '@angular/core';
import fc from 'fast-check';
import {collection, undoHistory} from 'ngx-sluice/collections';
import {type Card, card, RUNS} from '../test-support/cards';

const id = fc.nat(11);
const small = fc.nat(3);
const row = fc.tuple(id, small).map(([key, rank]) => card(key, {rank}));
const command = fc.oneof(
  {weight: 6, arbitrary: fc.record({put: fc.array(row, {maxLength: 3})})},
  {weight: 6, arbitrary: fc.record({patch: id, rank: small})},
  {weight: 3, arbitrary: fc.record({remove: fc.array(id, {maxLength: 2})})},
  {weight: 1, arbitrary: fc.record({setAll: fc.uniqueArray(row, {selector: each => each.id})})},
  {weight: 1, arbitrary: fc.record({undo: id})},
  {weight: 1, arbitrary: fc.record({flip: fc.nat(7)})},
);
const script = fc.array(fc.tuple(command, fc.nat(4)), {maxLength: 150, size: 'max'});

it('equals a plain filter and stable sort, under random writes, ties and changing signals', () => {
  fc.assert(
    fc.property(script, steps => {
      const flags = Array.from({length: 8}, () => signal(false));
      // Each signal is read only for some rows, or for some pairs.
      const where = (each: Card) => each.id > 3 || !flags[each.id]();
      const orderBy = (a: Card, b: Card) =>
        a.rank - b.rank || (flags[4 + a.rank]() ? (b.id % 3) - (a.id % 3) : 0);
      const cards = collection<Card>();
      const history = undoHistory([cards]);
      const views = [{where, orderBy}, {where}, {orderBy}, {}].map(options => ({
        options: {where: () => true, orderBy: () => 0, ...options},
        view: cards.view(options),
      }));
      let model: Card[] = [];

      for (const [step, pause] of steps) {
        if ('put' in step) {
          history.step(() => cards.put(step.put));
          model = [...new Map([...model, ...step.put].map(each => [each.id, each])).values()];
        } else if ('patch' in step) {
          history.step(() => cards.patch(step.patch, {rank: step.rank}));
          model = model.map(each => (each.id === step.patch ? {...each, rank: step.rank} : each));
        } else if ('remove' in step) {
          history.step(() => cards.remove(step.remove));
          model = model.filter(each => !step.remove.includes(each.id));
        } else if ('setAll' in step) {
          history.ignore(() => cards.setAll(step.setAll));
          model = step.setAll;
        } else if ('undo' in step) {
          history.undo();
          model = cards.rows();
        } else {
          flags[step.flip].update(flag => !flag);
        }

        // Sometimes several writes come before a read.
        if (pause === 4) continue;
        expect(JSON.stringify(cards.rows())).toBe(JSON.stringify(model));
        for (const {options, view} of views) {
          const plain = model.filter(options.where).sort(options.orderBy);
          expect(JSON.stringify([view.rows(), view.size(), view.slice(1, 4)])).toBe(
            JSON.stringify([plain, plain.length, plain.slice(1, 4)]),
          );
        }
      }
    }),
    RUNS,
  );
});
