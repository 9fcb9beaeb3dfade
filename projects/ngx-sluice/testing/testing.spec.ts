import {inject, Injectable, InjectionToken} from '@angular/core';
import {ActivatedRoute} from '@angular/router';
import {asyncSignalGroup, emitter, NgStore, signalState} from 'ngx-sluice';
import {mountStore, record, settle} from 'ngx-sluice/testing';
import {filter, map, NEVER, startWith, Subject, timer} from 'rxjs';

const GREETING = new InjectionToken('greeting', {factory: () => 'Hello'});

@Injectable()
class PageStore extends NgStore {
  readonly greeting = inject(GREETING);
  readonly route = inject(ActivatedRoute);
  readonly search = signalState('').receive(
    this.route.queryParamMap,
    query => query.get('q') ?? '',
  );
  readonly loud = signalState('').receive(this.search, search => search.toUpperCase());
}

describe('mountStore', () => {
  it('gives an initialized store its route and the providers', async () => {
    const {store, url} = await mountStore(PageStore, {
      url: '/products/7?q=lamp#top',
      path: 'products/:id',
      providers: [{provide: GREETING, useValue: 'Hi'}],
    });

    expect(store.isInitialized()).toBe(true);
    expect([store.greeting, store.route.snapshot.params, store.loud()]).toEqual([
      'Hi',
      {id: '7'},
      'LAMP',
    ]);
    expect(url()).toBe('/products/7?q=lamp#top');
  });

  it('navigates, goes back and forward, and resolves with the states flushed', async () => {
    const {store, url, navigate, back, forward} = await mountStore(PageStore);
    expect(url()).toBe('/');

    await navigate('/?q=a');
    expect([url(), store.loud()]).toEqual(['/?q=a', 'A']);
    await back();
    expect([url(), store.loud()]).toEqual(['/', '']);
    await forward();
    expect([url(), store.loud()]).toEqual(['/?q=a', 'A']);
  });

  it('keeps history as a browser does', async () => {
    const {url, navigate, back, forward} = await mountStore(PageStore);
    await navigate('/?q=a');
    await back();
    await back();
    await navigate('/?q=b');
    await forward();
    expect(url()).toBe('/?q=b');
    await back();
    expect(url()).toBe('/');
  });

  it('completes the store when its page is left, and has a new one on return', async () => {
    const page = await mountStore(PageStore, {url: '/shop;view=grid/list?q=a'});
    const first = page.store;

    await page.navigate('/elsewhere');
    expect(first.isCompleted()).toBe(true);
    await page.back();
    expect(page.store).not.toBe(first);
    expect(page.store.loud()).toBe('A');

    page.destroy();
    expect(page.store.isCompleted()).toBe(true);
  });

  it('starts a new application when called again', async () => {
    const first = await mountStore(PageStore, {url: '/?q=a'});
    const second = await mountStore(PageStore, {url: '/?q=b'});
    expect([first.store.isCompleted(), second.store.loud()]).toEqual([true, 'B']);
  });

  it('says so when the URL does not match the path', async () => {
    await expect(mountStore(PageStore, {url: '/a', path: 'b'})).rejects.toThrow(
      'the URL "/a" does not match the path "b"',
    );
  });
});

describe('settle', () => {
  @Injectable()
  class ChainStore extends NgStore {
    readonly id = signalState(0).useLazyEmission();
    readonly first = asyncSignalGroup<number, number>(group => {
      group.useTask(id => timer(20).pipe(map(() => id + 1))).launch.receive(this.id);
    });
    readonly second = asyncSignalGroup<number, number>(group => {
      group.useTask(id => NEVER.pipe(startWith(id * 10)));
    });
    readonly third = asyncSignalGroup<number | undefined, string>(group => {
      group.useTask(id => timer(20).pipe(map(() => `#${String(id)}`)));
      group.launch.manage(filter(Boolean)).receive(this.second.value);
      this.first.success.transmit(this.second.launch);
    });
  }

  it('waits for flushes and the requests they start, but not for a stream to end', async () => {
    const {store} = await mountStore(ChainStore);
    store.id.set(1);
    await settle();
    expect(store.third.value()).toBe('#20');
  });
});

describe('record', () => {
  it('collects from emitters, states and observables until stopped', () => {
    const event = emitter<number>();
    const subject = new Subject<number>();
    const recordings = [record(event), record(subject), record(signalState(0).asReadonly())];

    event.emit(1);
    subject.next(2);
    recordings.forEach(recording => recording.stop());
    event.emit(3);
    subject.next(4);
    expect(recordings.map(({values}) => values)).toEqual([[1], [2], [0]]);
  });
});
