export {
  cookie,
  Cookie,
  type CookieData,
  cookiePart,
  CookiePart,
  cookieValue,
  type CookieValue,
} from './cookie';
export type {CookieParams} from './cookie-jar';
export type {StoragePartOptions} from './format';
export {type KeyValueSource, KeyValueSourcePart} from './key-value-source';
export {memoryStorage, MemoryStorage, memoryStoragePart, MemoryStoragePart} from './memory-storage';
export {
  localStorage,
  LocalStorage,
  localStoragePart,
  LocalStoragePart,
  sessionStorage,
  SessionStorage,
  sessionStoragePart,
  SessionStoragePart,
} from './web-storage';
