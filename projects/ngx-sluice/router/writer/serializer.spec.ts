import {DefaultUrlSerializer, UrlSerializer, type UrlTree} from '@angular/router';
import {routeGroup} from 'ngx-sluice/router';
import {pageOf, startApp, useFakeClock, wait} from '../test-support/app';

useFakeClock();

async function open(serializer: DefaultUrlSerializer, url: string) {
  const {component, visits} = pageOf(() =>
    routeGroup({initialParams: {id: 0}, initialQueryParams: {text: '', pageSize: 10}}),
  );
  const providers = [{provide: UrlSerializer, useValue: serializer}];
  const app = await startApp([{path: 'p/:id', component}], url, {providers});
  return {...app, group: visits[0]};
}

it('a UrlSerializer with a syntax of its own is used in both directions', async () => {
  class Tildes extends DefaultUrlSerializer {
    override parse = (url: string) => super.parse(url.replaceAll('~', '='));
    override serialize = (tree: UrlTree) => super.serialize(tree).replaceAll('=', '~');
  }
  const {group, url, history} = await open(new Tildes(), '/p/1?text~a');
  expect(group.queryParams().text).toBe('a');
  group.changeUrl({id: 2, pageSize: 20});
  await wait();
  expect(url()).toBe('/p/2?text~a&pageSize~20');
  history.back();
  await wait();
  expect(group.allParams()).toEqual({id: 1, text: 'a', pageSize: 10});
});

it('with one that lowers the case, the states show what a reload would', async () => {
  class LowerCase extends DefaultUrlSerializer {
    override parse = (url: string) => super.parse(url.toLowerCase());
  }
  const {group, url} = await open(new LowerCase(), '/P/1');
  group.changeUrl({text: 'Lamp', pageSize: 20});
  await wait();
  expect(group.queryParams()).toEqual({text: 'lamp', pageSize: 20});
  group.changeUrl({pageSize: 10});
  await wait();
  expect([url(), group.queryParams().pageSize]).toEqual(['/p/1?text=lamp', 10]);
});

it('numbers from one that converts values are read as their text', async () => {
  class Numbers extends DefaultUrlSerializer {
    override parse(url: string) {
      const tree = super.parse(url);
      for (const [key, text] of Object.entries(tree.queryParams)) {
        if (/^\d+$/.test(String(text))) tree.queryParams[key] = Number(text);
      }
      return tree;
    }
  }
  const {group} = await open(new Numbers(), '/p/1?text=7&pageSize=20');
  expect(group.queryParams()).toEqual({text: '7', pageSize: 20});
});
