import {withRouterConfig} from '@angular/router';
import {after, Outlets, pageOf, startApp, useFakeClock, wait} from '../test-support/app';
import {FILTER_GROUPS, openFilters} from '../test-support/filter-groups';

useFakeClock();

describe.each(FILTER_GROUPS)('a Back that canDeactivate refuses, with %s,', (_, create) => {
  it.each([
    {canceledNavigationResolution: 'replace'},
    {canceledNavigationResolution: 'computed'},
    {canceledNavigationResolution: 'computed', urlUpdateStrategy: 'eager'},
    {canceledNavigationResolution: 'computed', onSameUrlNavigation: 'reload'},
  ] as const)('keeps held input and a waiting write under %j', async config => {
    const {component, visits} = pageOf(() =>
      create({initialQueryParams: {text: '', page: 1}, checks: {text: text => text.length !== 1}}),
    );
    const page = {path: 'p', component, canDeactivate: [() => after(300, false)]};
    const {follow, history, url} = await startApp([page, {path: '', component: Outlets}], '/', {
      features: [withRouterConfig(config)],
    });
    follow('/p');
    await wait();
    // A browser goes to another entry only after a while, and a push before then lands on this one.
    const go = history.historyGo.bind(history);
    history.historyGo = steps => void setTimeout(() => go(steps), 20);

    const [{enter, shown, group}] = visits;
    enter({text: 'x'});
    history.back();
    await wait(100);
    group.filters.patch({page: 2});
    await wait();
    expect([url(), shown()]).toEqual(['/p?page=2', {text: 'x', page: 2}]);
    history.back();
    await wait();
    expect(url()).toBe('/p');
  });
});

describe.each(FILTER_GROUPS)(
  'a Back that leaves the values of %s alone drops its input,',
  (_, create) => {
    const settings = {
      initialQueryParams: {text: ''},
      checks: {text: (text: string) => text.length !== 1},
    };

    it('also to an entry with the same URL', async () => {
      const {history, enter, shown} = await openFilters(create, settings);
      history.pushState(null, '', '/p');
      enter({text: 'x'});
      history.back();
      await wait();
      expect(shown()).toEqual({text: ''});
    });

    it('also to an entry with the same URL, right after a refused link', async () => {
      const {history, enter, shown, follow, gate} = await openFilters(create, settings);
      history.pushState(null, '', '/p');
      gate.answer = () => false;
      follow('/p?tab=refused');
      await wait();
      enter({text: 'x'});
      history.back();
      await wait();
      expect(shown()).toEqual({text: ''});
    });

    it('also right after a refused link', async () => {
      const {history, enter, shown, follow, gate} = await openFilters(create, settings);
      gate.answer = ({queryParams}) => queryParams['tab'] !== 'refused';
      for (const link of ['/p?tab=open', '/p?tab=refused']) {
        follow(link);
        await wait();
      }
      enter({text: 'x'});
      history.back();
      await wait();
      expect(shown()).toEqual({text: ''});
    });
  },
);
