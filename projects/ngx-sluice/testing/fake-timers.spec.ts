import {Injectable} from '@angular/core';
import {asyncSignalGroup, NgStore} from 'ngx-sluice';
import {routeFiltersGroup} from 'ngx-sluice/router';
import {mountStore, settle} from 'ngx-sluice/testing';
import {debounceTime, map, timer} from 'rxjs';

const HOUR = 3_600_000;

@Injectable()
class SearchStore extends NgStore {
  readonly search = routeFiltersGroup({
    initialQueryParams: {text: ''},
    controlOperators: {text: [debounceTime(250)]},
  });
  readonly found = asyncSignalGroup<{text: string}, string>(group => {
    group.useTask(({text}) => timer(HOUR).pipe(map(() => `found ${text}`)));
    group.launch.receive(this.search.filters);
  });
}

describe('under fake timers', () => {
  beforeEach(() => jest.useFakeTimers({now: 0}));
  afterEach(() => jest.useRealTimers());

  it.each(['advanceTimersByTime', 'advanceTimersByTimeAsync'] as const)(
    'settle() finishes what %s has set off',
    async advance => {
      const {store, url} = await mountStore(SearchStore);
      store.search.form.patchValue({text: 'lamp'});
      await jest[advance](250);
      await settle();
      expect([url(), store.found.value()]).toEqual(['/?text=lamp', 'found lamp']);
    },
  );

  it('settle() waits out the pause between two URL writes', async () => {
    const {store, url} = await mountStore(SearchStore);
    store.search.filters.set({text: 'a'});
    await jest.advanceTimersByTimeAsync(0);
    store.search.filters.set({text: 'b'});
    await settle();
    expect(url()).toBe('/?text=b');
  });

  it('settle() leaves later timers alone', async () => {
    const {store} = await mountStore(SearchStore);
    const later = jest.fn();
    setTimeout(later, HOUR + 1000);
    await settle();
    expect(store.found.value()).toBe('found ');

    store.search.form.patchValue({text: 'lamp'});
    await settle();
    expect(store.search.filters().text).toBe('');
    expect(later).not.toHaveBeenCalled();
  });

  it('settle() still works while the test advances the clock', async () => {
    const {store} = await mountStore(SearchStore, {url: '/?text=lamp'});
    await Promise.all([settle(), jest.advanceTimersByTimeAsync(2 * HOUR)]);
    expect(store.found.value()).toBe('found lamp');
  });

  it('back() and forward() need no help', async () => {
    const {store, navigate, back, forward} = await mountStore(SearchStore);
    await navigate('/?text=lamp');
    await back();
    expect(store.search.filters().text).toBe('');
    await forward();
    expect(store.search.filters().text).toBe('lamp');
  });
});
