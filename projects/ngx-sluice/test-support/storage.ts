import {ErrorHandler, Injectable} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {type DataSource, NgStore, provideNgStore, signalState, type SluiceError} from 'ngx-sluice';

/** A state of a new application's store, and the errors that reach its `ErrorHandler`. */
export function connected<T>(initial: T, source: DataSource<T>) {
  @Injectable()
  class Settings extends NgStore {
    readonly value = signalState(initial).connect(source);
  }
  const errors: SluiceError[] = [];
  TestBed.resetTestingModule().configureTestingModule({
    providers: [
      provideNgStore(Settings),
      {provide: ErrorHandler, useValue: {handleError: (error: SluiceError) => errors.push(error)}},
    ],
  });
  return {value: TestBed.inject(Settings).value, errors, codes: () => errors.map(({code}) => code)};
}

/** Changes a storage area as another tab would. A `null` key clears it. */
export function writeFromAnotherTab(area: Storage, key: string | null, text: string | null): void {
  if (key === null) area.clear();
  else if (text === null) area.removeItem(key);
  else area.setItem(key, text);
  window.dispatchEvent(new StorageEvent('storage', {storageArea: area, key, newValue: text}));
}

/** Empties the browser's stores, and removes any spies on them. */
export function clearBrowserStores(): void {
  TestBed.resetTestingModule();
  jest.restoreAllMocks();
  localStorage.clear();
  sessionStorage.clear();
  for (const pair of document.cookie.split('; ').filter(Boolean)) {
    for (const path of ['/', '/shop']) document.cookie = `${pair}; Max-Age=0; Path=${path}`;
  }
}
