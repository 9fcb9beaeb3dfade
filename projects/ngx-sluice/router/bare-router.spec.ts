// What Angular's router does with no group in the application. The model in agreement.spec.ts
// excuses these faults, so when a release of Angular mends one, remove it from both files.
import {Component} from '@angular/core';
import {type RouterConfigOptions, withRouterConfig} from '@angular/router';
import {Outlets, startApp, useFakeClock, wait} from './test-support/app';
import {blockable} from './test-support/history';
import {isUnopenedPageError} from './test-support/router-faults';
import {isStable} from './test-support/stability';

useFakeClock();

@Component({template: ''})
class Page {}

async function goFromAToB(config: RouterConfigOptions) {
  const routes = [
    {path: 'a', component: Outlets},
    {path: 'b', component: Page},
    {path: 'refused', component: Page, canActivate: [() => false]},
  ];
  const app = await startApp(routes, '/a', {features: [withRouterConfig(config)]});
  app.follow('/b');
  await wait();
  return {...app, browser: blockable(app.history)};
}

describe('when a history call throws while Back opens another page', () => {
  async function goBackThenFollowLink(config: RouterConfigOptions) {
    const app = await goFromAToB(config);
    app.browser.blocked = true;
    app.history.back();
    await wait();
    app.browser.blocked = false;
    app.follow('/b?again');
    await wait();
    return app;
  }

  it("the router cannot navigate any more, with 'computed' and 'deferred'", async () => {
    const {router, errors} = await goBackThenFollowLink({canceledNavigationResolution: 'computed'});
    expect([router.url, isUnopenedPageError(errors.at(-1))]).toEqual(['/a', true]);
  });

  it.each([
    {canceledNavigationResolution: 'computed', urlUpdateStrategy: 'eager'},
    {canceledNavigationResolution: 'replace', urlUpdateStrategy: 'eager'},
    {canceledNavigationResolution: 'replace', urlUpdateStrategy: 'deferred'},
  ] as const)('it recovers with %j', async config => {
    const {router, errors} = await goBackThenFollowLink(config);
    expect([router.url, errors.some(isUnopenedPageError)]).toEqual(['/b?again=', false]);
  });
});

it('a link that meets a throwing history call keeps the application unstable until the next', async () => {
  const {browser, follow} = await goFromAToB({});
  browser.blocked = true;
  follow('/a');
  await wait();
  browser.blocked = false;
  await wait();
  expect(isStable()).toBe(false);
  follow('/b');
  await wait();
  expect(isStable()).toBe(true);
});

it("a refused `replaceUrl` navigation stays in the address bar, with 'computed' and 'eager'", async () => {
  const {router, url} = await goFromAToB({
    canceledNavigationResolution: 'computed',
    urlUpdateStrategy: 'eager',
  });
  void router.navigateByUrl('/refused', {replaceUrl: true});
  await wait();
  expect([router.url, url()]).toEqual(['/b', '/refused']);
});
