import {createEnvironmentInjector, type Signal, signal} from '@angular/core';
import {applyEach, type FieldTree, form, required, schema} from '@angular/forms/signals';
import {draftGroup, type DraftGroup} from 'ngx-sluice/draft';
import {draftForm} from 'ngx-sluice/signal-forms';
import {EMPTY} from 'rxjs';
import {application} from './application';
import {comparison, race, type Round, type Table, times} from './measure';
import {within} from './query-caches';

interface Order {
  title: string;
  lines: {id: number; name: string; qty: number}[];
}

const ROWS = 1000;
const KEYSTROKES = 20;

const rules = schema<Order>(order => applyEach(order.lines, line => required(line.name)));

function order(size: number, qty = 1): Order {
  return {title: 'Order', lines: times(size, id => ({id, name: `Row ${id}`, qty}))};
}

/** Runs `measure` with a way to create things that end with it. */
async function onPage<T>(measure: (create: <C>(make: () => C) => C) => Promise<T>): Promise<T> {
  const page = createEnvironmentInjector([], application.injector);
  const result = await measure(make => within(page, make));
  page.destroy();
  return result;
}

function openDraft(record: Signal<Order>): DraftGroup<Order, Order> {
  return draftGroup(record, {blank: order(0), save: () => EMPTY});
}

/** Types into a row in the middle, and reads the field back as its input does. */
function typing(tree: FieldTree<Order>, readMore: () => boolean): Round {
  const field = tree.lines[ROWS / 2].name;
  let count = 0;
  return () => {
    let right = 0;
    for (let stroke = 0; stroke < KEYSTROKES; stroke++) {
      const text = `Text ${count++}`;
      field().controlValue.set(text);
      if (field().value() === text && field().valid() && readMore()) right++;
    }
    return right;
  };
}

function keystroke(conflicts: number): Promise<Table[string]> {
  return onPage(async create => {
    const record = signal(order(ROWS));
    const draft = create(() => openDraft(record));
    const ours = create(() => draftForm(draft, rules));
    const plain = create(() => form(signal(order(ROWS)), rules));
    application.tick();
    for (let row = 0; row < conflicts; row++) ours.lines[row].qty().value.set(2);
    record.set(order(ROWS, 3));
    application.tick();

    const readDraft = (): boolean => draft.isDirty() && draft.conflicts().length === conflicts;
    const rounds = [typing(ours, readDraft), typing(plain, () => true)];
    // A keystroke is too short for the race's own warm-up to get it optimized.
    for (let pass = 0; pass < 300; pass++) for (const round of rounds) round();
    const [own, other] = await race(rounds, KEYSTROKES);
    return comparison((own * 1000) / KEYSTROKES, (other * 1000) / KEYSTROKES, 'µs', 1.5);
  });
}

/** The user has edited every row. Each round, the server edits every row too and reverses them. */
function merging(size: number, create: <C>(make: () => C) => C): Round {
  const versions = [order(size, 2), order(size, 3)];
  versions[0].lines.reverse();
  const record = signal(order(size));
  const draft = create(() => openDraft(record));
  application.tick();
  draft.value.patch({lines: draft.value().lines.map(line => ({...line, name: 'Mine'}))});

  let round = 0;
  return () => {
    const next = versions[round++ % 2];
    record.set(next);
    application.tick();
    const {lines} = draft.value();
    const [{id, qty}] = next.lines;
    return lines.length === size && lines[0].id === id && lines[0].qty === qty && lines[0].name;
  };
}

/** A keystroke against a plain Signal Form, and a merge per row against one of a tenth the size. */
export async function drafts(): Promise<Table> {
  const [large, small] = await onPage(create =>
    race([merging(10 * ROWS, create), merging(ROWS, create)], 'Mine'),
  );
  return {
    'keystroke in 1,000 rows': await keystroke(0),
    'the same, with 10 conflicts': await keystroke(10),
    'merge per row, 10,000 against 1,000': comparison(large / 10, small, 'µs', 2),
  };
}
