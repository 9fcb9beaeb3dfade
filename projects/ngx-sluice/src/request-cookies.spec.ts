/** @jest-environment node */
import {Component, ErrorHandler, inject, Injectable, REQUEST, RESPONSE_INIT} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';
import {provideServerRendering, renderApplication} from '@angular/platform-server';
import {
  asyncSignalGroup,
  NgStore,
  provideNgStore,
  provideRequestCookies,
  signalState,
  type SluiceError,
} from 'ngx-sluice';
import {cookiePart, cookieValue} from 'ngx-sluice/storage';

@Injectable()
class Preferences extends NgStore {
  readonly theme = signalState('light').connect(cookieValue('theme'));
  readonly size = signalState({value: 20}).connect(cookiePart('page size'));
  /** Connects only after a wait, by when other renders have begun. */
  readonly language = signalState('en');
  readonly wait = asyncSignalGroup<void, null>(group => {
    group.useTask(() => new Promise(resolve => setTimeout(resolve, 5, null)));
    group.success.tap(() => this.language.connect(cookieValue('lang')));
  });
}

@Component({
  selector: 'app-root',
  template: '<p>{{ store.theme() }} {{ store.size().value }} {{ store.language() }}</p>',
})
class App {
  readonly store = inject(Preferences);

  constructor() {
    this.store.wait.launch.emit();
  }
}

interface Visit {
  /** `null` renders without a request, as prerendering does. */
  cookies?: string | null;
  response?: ResponseInit;
  provided?: boolean;
}

async function render({cookies, response = {}, provided = true}: Visit) {
  const errors: string[] = [];
  const providers = [
    provideServerRendering(),
    provideNgStore(Preferences),
    provided ? provideRequestCookies() : [],
    {provide: ErrorHandler, useValue: {handleError: ({code}: SluiceError) => errors.push(code)}},
  ];
  const request = new Request('http://localhost/', {headers: cookies ? {cookie: cookies} : {}});
  const html = await renderApplication(context => bootstrapApplication(App, {providers}, context), {
    document: '<app-root></app-root>',
    platformProviders: [
      {provide: REQUEST, useValue: cookies === null ? null : request},
      {provide: RESPONSE_INIT, useValue: response},
    ],
  });
  const headers = Object.fromEntries(new Headers(response.headers));
  return {text: /<p>(.*)<\/p>/.exec(html)?.[1], headers, errors};
}

// Angular announces development mode for each application.
beforeAll(() => jest.spyOn(console, 'log').mockImplementation());

it("renders the visitor's values, varies on them once, and sets no cookie", async () => {
  expect(await render({cookies: 'theme=%22dark%22; page%20size=50; lang=de'})).toEqual({
    text: 'dark 50 de',
    headers: {vary: 'Cookie'},
    errors: [],
  });
});

it('varies for a visitor without cookies too', async () => {
  expect(await render({})).toEqual({text: 'light 20 en', headers: {vary: 'Cookie'}, errors: []});
});

it.each<Visit>([{cookies: 'theme=dark', provided: false}, {cookies: null}])(
  'renders the defaults, and does not vary, with %j',
  async visit => {
    expect(await render(visit)).toEqual({text: 'light 20 en', headers: {}, errors: []});
  },
);

it('reports an unreadable cookie, and uses the others', async () => {
  expect(await render({cookies: 'theme=%7B; bad=%E0%A4%A; lang=de'})).toMatchObject({
    text: 'light 20 de',
    errors: ['storage-corrupt'],
  });
});

it.each<[HeadersInit, Record<string, string>]>([
  [
    {Vary: 'Origin', Age: '1'},
    {vary: 'Origin, Cookie', age: '1'},
  ],
  [[['Vary', 'Origin, cookie']], {vary: 'Origin, cookie'}],
  [{Vary: '*'}, {vary: '*'}],
])('keeps the headers %j', async (headers, expected) => {
  expect((await render({response: {headers}})).headers).toEqual(expected);
});

it('adds to the Headers that other code holds', async () => {
  const headers = new Headers();
  await render({response: {headers}});
  expect(headers.get('Vary')).toBe('Cookie');
});

it('gives each of 20 simultaneous renders its own cookies', async () => {
  const ids = Array.from({length: 20}, (_, id) => id);
  const pages = await Promise.all(ids.map(id => render({cookies: `theme=t${id}; lang=l${id}`})));
  expect(pages.map(({text}) => text)).toEqual(ids.map(id => `t${id} 20 l${id}`));
});
