import {isPlatformServer} from '@angular/common';
import {ApplicationRef, inject, InjectionToken, PLATFORM_ID} from '@angular/core';
import {backoff} from 'ngx-sluice/query';
import {EMPTY, from, Observable, retry, switchMap, tap} from 'rxjs';
import type {ServerEvent} from '../../model/events';
import {sharedByTabs} from './shared-by-tabs';

/** An event of the server, or the news that the connection to it has broken. */
export type StreamEvent = ServerEvent | {type: 'lost'};

/** The events as they arrive in this tab. A page that is rendered on the server gets none. */
export const EVENT_STREAM = new InjectionToken<Observable<StreamEvent>>('EVENT_STREAM', {
  factory: () => {
    if (isPlatformServer(inject(PLATFORM_ID))) return EMPTY;
    // Until the page has hydrated, a reload would get the answers that came with the HTML.
    return from(inject(ApplicationRef).whenStable()).pipe(
      switchMap(() => sharedByTabs('product-events', stayConnected())),
    );
  },
});

/** An `EventSource` would reconnect by itself, but it gives up for good at a proxy's error page. */
function stayConnected(): Observable<StreamEvent> {
  return new Observable(subscriber =>
    connect()
      .pipe(
        // Past `retry`, which would take it for a success and never wait longer.
        tap({error: () => subscriber.next({type: 'lost'})}),
        retry({...backoff({count: Infinity}), resetOnSuccess: true}),
      )
      .subscribe(subscriber),
  );
}

function connect(): Observable<ServerEvent> {
  return new Observable(subscriber => {
    const source = new EventSource('/api/events');
    source.onmessage = ({data}: MessageEvent<string>) =>
      subscriber.next(JSON.parse(data) as ServerEvent);
    source.onerror = error => subscriber.error(error);
    return () => source.close();
  });
}
