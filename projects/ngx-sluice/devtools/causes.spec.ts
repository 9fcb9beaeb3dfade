import {Injectable} from '@angular/core';
import {asyncSignalGroup, emitter, NgStore, signalState, transmit} from 'ngx-sluice';
import {provideSluiceDevtools} from 'ngx-sluice/devtools';
import {routeFiltersGroup} from 'ngx-sluice/router';
import {mountStore, settle} from 'ngx-sluice/testing';
import {config, delay, firstValueFrom, of, Subject, switchMap} from 'rxjs';
import {flush} from '../test-support/flush';
import {FakeExtension} from '../test-support/redux-extension';

let extension: FakeExtension;
beforeEach(() => (extension = new FakeExtension().install()));
afterEach(() => extension.uninstall());

const providers = [provideSluiceDevtools()];

@Injectable()
class Catalog extends NgStore {
  readonly query = routeFiltersGroup({initialQueryParams: {search: ''}});
  readonly products = asyncSignalGroup<{search: string}, string[]>(group => {
    group.useTask(({search}) =>
      search === 'bad' ? Promise.reject(new Error('No such thing')) : Promise.resolve([search]),
    );
    group.launch.receive(this.query.filters);
  });
  readonly count = signalState(0, count =>
    count.receive(this.products.success, (_, current) => current + 1),
  );
}

it('shows a filter change leading to a launch, a success and a state, each with its cause', async () => {
  const {store} = await mountStore(Catalog, {providers});
  await settle();
  const before = extension.entries.length;

  store.query.form.controls.search.setValue('lamp');
  await settle();

  const [filters, launch, success] = ['query.filters', 'products.launch', 'products.success'].map(
    name => `Catalog.${name}`,
  );
  const story = extension.entries
    .slice(before)
    .filter(({type}) => [filters, launch, success, 'Catalog.count'].includes(type));
  expect(story).toEqual([
    {type: filters, value: {search: 'lamp'}, cause: []},
    {type: launch, value: {search: 'lamp'}, cause: [filters]},
    {type: success, value: ['lamp'], cause: [filters, launch], launch: {search: 'lamp'}},
    {type: 'Catalog.count', value: 2, cause: [filters, launch, success]},
  ]);
  expect(extension.last('Catalog.products.value')?.cause).toEqual([filters, launch]);
  expect(extension.tree['Catalog']).toMatchObject({
    query: {filters: {search: 'lamp'}},
    products: {value: ['lamp'], state: {inProgress: false, successCounter: 2}},
    count: 2,
  });
});

it('traces the first request, and its failure, to the filters that a deep link filled', async () => {
  await mountStore(Catalog, {url: '/?search=bad', providers});
  await settle();

  expect(extension.entries[1]).toEqual({type: 'Catalog created'});
  expect(extension.trees[1]['Catalog']).toMatchObject({query: {filters: {search: 'bad'}}});
  expect(extension.last('Catalog.products.fail')).toEqual({
    type: 'Catalog.products.fail',
    value: {name: 'Error', message: 'No such thing'},
    cause: ['Catalog.query.filters', 'Catalog.products.launch'],
    launch: {search: 'bad'},
  });
});

it('names the launch of each result when requests overlap', async () => {
  const answers = {slow: new Subject<number>(), fast: new Subject<number>()};
  @Injectable()
  class Uploads extends NgStore {
    readonly retry = emitter<'slow'>(retry => retry.transmit(this.upload.launch));
    readonly upload = asyncSignalGroup<'slow' | 'fast', number>(group =>
      group.useTask(file => answers[file], {concurrency: 'merge'}),
    );
  }
  const {store} = await mountStore(Uploads, {providers});

  store.retry.emit('slow');
  store.upload.launch.emit('fast');
  answers.fast.next(1);
  answers.slow.next(2);

  expect(extension.entries.filter(({type}) => type === 'Uploads.upload.success')).toMatchObject([
    {value: 1, launch: 'fast', cause: ['Uploads.upload.launch']},
    {value: 2, launch: 'slow', cause: ['Uploads.retry', 'Uploads.upload.launch']},
  ]);
});

