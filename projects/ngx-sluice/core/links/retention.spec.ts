/** @jest-environment node */
import {emitter, state, Store} from 'ngx-sluice/core';
import {countAlive} from '../../test-support/collect-garbage';

class Page extends Store {
  readonly clicked = emitter<number>();
  readonly count = state(0);
}

const unheard = emitter<number>();
const heard = emitter<number>().tap(() => undefined);
const total = state(0);

it.each<[string, (page: Page) => unknown]>([
  ['transmit to a root emitter that nobody listens to', page => page.clicked.transmit(unheard)],
  ['transmit a state to it', page => page.count.transmit(unheard)],
  ['are one of its selected sources', page => unheard.select(page.count, total, Math.max)],
  ['transmit to one that has a subscriber', page => page.clicked.transmit(heard)],
  ['transmit to a root state', page => page.count.transmit(total)],
  ['are selected by a root state', page => total.select(page.clicked, heard, Math.max)],
  ['receive from a root state', page => page.count.receive(total)],
])('no destroyed page stays alive among 200 that %s', async (_, link) => {
  const pages = Array.from({length: 200}, () => {
    const page = new Page().initialize(link).complete();
    return new WeakRef(page);
  });
  expect(await countAlive(pages)).toBe(0);
});

it('a link that waited for its target works once that is listened to', () => {
  const root = emitter<number>();
  const [left, open] = [1, 2].map(() =>
    new Page().initialize(({clicked}) => clicked.transmit(root)),
  );
  left.complete();
  const last = state(0).receive(root);
  open.clicked.emit(5);
  expect(last()).toBe(5);
});

it('a root state lets go of the pages whose links to it have ended', async () => {
  const sources = Array.from({length: 200}, () => new WeakRef(state(1).transmit(total).complete()));
  expect(await countAlive(sources)).toBe(0);
});
