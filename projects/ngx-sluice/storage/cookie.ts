import {type DataSource, type ɵBoundSource} from 'ngx-sluice/core';
import {map, type Observable} from 'rxjs';
import {cookieJar, type CookieParams} from './cookie-jar';
import {JsonStorage, rethrow, shared} from './json-storage';
import {KeyValueSourcePart} from './key-value-source';
import {type Report, Slot} from './slot';

/** What reading a cookie gives. Browsers do not reveal the attributes. */
export interface CookieValue<T> {
  value: T;
}

/** A cookie's value, with the attributes to write it with. */
export type CookieData<T> = CookieValue<T> & CookieParams;

/** The page's cookies, as JSON values. On the server there are none, and nothing is kept. */
export class Cookie<T = unknown> extends JsonStorage<CookieData<T>> {
  constructor() {
    super(cookieJar());
  }

  /** A cookie that is missing or unreadable reads as `{value: undefined}`. */
  override get(key: string): CookieData<T> {
    return orEmpty(super.get(key));
  }

  /** `params` must have the `path` and `domain` that the cookie was written with. */
  override remove(key: string, params?: CookieParams): void {
    openCookie(key, rethrow, params).remove();
  }

  override observe(key: string): Observable<CookieData<T>> {
    return super.observe(key).pipe(map(orEmpty));
  }

  override ɵopen(key: string, report: Report): ɵBoundSource<CookieData<T> | undefined> {
    return openCookie(key, report);
  }
}

/** One cookie with its attributes, as a data source. */
export class CookiePart<T = string | undefined> extends KeyValueSourcePart<CookieData<T>> {
  constructor(key: string, removeParams?: CookieParams) {
    super(key, new ScopedCookie(removeParams));
  }
}

/** Cookies that are removed from one path and domain. */
class ScopedCookie<T> extends Cookie<T> {
  constructor(readonly removeParams: CookieParams | undefined) {
    super();
  }

  override remove(key: string): void {
    super.remove(key, this.removeParams);
  }

  override ɵopen(key: string, report: Report): ɵBoundSource<CookieData<T> | undefined> {
    return openCookie(key, report, this.removeParams);
  }
}

/** To a state a missing cookie is `undefined`, because `{value: undefined}` would beat its default. */
function openCookie<T>(
  key: string,
  report: Report,
  removeParams?: CookieParams,
): ɵBoundSource<CookieData<T> | undefined> {
  const slot = (params?: CookieParams): Slot<T> => new Slot(cookieJar(params), key, report);
  const slotFor = (data?: CookieData<T>): Slot<T> =>
    slot(data?.value === undefined ? {...removeParams, ...data} : data);
  const wrap = (value: T | undefined): CookieData<T> | undefined =>
    value === undefined ? undefined : {value};

  return {
    $: slot().$.pipe(map(wrap)),
    get: () => wrap(slot().get()),
    set: data => slotFor(data).set(data?.value),
    seed: data => slotFor(data).seed(data?.value),
    remove: () => slotFor().remove(),
  };
}

function orEmpty<T>(data: CookieData<T> | undefined): CookieData<T> {
  return data ?? {value: undefined as T};
}

/** The shared `Cookie`. */
export function cookie<T = unknown>(): Cookie<T> {
  return shared(Cookie<T>);
}

/** One cookie, for a state that holds its attributes too. Most states want `cookieValue`. */
export function cookiePart<T = string | undefined>(
  key: string,
  removeParams?: CookieParams,
): CookiePart<T> {
  return new CookiePart(key, removeParams);
}

/**
 * Keeps a state in a cookie, which is always written with `params`.
 *
 * @example
 * readonly language = signalState('en').connect(cookieValue('language', {maxAge: 31_536_000}));
 */
export function cookieValue<T = string | undefined>(
  key: string,
  params?: CookieParams,
): DataSource<T> {
  return new KeyValueSourcePart(key, new JsonStorage<T>(cookieJar(params)));
}
