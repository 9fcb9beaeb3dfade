import {SluiceError} from 'ngx-sluice/core';
import {filter, fromEvent, merge, Subject} from 'rxjs';
import {JsonStorage, shared} from './json-storage';
import {KeyValueSourcePart} from './key-value-source';
import {inBrowser, type Medium} from './medium';
import type {StoragePartOptions} from './options';

type Area = 'localStorage' | 'sessionStorage';

/** Browsers tell every page about a write, except the one that made it. */
const written = /* @__PURE__ */ new Subject<{area: Area; key: string}>();

function webStorage(area: Area): Medium {
  const isOurs = ({storageArea}: StorageEvent): boolean => {
    try {
      return storageArea === window[area];
    } catch {
      // Where storage is blocked, even this getter throws.
      return false;
    }
  };

  return inBrowser(area, {
    read: key => window[area].getItem(key),
    write: (key, text) => {
      if (text === null) window[area].removeItem(key);
      else window[area].setItem(key, text);
      written.next({area, key});
    },
    changes: key =>
      merge(
        written.pipe(filter(write => write.area === area && write.key === key)),
        // `clear()` has no key.
        fromEvent<StorageEvent>(window, 'storage').pipe(
          filter(event => (event.key ?? key) === key && isOurs(event)),
        ),
        // A page misses events while it is in the back/forward cache.
        fromEvent(window, 'pageshow'),
      ),
  });
}

function forPart<T>(area: Area, key: string, options: StoragePartOptions<T>): JsonStorage<T> {
  const {version = 0} = options;
  if (!Number.isSafeInteger(version) || version < 0) {
    throw new SluiceError(
      'storage-version',
      `${area} ${JSON.stringify(key)} needs a whole number from 0 up as its version, not ${version}`,
    );
  }
  return new JsonStorage(webStorage(area), options);
}

/** The browser's local storage, as JSON values. On the server it is empty and keeps nothing. */
export class LocalStorage<T = unknown> extends JsonStorage<T> {
  constructor() {
    super(webStorage('localStorage'));
  }
}

/** The tab's session storage, as JSON values. On the server it is empty and keeps nothing. */
export class SessionStorage<T = unknown> extends JsonStorage<T> {
  constructor() {
    super(webStorage('sessionStorage'));
  }
}

/** One key of local storage, as a data source. */
export class LocalStoragePart<T = string | undefined> extends KeyValueSourcePart<T> {
  constructor(key: string, options: StoragePartOptions<T> = {}) {
    super(key, forPart('localStorage', key, options));
  }
}

/** One key of session storage, as a data source. */
export class SessionStoragePart<T = string | undefined> extends KeyValueSourcePart<T> {
  constructor(key: string, options: StoragePartOptions<T> = {}) {
    super(key, forPart('sessionStorage', key, options));
  }
}

/** The shared `LocalStorage`. */
export function localStorage<T = unknown>(): LocalStorage<T> {
  return shared(LocalStorage<T>);
}

/** The shared `SessionStorage`. */
export function sessionStorage<T = unknown>(): SessionStorage<T> {
  return shared(SessionStorage<T>);
}

/**
 * Keeps a state in local storage, and in step across tabs.
 *
 * @example
 * readonly theme = signalState<'light' | 'dark'>('light').connect(localStoragePart('theme'));
 */
export function localStoragePart<T = string | undefined>(
  key: string,
  options?: StoragePartOptions<T>,
): LocalStoragePart<T> {
  return new LocalStoragePart(key, options);
}

/** Keeps a state in session storage: it survives a reload, and each tab has its own. */
export function sessionStoragePart<T = string | undefined>(
  key: string,
  options?: StoragePartOptions<T>,
): SessionStoragePart<T> {
  return new SessionStoragePart(key, options);
}
