import {parse, serialize} from 'cookie-es';
import {announceCookieChange, cookieChanges} from './cookie-changes';
import {attempt, Failure} from './failure';
import {inBrowser, type Medium} from './medium';

/** A cookie's attributes. Without `expires` or `maxAge`, it ends with the browser session. */
export interface CookieParams {
  /** By default `/`. */
  path?: string;
  domain?: string;
  expires?: Date;
  /** In whole seconds. */
  maxAge?: number;
  /** By default, whether the page is on https. */
  secure?: boolean;
  /** By default `'lax'`. */
  sameSite?: 'strict' | 'lax' | 'none';
}

const MAX_BYTES = 4096;

/** The page's cookies, written with the given attributes. */
export function cookieJar(params: CookieParams = {}): Medium {
  return inBrowser('Cookie', {
    read: key => parse(document.cookie)[toName(key)] ?? null,
    write: (key, text) => {
      write(toName(key), text ?? '', text === null ? {...params, maxAge: 0} : params);
      announceCookieChange();
    },
    changes: cookieChanges,
  });
}

function write(name: string, value: string, params: CookieParams): void {
  // By name, so that nothing else in `params` can become an attribute.
  const {path = '/', domain, expires, maxAge, sameSite = 'lax'} = params;
  const {secure = window.location.protocol === 'https:'} = params;
  const line = attempt('cookie-invalid', 'cannot be written', () =>
    serialize({name, value, path, domain, expires, maxAge, secure, sameSite}),
  );

  // All ASCII by now, so a character is a byte.
  const [pair] = line.split(';');
  if (pair.length > MAX_BYTES) {
    throw new Failure('cookie-too-large', `takes ${pair.length} bytes of at most ${MAX_BYTES}`);
  }
  document.cookie = line;

  // A browser refuses a cookie silently. That shows only in one that this page should now see.
  const expired = maxAge === undefined ? !!expires && +expires < Date.now() + 1000 : maxAge <= 0;
  if (!document.cookie.split('; ').includes(pair) && path === '/' && !expired) {
    throw new Failure(
      'storage-blocked',
      'was refused: cookies are blocked, or its attributes do not suit this page',
    );
  }
}

/** Escapes only what a name cannot hold, so that the names a server uses stay as they are. */
function toName(key: string): string {
  return attempt('cookie-invalid', 'is not a valid name', () =>
    key.replace(/[^!-~]+|[%;=]/g, encodeURIComponent),
  );
}
