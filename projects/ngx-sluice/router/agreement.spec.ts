import {ApplicationRef} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import fc from 'fast-check';
import {routeFiltersGroup} from 'ngx-sluice/router';
import {record} from 'ngx-sluice/testing';
import {debounceTime} from 'rxjs';
import {after, guarded, Outlets, pageOf, startApp, useFakeClock, wait} from './test-support/app';

useFakeClock();

const small = fc.integer({min: 1, max: 3});
const typing = fc.record({kind: fc.constant('type'), letter: fc.constantFrom('a', '0', ' ', '&')});
const ownWrites = [
  typing,
  typing,
  fc.record({kind: fc.constantFrom('select', 'patch', 'move'), value: small}),
  fc.record({
    kind: fc.constant('guard'),
    ms: fc.constantFrom(0, 60, 400),
    allow: fc.constant(true),
  }),
];
const anything = fc.oneof(
  ...ownWrites,
  fc.record({kind: fc.constantFrom('back', 'forward', 'leave', 'reset', 'clear')}),
  fc.record({
    kind: fc.constant('link'),
    url: fc.constantFrom(
      '/p/1',
      '/p/2?page=2',
      '/p/1?search=link',
      '/p/1/tab?size=3&foreign=1',
      '/p/1?page=x',
    ),
  }),
  fc.record({kind: fc.constant('guard'), ms: fc.constantFrom(0, 60, 400), allow: fc.boolean()}),
);
type Action = typeof anything extends fc.Arbitrary<infer A> ? A : never;

/** Each action is followed by a pause, or by the next in the same tick. */
const scriptOf = (action: fc.Arbitrary<Action>) =>
  fc.array(fc.tuple(action, fc.constantFrom(null, 0, 30, 130, 260, 700)), {
    maxLength: 25,
    size: 'max',
  });

async function play(script: [Action, number | null][]) {
  const {component, visits} = pageOf(() =>
    routeFiltersGroup({
      initialParams: {id: 1},
      initialQueryParams: {search: '', size: 1, page: 1},
      controlOperators: {search: [debounceTime(250)]},
      resetOnChange: ['page'],
      replaceOn: ['size'],
    }),
  );
  const {gate, route} = guarded();
  const app = await startApp(
    [
      {path: 'p/:id', component, ...route, children: [{path: 'tab', component: Outlets}]},
      {path: 'away', component: Outlets, canActivate: [() => after(300, true)]},
    ],
    '/p/1',
  );
  const current = () => visits[visits.length - 1];

  for (const [action, pause] of script) {
    const {form, filters, route} = current();
    const {search, size} = form.controls;
    if (action.kind === 'type') search.setValue(search.value + action.letter);
    if (action.kind === 'select') size.setValue(action.value);
    if (action.kind === 'patch') filters.patch({page: action.value});
    if (action.kind === 'move') route.changeUrl({id: action.value});
    if (action.kind === 'reset') filters.reset();
    if (action.kind === 'clear') form.reset();
    if (action.kind === 'back') app.history.back();
    if (action.kind === 'forward') app.history.forward();
    if (action.kind === 'leave') app.follow('/away');
    if (action.kind === 'link') app.follow(action.url);
    if (action.kind === 'guard')
      gate.answer = () => (action.ms ? after(action.ms, action.allow) : action.allow);
    if (pause !== null) await wait(pause);
  }
  await wait(5000);

  expect(app.errors).toEqual([]);
  expect(record(TestBed.inject(ApplicationRef).isStable).values).toEqual([true]);
  expect(app.url()).toBe(app.router.url);
  return {url: new URL(app.history.href), group: current()};
}

function valuesIn({pathname, searchParams}: URL) {
  return {
    id: Number(pathname.split('/')[2]),
    search: searchParams.get('search') ?? '',
    size: Number(searchParams.get('size') ?? 1),
    page: Number(searchParams.get('page')) || 1,
  };
}

it('at rest, form, filters and URL agree, whatever came before', async () => {
  await fc.assert(
    fc.asyncProperty(scriptOf(anything), async script => {
      const {url, group} = await play(script);
      if (url.pathname === '/away') {
        expect([url.search, group.isCompleted()]).toEqual(['', true]);
        return;
      }
      const shown = [group.form.getRawValue(), group.filters(), group.route.allParams()];
      expect(shown).toEqual(Array(3).fill(valuesIn(url)));
    }),
    {seed: 3, numRuns: 120},
  );
}, 120_000);

it('no keystroke is lost to our own writes, however slow their navigations are', async () => {
  await fc.assert(
    fc.asyncProperty(scriptOf(fc.oneof(...ownWrites)), async script => {
      const {url, group} = await play(script);
      const typed = script
        .map(([action]) => (action.kind === 'type' ? action.letter : ''))
        .join('');
      expect([valuesIn(url).search, group.form.value.search]).toEqual([typed, typed]);
    }),
    {seed: 3, numRuns: 40},
  );
}, 120_000);
