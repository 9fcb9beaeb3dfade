import {fromEvent, merge, Observable, startWith, Subject, switchMap, timer} from 'rxjs';

const CHANNEL = 'ngx-sluice:cookies';
const RECHECK_MS = 100;

const written = /* @__PURE__ */ new Subject<void>();

/** Emits whenever a cookie may have changed, in this tab or another. */
export function cookieChanges(): Observable<unknown> {
  const store = cookieStore();
  return merge(
    written,
    store ? fromEvent(store, 'change') : broadcasts(),
    // A page misses events while it is in the back/forward cache.
    fromEvent(window, 'pageshow'),
  );
}

export function announceCookieChange(): void {
  // The message is empty: each tab reads for itself what its path lets it see.
  const channel = cookieStore() ? undefined : openChannel();
  channel?.postMessage(null);
  channel?.close();
  written.next();
}

function broadcasts(): Observable<unknown> {
  return new Observable(subscriber => {
    const channel = openChannel();
    channel?.addEventListener('message', () => subscriber.next(null));
    return () => channel?.close();
  }).pipe(
    // Nothing orders a message after the cookie it announces, so look a second time.
    switchMap(() => timer(RECHECK_MS).pipe(startWith(null))),
  );
}

function cookieStore(): EventTarget | undefined {
  return (window as {cookieStore?: EventTarget}).cookieStore;
}

function openChannel(): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel(CHANNEL);
  } catch {
    // There is none, or it is blocked along with storage. This tab still follows its own writes.
    return undefined;
  }
}