it('follows a request that an effect runs, and names just the launch across a timer', async () => {
  @Injectable()
  class Search extends NgStore {
    readonly direct = asyncSignalGroup<number, number>(group =>
      group.launch.effect(switchMap(n => of(n).pipe(delay(0), transmit(group)))),
    );
    readonly late = asyncSignalGroup<number, number>(group =>
      group.launch.effect(
        delay(0),
        switchMap(n => of(n).pipe(transmit(group))),
      ),
    );
    readonly go = emitter<number>(go => go.transmit(this.direct.launch, this.late.launch));
  }
  const {store} = await mountStore(Search, {providers});

  const answers = [store.direct, store.late].map(({success}) => firstValueFrom(success.$));
  store.go.emit(1);
  await Promise.all(answers);

  expect(extension.last('Search.direct.success')).toMatchObject({
    cause: ['Search.go', 'Search.direct.launch'],
    launch: 1,
  });
  expect(extension.last('Search.late.success')).toEqual({
    type: 'Search.late.success',
    value: 1,
    cause: ['Search.late.launch'],
  });
});

it('follows selects and taps, and forgets a cause once it is over', async () => {
  @Injectable()
  class Cart extends NgStore {
    readonly add = emitter(add => add.tap(() => this.count.update(count => count + 1)));
    readonly price = signalState(5);
    readonly count = signalState(1);
    readonly total = signalState(0, total => total.select(this.price, this.count, (p, n) => p * n));
  }
  const {store} = await mountStore(Cart, {providers});

  store.add.emit();
  await settle();
  expect(extension.last('Cart.add')).toEqual({type: 'Cart.add', cause: []});
  expect(extension.last('Cart.total')?.cause).toEqual(['Cart.add', 'Cart.count']);

  store.count.set(7);
  await settle();
  expect(extension.last('Cart.total')).toMatchObject({value: 35, cause: ['Cart.count']});
});

it('keeps only the latest steps of a chain that never ends', async () => {
  @Injectable()
  class Poller extends NgStore {
    readonly poll = asyncSignalGroup<number, number>(group => {
      group.useTask(n => Promise.resolve(n + 1));
      group.success.tap(n => n < 100 && group.launch.emit(n));
    });
  }
  const {store} = await mountStore(Poller, {providers});

  store.poll.launch.emit(0);
  await settle();

  const last = extension.last('Poller.poll.success');
  expect(last).toMatchObject({value: 100, launch: 99});
  expect(last?.cause).toHaveLength(20);
});

it('does not blame later changes on a request whose result threw on its way', async () => {
  const answer = new Subject<number>();
  @Injectable()
  class Fragile extends NgStore {
    readonly request = asyncSignalGroup<void, number>(group => group.useTask(() => answer));
    readonly other = signalState(0);
  }
  const {store} = await mountStore(Fragile, {providers});
  store.request.launch.emit();
  await flush();
  store.request.state.compareBy(() => {
    store.request.state.compareBy('equals');
    throw new Error('Cannot compare');
  });
  const unhandled = new Promise(resolve => (config.onUnhandledError = resolve));

  answer.next(1);
  expect(await unhandled).toEqual(new Error('Cannot compare'));
  config.onUnhandledError = null;
  store.other.set(1);

  expect(extension.last('Fragile.other')?.cause).toEqual([]);
});

it('logs the changes of a store whose class a mixin has made, under the name of its base', async () => {
  const withTitle = (base: typeof Catalog) =>
    class extends base {
      readonly title = signalState('');
    };
  const Titled = withTitle(Catalog);
  Injectable()(Titled);
  const {store} = await mountStore(Titled, {providers});
  await settle();
  store.title.set('Lamps');
  await settle();
  expect(extension.entries.at(-1)).toMatchObject({type: 'Catalog.title', value: 'Lamps'});
});
