/** @jest-environment node */
import {AsyncLocalStorage} from 'node:async_hooks';
import {PlatformLocation} from '@angular/common';
import {Component, inject, Injectable, InjectionToken} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';
import {provideServerRendering, renderApplication} from '@angular/platform-server';
import {
  asyncSignalGroup,
  type AsyncSignalGroup,
  NgStore,
  provideNgStore,
  signalState,
  transmit,
} from 'ngx-sluice';
import {defer, filter, NEVER, startWith, switchMap} from 'rxjs';

type Wire = (group: AsyncSignalGroup<string, string>) => unknown;

const WIRE = new InjectionToken<Wire>('wire');
const after = (ms: number, value: string) =>
  new Promise<string>(resolve => setTimeout(resolve, ms, value));

@Injectable()
class PageStore extends NgStore {
  readonly path = signalState(inject(PlatformLocation).pathname);
  readonly data = asyncSignalGroup<string, string>(group => {
    inject(WIRE)(group);
    group.launch.receive(this.path);
  });
  readonly details = asyncSignalGroup<string | undefined, string>(group => {
    group.useTask(data => after(10, ` and more on ${String(data)}`));
    group.launch.manage(filter(data => data === 'summary')).receive(this.data.value);
  });
}

@Component({
  selector: 'app-root',
  template: '<p>{{ store.data.value() ?? store.data.error() }}{{ store.details.value() }}</p>',
  providers: [provideNgStore(PageStore)],
})
class App {
  readonly store = inject(PageStore);
}

async function render(path: string, wire: Wire): Promise<string | undefined> {
  const providers = [provideServerRendering(), {provide: WIRE, useValue: wire}];
  const html = await renderApplication(context => bootstrapApplication(App, {providers}, context), {
    document: '<app-root></app-root>',
    url: path,
  });
  return /<p>(.*)<\/p>/.exec(html)?.[1];
}

describe('server rendering', () => {
  // Angular announces development mode for each application.
  beforeAll(() => jest.spyOn(console, 'log').mockImplementation());

  it('waits for a promise that takes 200 ms', async () => {
    const text = await render('/lamps', group =>
      group.useTask(path => after(200, `data of ${path}`)),
    );
    expect(text).toBe('data of /lamps');
  });

  it('waits for a request under transmit', async () => {
    const text = await render('/lamps', group =>
      group.launch.effect(switchMap(path => defer(() => after(50, path)).pipe(transmit(group)))),
    );
    expect(text).toBe('/lamps');
  });

  it('waits for a request that an answer launches', async () => {
    const text = await render('/', group => group.useTask(() => after(10, 'summary')));
    expect(text).toBe('summary and more on summary');
  });

  it('shows the failure of a task that times out', async () => {
    const text = await render('/', group => group.useTask(() => NEVER, {timeoutMs: 20, retry: 1}));
    expect(text).toMatch(/Timeout/);
  });

  it('rejects a replaced run with an AbortError', async () => {
    let replaced: Promise<string> | undefined;
    await render('/', group => {
      replaced = group.useTask(path => after(1, path)).run('early');
      void group.run('late');
    });
    await expect(replaced).rejects.toMatchObject({name: 'AbortError'});
  });

  it('gives each of 50 simultaneous renders only its own data', async () => {
    const ids = Array.from({length: 50}, (_, id) => id);
    const texts = await Promise.all(
      ids.map(id =>
        // Pairs of renders share a path, and so a cache key, but not their data.
        render(`/${id >> 1}`, group =>
          group.useCache(0).useTask(path => after((id * 37) % 100, `${path} for user ${id}`)),
        ),
      ),
    );
    expect(texts).toEqual(ids.map(id => `/${id >> 1} for user ${id}`));
  });

  it.each<[string, Wire, string]>([
    [
      'a stream that stays open',
      group => group.useTask(() => NEVER.pipe(startWith('live'))),
      'live',
    ],
    ['a silent stream with no launch', group => NEVER.pipe(transmit(group)).subscribe(), ''],
    ['a launch that started nothing', group => group.launch.effect(filter(() => false)), ''],
  ])('does not hang on %s', async (_, wire, text) => {
    expect(await render('/', wire)).toBe(text);
  });
});

it("two renders that resume from one promise each run their task in their own visitor's context", async () => {
  const visitor = new AsyncLocalStorage<string>();
  const shared = after(30, 'ready');
  const wire: Wire = group => {
    group.useTask(path => (path === 'again' ? [String(visitor.getStore())] : after(100, 'late')));
    const input = signalState('').useLazyEmission().transmit(group.launch);
    void shared.then(() => input.set('again'));
  };
  const pages = ['Ada', 'Bo'].map(name => visitor.run(name, () => render('/', wire)));
  expect(await Promise.all(pages)).toEqual(['Ada', 'Bo']);
});
