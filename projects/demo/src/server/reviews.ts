import type {ReviewPage} from '../model/product';
import {generateReviews} from './generate';

/** Small, because a product has only a few reviews. */
const REVIEWS_PER_PAGE = 2;

/** A product's newest reviews, or the newest of those whose id is below `before`. */
export function reviewPage(productId: number, before = Infinity): ReviewPage {
  const older = generateReviews(productId).filter(({id}) => id < before);
  const items = older.slice(0, REVIEWS_PER_PAGE);
  return {items, nextBefore: older.length > items.length ? items[items.length - 1].id : null};
}
