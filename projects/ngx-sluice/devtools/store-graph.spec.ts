/** @jest-environment node */
import '@angular/compiler';
import fc from 'fast-check';
import {asyncGroup, emitter, group, namedGroup, state, Store} from 'ngx-sluice/core';
import {storeGraph} from 'ngx-sluice/devtools';
import {map} from 'rxjs';
import {parseMermaid} from '../test-support/mermaid';

class Cart extends Store {
  readonly price = state(1);
  readonly #count = state(1).named('count');
  readonly total = state(0, total => total.select(this.price, this.#count, (p, n) => p * n));
  readonly dialog = namedGroup({confirm: emitter()}, ({confirm}) =>
    confirm.transmit(this.order.launch),
  );
  readonly order = asyncGroup<void, string>(order => order.useTask(() => Promise.resolve('ok')));
}

it('writes states round, emitters square and groups as subgraphs', () => {
  class Counter extends Store {
    readonly add = emitter<number>(add => add.transmit(this.count));
    readonly count = state(0);
  }
  expect(storeGraph(new Counter().initialize()).split('\n')).toEqual([
    'flowchart LR',
    '  subgraph n0 ["Counter"]',
    '    n1["add"]',
    '    n2(["count"])',
    '  end',
    '  n1 --> n2',
  ]);
});

it('gives Mermaid the links, what a group does by itself, and the items of others', () => {
  class Prices extends Store {
    readonly current = state(2);
  }
  const prices = new Prices().initialize();
  const cart = new Cart().initialize();
  cart.price.receive(prices.current.$.pipe(map(price => price * 2)));
  cart.total.transmit(state(0).named('badge'));

  const [chart] = parseMermaid(storeGraph(cart));

  expect(chart.subgraphs).toEqual([
    {label: 'dialog', members: ['confirm']},
    {label: 'order', members: ['launch', 'success', 'fail', 'finish', 'state', 'value', 'error']},
    {label: 'Cart', members: ['price', 'count', 'total', 'dialog', 'order']},
  ]);
  expect(chart.arrows).toEqual([
    'Prices.current --> price',
    'price --> total',
    'count --> total',
    'total --> badge',
    'confirm --> launch',
    'launch -.-> success',
    'launch -.-> fail',
    'launch -.-> finish',
    'launch -.-> state',
    'success -.-> value',
    'launch -.-> error',
  ]);
});

it('keeps any name as text', () => {
  const hostile = [
    ...['end', 'subgraph', 'direction TB', 'style n1 fill:#f00;', 'click n1 call alert()'],
    ...['"]\n  n1 --> n2["', '<img src=x onerror=alert(1)>', '`**bold**`', '_a_', '1. item'],
    ...['%% comment', '%%{init: {"theme": "dark"}}%%', '#quot;', '&amp;', '$$x$$', 'fa:fa-user'],
    ...['a\\', 'Größe 名前 🙂', ' padded ', 'ﬂ°°60¶ß', 'n1@{shape: circle}', 'accTitle: x'],
  ];
  const random = fc.sample(fc.string({minLength: 1}), {seed: 6, numRuns: 100});
  const names = [...new Set([...hostile, ...random])];
  const items = group();
  const start = emitter().named('start here');
  for (const name of names) {
    const inner = group().named(name);
    emitter().named(name).receive(start);
    inner.markAsReady();
  }

  const [chart] = parseMermaid(storeGraph(items.initialize()));

  expect(chart.nodes).toEqual(['start here', ...names]);
  expect(chart.subgraphs.map(({label}) => label)).toEqual([...names, 'Group']);
  expect(chart.arrows).toEqual(names.map(name => `start here --> ${name}`));
});

it('draws an empty store and an empty name, where Mermaid refuses a broken chart', () => {
  class Empty extends Store {}
  const graphs = [new Empty().initialize(), group().named('').initialize()].map(storeGraph);
  expect(parseMermaid(...graphs)).toHaveLength(2);
  expect(() => parseMermaid('flowchart LR\n  a["b"c"]')).toThrow('Parse error');
});

it('refuses a store whose links are not open, and leaves it as it is', () => {
  const cart = new Cart().markAsReady();
  expect(() => storeGraph(cart)).toThrow(
    expect.objectContaining({code: 'not-initialized'}) as Error,
  );
  expect(cart.isInitialized()).toBe(false);

  cart.initialize().complete();
  expect(() => storeGraph(cart)).toThrow(expect.objectContaining({code: 'completed'}) as Error);
});
