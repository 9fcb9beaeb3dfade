import {computed} from '@angular/core';
import type {FormGroup} from '@angular/forms';
import {RouteFiltersGroup, routeFiltersGroup} from 'ngx-sluice/router';
import {SignalFiltersGroup, signalFiltersGroup} from 'ngx-sluice/signal-forms';
import {map, type Observable} from 'rxjs';
import {pageOf, startApp, useFakeClock, wait} from '../test-support/app';

useFakeClock();

async function open<G>(create: () => G, url = '/p/1') {
  const {component, visits} = pageOf(create);
  const routes = ['p/:id', 'moved/:id'].map(path => ({path, component}));
  return {...(await startApp(routes, url)), group: visits[0]};
}

describe('settings that are an instance of a class', () => {
  class Settings {
    readonly #folder = 'moved';
    readonly initialParams = {id: 0};
    get initialQueryParams() {
      return {text: '', page: 1};
    }
    segments({id}: {id: string}) {
      return [this.#folder, id];
    }
  }

  it.each([
    ['routeFiltersGroup', () => routeFiltersGroup(new Settings())],
    ['signalFiltersGroup', () => signalFiltersGroup(new Settings())],
  ])('give %s their getters and methods', async (_, create) => {
    const {group, url} = await open<ReturnType<typeof create>>(create, '/p/1?page=3');
    expect(group.filters()).toEqual({id: 1, text: '', page: 3});
    group.filters.patch({id: 2});
    await wait();
    expect(url()).toBe('/moved/2?page=3');
  });

  class WithCallback extends Settings {
    readonly #page = 5;
    onControlChange(form: FormGroup) {
      form.patchValue({page: this.#page});
    }
  }
  class WithFlow extends Settings {
    readonly #page = 5;
    controlsFlow(form: FormGroup): Observable<object> {
      return form.valueChanges.pipe(map((value: object) => ({...value, page: this.#page})));
    }
  }

  it.each([WithCallback, WithFlow])('are `this` in the method of %p', async Class => {
    const {group, url} = await open(() => routeFiltersGroup(new Class()));
    group.form.controls.text.setValue('a');
    await wait();
    expect(url()).toBe('/p/1?text=a&page=5');
  });

  it('may have such rules, and members of their own', async () => {
    class LastPage {
      readonly #last = 9;
      readonly keys = ['page'] as const;
      check({page}: {page: number}) {
        return page <= this.#last;
      }
    }
    const settings = Object.assign(new Settings(), {
      rules: [new LastPage()],
      invalidKeys: () => ['page'],
    });
    const {group, errors} = await open(() => routeFiltersGroup(settings), '/p/1?page=3');
    expect([group.filters().page, errors]).toEqual([3, []]);
  });
});

describe.each([RouteFiltersGroup, SignalFiltersGroup])('a subclass of %p', Group => {
  // As JavaScript sees it, or a program that is older than these members.
  const Base = Group as unknown as new (settings: object) => object;
  const settings = {initialQueryParams: {text: ''}};

  class WithMethods extends Base {
    activeKeys() {
      return ['own'];
    }
    clear() {
      return 'own';
    }
  }
  class WithGetter extends Base {
    get activeKeys() {
      return () => ['own'];
    }
  }
  class WithField extends Base {
    readonly activeKeys = computed(() => ['own']);
  }

  it.each([WithMethods, WithGetter, WithField])('keeps its activeKeys: %p', async Class => {
    const {group} = await open(() => new Class(settings));
    expect(group.activeKeys()).toEqual(['own']);
  });

  it('keeps its clear', async () => {
    const {group} = await open(() => new WithMethods(settings));
    expect(group.clear()).toBe('own');
  });
});
