import {signal} from '@angular/core';
import {mountStore, settle} from 'ngx-sluice/testing';
import {FakeBackend} from '../../../test-support/fake-backend';
import {generateReviews} from '../../server/generate';
import {ProductStore} from './product-store';
import {ReviewsStore} from './reviews-store';

it('loads all of each product’s reviews page by page, and lives on after a failure', async () => {
  const backend = new FakeBackend();
  const id = signal(1);
  backend.failing = true;
  const {store} = await mountStore(ReviewsStore, {
    providers: [...backend.providers, {provide: ProductStore, useValue: {id}}],
  });
  await settle();
  expect(store.reviews.error()).toMatchObject({status: 503});

  backend.failing = false;
  for (const productId of [2, 3, 4, 5]) {
    id.set(productId);
    await settle();
    expect(store.items()).toEqual(generateReviews(productId).slice(0, 2));
    while (store.reviews.hasMore()) {
      store.reviews.loadMore();
      await settle();
    }
    expect(store.items()).toEqual(generateReviews(productId));
  }
  expect(backend.requests).toContainEqual(expect.stringContaining('before='));
});
