import {
  HttpBackend,
  HttpErrorResponse,
  type HttpRequest,
  HttpResponse,
  provideHttpClient,
} from '@angular/common/http';
import {of, switchMap, throwError, timer} from 'rxjs';
import {EVENT_STREAM} from '../src/app/live/event-stream';
import type {ProductFields} from '../src/model/product';
import {Inventory} from '../src/server/inventory';
import {reviewPage} from '../src/server/reviews';
import {deletion, inventoryQuery, listQuery, reviewsQuery} from '../src/server/schemas';

/** Answers the stores' requests from the server's inventory, a moment later and without a network. */
export class FakeBackend implements HttpBackend {
  readonly inventory = new Inventory();
  readonly providers = [
    provideHttpClient(),
    {provide: HttpBackend, useValue: this},
    {provide: EVENT_STREAM, useValue: this.inventory.changes},
  ];
  /** As `GET /api/products/1`. */
  readonly requests: string[] = [];
  failing = false;

  handle(request: HttpRequest<unknown>) {
    this.requests.push(`${request.method} ${request.urlWithParams}`);
    return timer(0).pipe(
      switchMap(() => {
        const answer = !this.failing && this.#answer(request);
        return answer || answer === null
          ? of(new HttpResponse({body: JSON.parse(JSON.stringify(answer)) as unknown}))
          : throwError(() => new HttpErrorResponse({status: this.failing ? 503 : 404}));
      }),
    );
  }

  #answer({method, urlWithParams, body}: HttpRequest<unknown>) {
    const {pathname, searchParams} = new URL(urlWithParams, 'http://localhost');
    if (pathname === '/api/inventory') {
      const query = {
        ...Object.fromEntries(searchParams),
        categories: searchParams.getAll('categories'),
      };
      return this.inventory.table(inventoryQuery.parse(query));
    }

    if (pathname === '/api/prices') return this.inventory.prices();
    if (pathname === '/api/deletions') {
      for (const id of deletion.parse(body).ids) this.inventory.delete(id);
      return null;
    }

    const [id, part] = pathname.split('/').slice(3);
    // The API's own spec covers what it refuses.
    if (method === 'POST') return this.inventory.find(this.inventory.create(body as ProductFields));
    if (!id) return this.inventory.list(listQuery.parse(Object.fromEntries(searchParams)));

    if (method === 'DELETE') {
      this.inventory.delete(Number(id));
      return null;
    }
    if (method !== 'GET') this.inventory.update(Number(id), body as ProductFields);
    const product = this.inventory.find(Number(id));
    if (!product) return undefined;
    if (part === 'reviews') {
      return reviewPage(product.id, reviewsQuery.parse(Object.fromEntries(searchParams)).before);
    }
    return part === 'similar' ? this.inventory.similar(product) : product;
  }
}
