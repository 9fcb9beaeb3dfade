import {Observable} from 'rxjs';

/**
 * Lets one tab subscribe to `source` and pass its values on to the others. Over HTTP/1.1 a browser
 * has six connections to an origin, so six tabs with a stream each could load nothing more.
 *
 * The newest tab takes over, and so gets what `source` begins with. When it closes, another does.
 * Around such a change, values may be repeated or left out.
 */
export function sharedByTabs<T>(name: string, source: Observable<T>): Observable<T> {
  // Only HTTPS and localhost have locks.
  if (!('locks' in navigator)) return source;

  return new Observable<T>(subscriber => {
    const channel = new BroadcastChannel(name);
    channel.onmessage = ({data}: MessageEvent<T>) => subscriber.next(data);
    subscriber.add(
      whileLeading(name, source).subscribe(value => {
        channel.postMessage(value);
        subscriber.next(value);
      }),
    );
    return () => channel.close();
  });
}

/** The values of `source`, which is subscribed to only while this tab holds the lock. */
function whileLeading<T>(name: string, source: Observable<T>): Observable<T> {
  return new Observable<T>(subscriber => {
    let resign: (() => void) | undefined;
    const lead = (): Promise<void> =>
      new Promise(release => {
        if (subscriber.closed) return release();
        const leading = source.subscribe(value => subscriber.next(value));
        leading.add(release);
        resign = () => leading.unsubscribe();
      });
    const request = (steal: boolean): void => {
      navigator.locks.request(name, {steal}, lead).catch((error: unknown) => {
        resign?.();
        const isStolen = error instanceof DOMException && error.name === 'AbortError';
        // A browser that blocks site data refuses locks too. Each tab is then on its own.
        if (isStolen) request(false);
        else void lead();
      });
    };
    request(true);
    return () => resign?.();
  });
}
