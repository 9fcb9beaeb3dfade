import type {DataSource} from 'ngx-sluice';
import {
  cookieValue,
  type CookieValueOptions,
  localStoragePart,
  sessionStoragePart,
} from 'ngx-sluice/storage';

/** The key `k` of a browser's store: through the library, and as the text that other code sees. */
interface StoredKey {
  name: string;
  part: (options?: CookieValueOptions<unknown>) => DataSource<unknown>;
  store: (text: string) => void;
  stored: () => string | null;
}

export const STORED_KEYS: StoredKey[] = [
  {
    name: 'localStorage',
    part: options => localStoragePart('k', options),
    store: text => localStorage.setItem('k', text),
    stored: () => localStorage.getItem('k'),
  },
  {
    name: 'sessionStorage',
    part: options => sessionStoragePart('k', options),
    store: text => sessionStorage.setItem('k', text),
    stored: () => sessionStorage.getItem('k'),
  },
  {
    name: 'Cookie',
    part: options => cookieValue('k', options),
    store: text => (document.cookie = `k=${encodeURIComponent(text)}; Path=/`),
    stored: () => (document.cookie ? decodeURIComponent(document.cookie.slice('k='.length)) : null),
  },
];

/** Silences the console's warnings, and returns a function that lists them. */
export function spyOnWarnings(): () => string[] {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  return () => warn.mock.calls.map(([message]) => String(message));
}
