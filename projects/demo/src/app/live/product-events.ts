import {
  inject,
  Injectable,
  makeStateKey,
  REQUEST_CONTEXT,
  signal,
  TransferState,
} from '@angular/core';
import {takeUntilDestroyed} from '@angular/core/rxjs-interop';
import {Subject} from 'rxjs';
import type {RenderContext} from '../../model/events';
import type {Product} from '../../model/product';
import {EVENT_STREAM, type StreamEvent} from './event-stream';

const RENDERED_VERSION = makeStateKey<number | undefined>('version');

/** What happens to the products on the server, whoever does it. Subscribing costs no connection. */
@Injectable({providedIn: 'root'})
export class ProductEvents {
  readonly #created = new Subject<Product>();
  readonly #changed = new Subject<Product>();
  readonly #deleted = new Subject<number>();
  readonly #missed = new Subject<void>();
  readonly #autoEdit = signal<boolean | undefined>(undefined);
  /** The version up to which this tab knows of every change. */
  #version = injectRenderedVersion();

  /** Emits each new product. */
  readonly created = this.#created.asObservable();
  /** Emits the whole product after each change. */
  readonly changed = this.#changed.asObservable();
  /** Emits the id of each product that is deleted. */
  readonly deleted = this.#deleted.asObservable();
  /** Emits when changes may have gone unheard, as after a reconnection. Load again then. */
  readonly missed = this.#missed.asObservable();
  /** Whether the server edits products by itself, or `undefined` without a connection. */
  readonly autoEdit = this.#autoEdit.asReadonly();

  constructor() {
    inject(EVENT_STREAM)
      .pipe(takeUntilDestroyed())
      .subscribe(event => this.#receive(event));
  }

  #receive(event: StreamEvent): void {
    if (event.type === 'lost') {
      this.#version = -Infinity;
      return this.#autoEdit.set(undefined);
    }

    const previous = event.type === 'status' ? event.version : event.version - 1;
    const known = this.#version ?? previous;
    this.#version = Math.max(known, event.version);
    if (previous > known) this.#missed.next();

    if (event.type === 'status') return this.#autoEdit.set(event.autoEdit);
    // Two tabs may both pass an event on.
    if (event.version <= known) return;
    if (event.type === 'deleted') this.#deleted.next(event.id);
    else if (event.type === 'created') this.#created.next(event.product);
    else this.#changed.next(event.product);
  }
}

/** The version that the server's HTML shows, since products may change before the tab listens. */
function injectRenderedVersion(): number | undefined {
  const state = inject(TransferState);
  const context = inject(REQUEST_CONTEXT, {optional: true}) as RenderContext | null;
  if (context) state.set(RENDERED_VERSION, context.version);
  return state.get(RENDERED_VERSION, undefined);
}
