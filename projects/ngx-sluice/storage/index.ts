export {
  cookie,
  Cookie,
  type CookieData,
  cookiePart,
  CookiePart,
  cookieValue,
  type CookieValue,
  type CookieValueOptions,
} from './cookie';
export type {CookieParams} from './cookie-jar';
export {type KeyValueSource, KeyValueSourcePart} from './key-value-source';
export {memoryStorage, MemoryStorage, memoryStoragePart, MemoryStoragePart} from './memory-storage';
export type {StoragePartOptions} from './options';
export {plainText, type Serializer} from './serializer';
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
