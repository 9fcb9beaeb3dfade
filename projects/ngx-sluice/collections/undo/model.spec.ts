import fc from 'fast-check';
import {signalState} from 'ngx-sluice';
import {collection, undoHistory} from 'ngx-sluice/collections';
import {flush} from '../../test-support/flush';
import {RUNS} from '../test-support/cards';

// The user and the others edit different fields of shared rows, and add and remove rows of their own.
interface Row {
  id: number;
  mine: number;
  theirs: number;
}

const SHARED = [0, 1, 2, 3, 4];
const row = (id: number): Row => ({id, mine: 0, theirs: 0});

const kind = fc.constantFrom(
  ...(['edit', 'edit', 'add', 'remove', 'move', 'field', 'undo', 'redo', 'tick'] as const),
);
const script = fc.array(fc.record({kind, isMine: fc.boolean(), pick: fc.nat(20)}), {
  maxLength: 50,
  size: 'max',
});

function createItems() {
  return {cards: collection(SHARED.map(row)), form: signalState({mine: 0, theirs: 0})};
}

it('leaves just the ignored writes when all is undone, and the end when all is redone', () =>
  fc.assert(
    fc.asyncProperty(script, async steps => {
      const {cards, form} = createItems();
      const ignoredOnly = createItems();
      const history = undoHistory([cards, form]);
      const ignore = (write: (items: ReturnType<typeof createItems>) => unknown) => {
        history.ignore(() => write({cards, form}));
        write(ignoredOnly);
      };

      for (const [at, {kind, isMine, pick}] of steps.entries()) {
        const stamp = at + 1;
        const rows = cards.rows();
        const reachable = rows.filter(({id}) => isMine || id < 100 || id > 200);
        const {id} = reachable.at(pick % reachable.length) ?? {id: -1};

        if (kind === 'tick') await flush();
        else if (kind === 'undo') history.undo();
        else if (kind === 'redo') history.redo();
        else if (isMine) {
          if (kind === 'edit') cards.patch(id, {mine: stamp});
          if (kind === 'add') cards.put(row(100 + stamp));
          if (kind === 'remove') cards.remove(id);
          if (kind === 'field') form.patch({mine: stamp});
          if (kind === 'move') cards.setAll([...rows.slice(pick % 5), ...rows.slice(0, pick % 5)]);
        } else {
          if (kind === 'edit') ignore(items => items.cards.patch(id, {theirs: stamp}));
          if (kind === 'add') ignore(items => items.cards.put(row(200 + stamp)));
          if (kind === 'remove') ignore(items => items.cards.remove(id));
          if (kind === 'field') ignore(items => items.form.patch({theirs: stamp}));
        }
      }

      const end = [cards.rows(), form()];
      let undone = 0;
      while (history.canUndo()) {
        // The last undo finds nothing if others have overwritten all the steps that are left.
        const before = [cards.rows(), form()];
        history.undo();
        if (before[0] !== cards.rows() || before[1] !== form()) undone++;
      }
      expect([cards.rows(), form()]).toEqual([ignoredOnly.cards.rows(), ignoredOnly.form()]);
      for (; undone > 0; undone--) history.redo();
      expect([cards.rows(), form()]).toEqual(end);
    }),
    RUNS,
  ));
