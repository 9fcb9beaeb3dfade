import {type Route, type UrlMatcher, UrlSegment, type UrlSegmentGroup} from '@angular/router';
import {routeGroup} from 'ngx-sluice/router';
import {Outlets, pageOf, startApp, useFakeClock, wait} from '../test-support/app';

useFakeClock();

const calendar: UrlMatcher = segments =>
  segments[0]?.path === 'cal' && segments.length >= 3
    ? {consumed: segments.slice(0, 3), posParams: {month: segments[1], day: segments[2]}}
    : null;

const exactly: UrlMatcher = (segments, group, route) =>
  segments.length === 3 ? calendar(segments, group, route) : null;

const copying: UrlMatcher = consumed => {
  const [, month, day] = consumed.map(({path}) => new UrlSegment(path, {}));
  return {consumed, posParams: {month, day}};
};

const lookingAhead: UrlMatcher = segments => ({
  consumed: segments.slice(0, 1),
  posParams: {day: segments[2]},
});

const needingGroup: UrlMatcher = (segments, group, route) =>
  (group.parent as UrlSegmentGroup).hasChildren() ? calendar(segments, group, route) : null;

const copyOf = ({path}: UrlSegment) => new UrlSegment(path.toLowerCase(), {});

const optionalPrefix =
  (take: typeof copyOf): UrlMatcher =>
  consumed => ({consumed, posParams: {day: take(consumed[consumed[0].path === 'en' ? 1 : 0])}});

const children = [
  {path: 'x', component: Outlets},
  {path: 'y', outlet: 'side', component: Outlets},
  {path: '**', component: Outlets},
];

it.each<[string, Route, string, string]>([
  ['a matcher', {matcher: calendar}, '/cal/5/5', '/cal/5/6'],
  ['a matcher with a child', {matcher: calendar, children}, '/cal/5/5/5', '/cal/5/6/5'],
  [
    'a matcher that counts segments, above two outlets',
    {matcher: exactly, children},
    '/cal/5/5/(x//side:y)',
    '/cal/5/6/(x//side:y)',
  ],
  ['a matcher that copies segments', {matcher: copying}, '/cal/5/5', '/cal/5/6'],
  ['a matcher that looks ahead', {matcher: lookingAhead, children}, '/cal/5/5', '/cal/5/6'],
  [
    'a matcher that reads a segment which it leaves to a child',
    {
      matcher: s => (s[1].path === 'x' ? {consumed: [s[0]], posParams: {day: s[0]}} : null),
      children,
    },
    '/5/x',
    '/6/x',
  ],
  ['a matcher that needs the whole segment group', {matcher: needingGroup}, '/cal/4/5', '/cal/4/6'],
  ['an optional prefix', {matcher: optionalPrefix(segment => segment)}, '/en/5', '/en/6'],
  ['an optional prefix and a copy', {matcher: optionalPrefix(copyOf)}, '/en/5', '/en/6'],
  ['a wildcard before it', {path: 'cal/**/:day'}, '/cal/5/5/5', '/cal/5/5/6'],
  ['a wildcard for no segment', {path: 'cal/**/:day/x'}, '/cal/5/x', '/cal/6/x'],
  ['a name used twice', {path: ':day/:day'}, '/5/5', '/5/6'],
  ['a full match', {path: 'cal/:day', pathMatch: 'full'}, '/cal/5', '/cal/6'],
  ['a named outlet', {path: 'cal/:day', outlet: 'side'}, '/(side:cal/5)', '/(side:cal/6)'],
  ['a matrix param that overrides it', {path: ':day'}, '/1;day=5', '/1;day=6'],
])('a path param is written where the router found it, with %s', async (_, route, from, to) => {
  const {component, visits} = pageOf(() => routeGroup({initialParams: {day: 0}}));
  const {url, errors} = await startApp([{...route, component}], from);
  expect(visits[0].params()).toEqual({day: 5});
  visits[0].changeUrl({day: 6});
  await wait();
  expect([url(), visits[0].params(), errors]).toEqual([to, {day: 6}, []]);
});

it('a matcher that cannot be asked again has its param refused between equal segments', async () => {
  const {component, visits} = pageOf(() => routeGroup({initialParams: {day: 0}}));
  const {url, errors} = await startApp([{matcher: needingGroup, component}], '/cal/5/5');
  visits[0].changeUrl({day: 6});
  await wait();
  expect([url(), errors]).toMatchObject(['/cal/5/5', [{code: 'unwritable-param'}]]);
});

it('a write can be taken back before it lands, with a matcher that copies segments', async () => {
  const {component, visits} = pageOf(() => routeGroup({initialParams: {day: 0}}));
  const {url, errors} = await startApp([{matcher: copying, component}], '/cal/5/5');
  visits[0].changeUrl({day: 6}).changeUrl({day: 5});
  await wait();
  expect([url(), errors]).toEqual(['/cal/5/5', []]);
});

