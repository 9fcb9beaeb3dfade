import {type DataSource, type ɵBoundSource} from 'ngx-sluice/core';
import {map, type Observable} from 'rxjs';
import {attributesOf, cookieJar, type CookieParams} from './cookie-jar';
import {JsonStorage, rethrow, shared} from './json-storage';
import {KeyValueSourcePart} from './key-value-source';
import type {StoredValueOptions} from './options';
import {type Caller, Slot} from './slot';

/** What reading a cookie gives. Browsers do not reveal the attributes. */
export interface CookieValue<T> {
  /** What the cookie holds. */
  value: T;
}

/** A cookie's value, with the attributes to write it with. */
export type CookieData<T> = CookieValue<T> & CookieParams;

/** The settings of `cookieValue`: how the value is stored, and the cookie's attributes. */
export interface CookieValueOptions<T> extends StoredValueOptions<T>, CookieParams {}

/** The page's cookies, as JSON values. On the server there are none, and nothing is kept. */
export class Cookie<T = unknown> extends JsonStorage<CookieData<T>> {
  constructor() {
    super(cookieJar());
  }

  /** A cookie that is missing or unreadable reads as `{value: undefined}`. */
  override get(key: string): CookieData<T> {
    return orEmpty(super.get(key));
  }

  /** `params` must have the `path`, `domain` and `partitioned` that the cookie was written with. */
  override remove(key: string, params?: CookieParams): void {
    openCookie(key, {takeError: rethrow}, params).remove();
  }

  /** The current value if there is one, and then each change. */
  override observe(key: string): Observable<CookieData<T>> {
    return super.observe(key).pipe(map(orEmpty));
  }

  /** For `connect` only. */
  override ɵopen(key: string, caller: Caller): ɵBoundSource<CookieData<T> | undefined> {
    return openCookie(key, caller);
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

  override ɵopen(key: string, caller: Caller): ɵBoundSource<CookieData<T> | undefined> {
    return openCookie(key, caller, this.removeParams);
  }
}

/** Cookies as plain values, which are all written with the same attributes. */
class CookieValues<T> extends JsonStorage<T> {
  constructor(readonly options: CookieValueOptions<T>) {
    super(cookieJar());
  }

  override ɵopen(key: string, caller: Caller): ɵBoundSource<T | undefined> {
    return new Slot(cookieJar(this.options, caller), key, caller, this.options);
  }
}

/** To a state a missing cookie is `undefined`, because `{value: undefined}` would beat its default. */
function openCookie<T>(
  key: string,
  caller: Caller,
  removeParams?: CookieParams,
): ɵBoundSource<CookieData<T> | undefined> {
  // The state's default is a `CookieData`, of which only the value is stored.
  const ofValue = {
    ...caller,
    defaultValue: (caller.defaultValue as CookieData<T> | undefined)?.value,
  };
  const slot = (params = removeParams): Slot<T> =>
    new Slot(cookieJar(params, caller), key, ofValue);
  const slotFor = (data?: CookieData<T>): Slot<T> =>
    slot(data?.value === undefined ? {...attributesOf(removeParams), ...attributesOf(data)} : data);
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

/**
 * As the type of `this`, it lets an overload apply only if `Data` is a `CookieData`. Any other
 * object with a field `value`, and a type parameter, stay the type of the cookie's value.
 */
type IfCookieData<Data> = string extends keyof Data
  ? never
  : keyof CookieData<unknown> extends keyof Data
    ? unknown
    : never;

type ValueOf<Data> = Data extends CookieValue<infer T> ? T : never;

/** The shared `Cookie`. `cookie<CookieData<T>>()` is another way to write `cookie<T>()`. */
export function cookie<Data>(this: IfCookieData<Data>): Cookie<ValueOf<Data>>;
/** The shared `Cookie`. */
export function cookie<T = unknown>(): Cookie<T>;
export function cookie(): Cookie {
  return shared(Cookie);
}

/** `cookiePart<CookieData<T>>(key)` is another way to write `cookiePart<T>(key)`. */
export function cookiePart<Data>(
  this: IfCookieData<Data>,
  key: string,
  removeParams?: CookieParams,
): CookiePart<ValueOf<Data>>;
/** One cookie, for a state that holds its attributes too. Most states want `cookieValue`. */
export function cookiePart<T = string | undefined>(
  key: string,
  removeParams?: CookieParams,
): CookiePart<T>;
export function cookiePart(key: string, removeParams?: CookieParams): CookiePart<unknown> {
  return new CookiePart(key, removeParams);
}

/**
 * Keeps a state in a cookie, which is always written with the attributes in `options`.
 * With `provideRequestCookies()`, the state has the visitor's value on the server too.
 *
 * @example
 * readonly language = signalState('en').connect(cookieValue('language', {maxAge: 31_536_000}));
 */
export function cookieValue<T = string | undefined>(
  key: string,
  options: CookieValueOptions<T> = {},
): DataSource<T> {
  return new KeyValueSourcePart(key, new CookieValues(options));
}
