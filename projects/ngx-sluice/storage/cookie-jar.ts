import {parse, serialize} from 'cookie-es';
import {announceCookieChange, cookieChanges} from './cookie-changes';
import {pageSeesPath} from './cookie-path';
import {attempt, Failure} from './failure';
import {inBrowser, type Medium, readOnly} from './medium';
import type {Caller} from './slot';

/** A cookie's attributes. Without `expires` or `maxAge`, it ends with the browser session. */
export interface CookieParams {
  /** The pages that see the cookie. By default `/`, which is all of them. */
  path?: string;
  /** Shares the cookie with this domain and its subdomains. By default only this host has it. */
  domain?: string;
  /** When the cookie ends. */
  expires?: Date;
  /** How long the cookie lasts, in whole seconds. It wins over `expires`. */
  maxAge?: number;
  /** By default, whether the page is on https or the cookie is `partitioned`. */
  secure?: boolean;
  /** By default `'lax'`. */
  sameSite?: 'strict' | 'lax' | 'none';
  /** Keeps a separate cookie for each site that embeds the page. */
  partitioned?: boolean;
}

const NAME = 'Cookie';
const MAX_BYTES = 4096;

/** The page's cookies, written with the given attributes, or those of the request being rendered. */
export function cookieJar(params: CookieParams = {}, caller?: Caller): Medium {
  const header = caller?.cookieHeader?.();
  if (header !== undefined) return readOnly(NAME, key => read(header, key));

  // A direct call removes the cookie of one path. A state counts on finding the key empty.
  const isState = !!caller?.cookieHeader;
  return inBrowser(NAME, {
    read: key => read(document.cookie, key),
    write: (key, text) => {
      const name = toName(key);
      const pair = write(
        name,
        text ?? '',
        text === null ? {...attributesOf(params), maxAge: 0} : params,
      );
      try {
        if (text !== null) assertReadsBack(name, pair, params);
        else if (isState) assertGone(name, params);
      } finally {
        announceCookieChange();
      }
    },
    changes: cookieChanges,
    mayHide: () => !isVisible(params),
  });
}

/** The attributes that are given, also if they are the getters of a class, which a spread would miss. */
export function attributesOf(params: CookieParams = {}): CookieParams {
  const {path, domain, expires, maxAge, secure, sameSite, partitioned} = params;
  const all = Object.entries({path, domain, expires, maxAge, secure, sameSite, partitioned});
  return Object.fromEntries(all.filter(([, value]) => value !== undefined));
}

function read(cookies: string, key: string): string | null {
  return parse(cookies)[toName(key)] ?? null;
}

/** Returns the `name=value` that was written. */
function write(name: string, value: string, params: CookieParams): string {
  // By name, so that nothing else in `params` can become an attribute.
  const {path = '/', domain, expires, maxAge, sameSite = 'lax', partitioned} = params;
  const {secure = !!partitioned || window.location.protocol === 'https:'} = params;
  const line = attempt('cookie-invalid', 'cannot be written', () =>
    serialize({name, value, path, domain, expires, maxAge, secure, sameSite, partitioned}),
  );

  // All ASCII by now, so a character is a byte.
  const [pair] = line.split(';');
  if (pair.length > MAX_BYTES) {
    throw new Failure('cookie-too-large', `takes ${pair.length} bytes of at most ${MAX_BYTES}`);
  }
  document.cookie = line;
  return pair;
}

/** A browser never says that a write had no effect. That shows in a cookie that this page should see. */
function assertReadsBack(name: string, pair: string, params: CookieParams): void {
  if (expiresAtOnce(params)) return;
  const position = pairsNamed(name).indexOf(pair);
  if (position > 0) throw shadowed('was written');
  if (position < 0 && isVisible(params)) {
    throw new Failure(
      'storage-blocked',
      'was refused: cookies are blocked, or its attributes do not suit this page',
    );
  }
}

function assertGone(name: string, params: CookieParams): void {
  if (pairsNamed(name).length && isVisible(params)) throw shadowed('was removed');
}

function shadowed(action: string): Failure {
  return new Failure(
    'cookie-shadowed',
    `${action}, but this page reads another cookie of that name, with another path, domain or ` +
      'partition. Remove that one, or use another name.',
  );
}

/** In the browser's order: the longest path first, and then the oldest. Reading takes the first. */
function pairsNamed(name: string): string[] {
  return document.cookie.split('; ').filter(pair => pair.startsWith(`${name}=`));
}

function isVisible({path = '/'}: CookieParams): boolean {
  return pageSeesPath(path);
}

function expiresAtOnce({maxAge, expires}: CookieParams): boolean {
  if (maxAge !== undefined) return maxAge <= 0;
  // `Expires` is written in whole seconds, so a time within the next one may have passed already.
  return !!expires && expires.getTime() < Date.now() + 1000;
}

/** Escapes only what a name cannot hold, so that the names a server uses stay as they are. */
function toName(key: string): string {
  return attempt('cookie-invalid', 'is not a valid name', () =>
    key.replace(/[^!-~]+|[%;=]/g, encodeURIComponent),
  );
}
