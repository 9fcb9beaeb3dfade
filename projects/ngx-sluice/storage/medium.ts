import {NEVER, type Observable} from 'rxjs';

/** Somewhere that holds text by key. Reading and writing may throw. */
export interface Medium {
  /** What error messages call it. */
  readonly name: string;
  read(key: string): string | null;
  /** `null` removes the key. */
  write(key: string, text: string | null): void;
  /** Emits whenever the key's text may have changed. */
  changes(key: string): Observable<unknown>;
  /** Whether a key that reads as empty may hold text that this page is not shown. */
  mayHide?(): boolean;
}

/** A medium that never changes, and ignores writes. */
export function readOnly(name: string, read: Medium['read']): Medium {
  return {name, read, write: () => undefined, changes: () => NEVER};
}

/** A medium that needs a page. Anywhere else it is empty and keeps nothing. */
export function inBrowser(name: string, medium: Omit<Medium, 'name'>): Medium {
  // Not a test for `localStorage`: recent versions of Node have one, shared by all requests.
  return typeof window === 'undefined' || typeof document === 'undefined'
    ? readOnly(name, () => null)
    : {name, ...medium};
}
