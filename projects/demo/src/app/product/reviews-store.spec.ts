import {signalState} from 'ngx-sluice';
import {mountStore, record, settle} from 'ngx-sluice/testing';
import {FakeBackend} from '../../../test-support/fake-backend';
import {generateReviews} from '../../server/generate';
import {ProductStore} from './product-store';
import {ReviewsStore} from './reviews-store';

it('follows the product, and lives on after a failure', async () => {
  const backend = new FakeBackend();
  const params = signalState({id: 1});
  const {store} = await mountStore(ReviewsStore, {
    providers: [...backend.providers, {provide: ProductStore, useValue: {route: {params}}}],
  });
  await settle();
  expect(store.reviews.value()).toEqual(generateReviews(1));
  const failures = record(store.reviews.fail);

  backend.failing = true;
  params.set({id: 2});
  await settle();
  backend.failing = false;
  params.set({id: 3});
  await settle();

  expect(failures.values).toMatchObject([{status: 503}]);
  expect(store.reviews.value()).toEqual(generateReviews(3));
});
