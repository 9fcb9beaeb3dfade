import {routeGroup} from 'ngx-sluice/router';
import {settle} from 'ngx-sluice/testing';
import {mountGroup} from '../test-support/app';

it('urlPrefix goes before query keys, after urlKeys, and leaves path params alone', async () => {
  const {group, url} = await mountGroup(
    () =>
      routeGroup({
        initialParams: {id: 0},
        initialQueryParams: {search: '', page: 1},
        urlKeys: {search: 'q'},
        urlPrefix: 'c.',
      }),
    {path: ':id', url: '/7?page=9&c.page=2'},
  );
  expect(group.allParams()).toEqual({id: 7, search: '', page: 2});
  group.changeUrl({id: 8, search: 'a'});
  await settle();
  expect(url()).toBe('/8?page=9&c.page=2&c.q=a');
});