it('a matcher may normalize what is written', async () => {
  const {component, visits} = pageOf(() => routeGroup({initialParams: {day: ''}}));
  const {url} = await startApp([{matcher: optionalPrefix(copyOf), component}], '/en/monday');
  visits[0].changeUrl({day: 'Friday'});
  await wait();
  expect([url(), visits[0].params()]).toEqual(['/en/Friday', {day: 'friday'}]);
});

it("an inherited param is written in the parent's segment, also after a redirect", async () => {
  const {component, visits} = pageOf(() => routeGroup({initialParams: {month: 0, day: 0}}));
  const {url} = await startApp(
    [
      {path: 'today', redirectTo: 'cal/5/5/5'},
      {matcher: calendar, children: [{path: '', children: [{path: ':hour', component}]}]},
    ],
    '/today',
  );
  visits[0].changeUrl({month: 6, day: 7});
  await wait();
  expect(url()).toBe('/cal/6/7/5');
});

it.each([
  ['u/:id', '/u/5/cal/5/1', '/u/6/cal/5/1'],
  ['u', '/u;id=5/cal/5/1', '/u;id=6/cal/5/1'],
])(
  "a param that a matcher's route inherits from %s stays out of its segments",
  async (path, from, to) => {
    const {component, visits} = pageOf(() => routeGroup({initialParams: {id: 0}}));
    const {url} = await startApp([{path, children: [{matcher: calendar, component}]}], from);
    visits[0].changeUrl({id: 6});
    await wait();
    expect(url()).toBe(to);
  },
);

describe.each<[string, (page: Route) => Route]>([
  ['one route', page => ({...page, path: 'cal/:month/:day'})],
  ['two routes', page => ({path: 'cal/:month', children: [{...page, path: ':day'}]})],
])('after a redirect that uses one param for two segments of %s', (_, routeOf) => {
  it.each([
    [{month: 6}, '/cal/6/5'],
    [{day: 6}, '/cal/5/6'],
  ])('%j changes only its own', async (change, expected) => {
    const {component, visits} = pageOf(() => routeGroup({initialParams: {month: 0, day: 0}}));
    const redirect = {path: 'same/:n', redirectTo: 'cal/:n/:n'};
    const {url} = await startApp([redirect, routeOf({component})], '/same/5');
    visits[0].changeUrl(change);
    await wait();
    expect(url()).toBe(expected);
  });
});

describe('a param that a matcher cuts out of a segment', () => {
  const matcher: UrlMatcher = consumed =>
    consumed[0].path.startsWith('@')
      ? {consumed, posParams: {username: new UrlSegment(consumed[0].path.slice(1), {})}}
      : null;

  it.each(['/@alice', '/@alice/alice'])(
    'is refused on %s, and the error names the remedy',
    async from => {
      const {component, visits} = pageOf(() => routeGroup({initialParams: {username: ''}}));
      const {url, errors} = await startApp([{matcher, component}], from);
      visits[0].changeUrl({username: 'bob'});
      await wait();
      expect([url(), visits[0].params()]).toEqual([from, {username: 'alice'}]);
      expect(errors).toMatchObject([{code: 'unwritable-param'}]);
      expect(String(errors[0])).toContain('`segments`');
    },
  );

  it.each(['', ';tab=2'])('is written with segments, and keeps %j', async matrix => {
    const {component, visits} = pageOf(() =>
      routeGroup({initialParams: {username: ''}, segments: ({username}) => [`@${username}`]}),
    );
    const {url} = await startApp([{matcher, component}], `/@alice${matrix}`);
    visits[0].changeUrl({username: 'bob'});
    await wait();
    expect([url(), visits[0].params()]).toEqual([`/@bob${matrix}`, {username: 'bob'}]);
  });
});

it("a page without a segment puts a matrix param on its child's", async () => {
  const {component, visits} = pageOf(() => routeGroup({initialParams: {view: 'list'}}));
  const {url} = await startApp([{path: '', component, children}], '/x');
  visits[0].changeUrl({view: 'grid'});
  await wait();
  expect([url(), visits[0].params()]).toEqual(['/x;view=grid', {view: 'grid'}]);
});

it('two path params change together, though the matcher would refuse the first alone', async () => {
  const existingDays: UrlMatcher = (segments, group, route) =>
    segments.join('/') === 'cal/2/31' ? null : calendar(segments, group, route);
  const {component, visits} = pageOf(() => routeGroup({initialParams: {month: 0, day: 0}}));
  const {url, errors} = await startApp([{matcher: existingDays, component}], '/cal/1/31');
  visits[0].changeUrl({month: 2, day: 5});
  await wait();
  expect([url(), errors]).toEqual(['/cal/2/5', []]);
});

it("one group's segments keep the matrix param that another writes in the same tick", async () => {
  const {component, visits} = pageOf(() => ({
    user: routeGroup({initialParams: {id: 0}, segments: ({id}) => ['u', id]}),
    tabs: routeGroup({initialParams: {tab: 1}}),
  }));
  const {url} = await startApp([{path: 'u/:id', component}], '/u/5');
  visits[0].user.changeUrl({id: 6});
  visits[0].tabs.changeUrl({tab: 2});
  await wait();
  expect(url()).toBe('/u/6;tab=2');
});
