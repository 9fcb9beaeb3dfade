import type {Observable} from 'rxjs';
import type {Failure} from '../errors';
import type {Host} from '../host';
import type {Address} from './change';
import type {LayerTools} from './layers';

/** A group that shows an entry, or a `fetch` that waits for it. */
export interface Observer {
  /** Whether a load may start for it now. Its input may have moved on within this tick. */
  wants(entry: object): boolean;
  /** Called, untracked, after each change of the entry. */
  changed(end?: LoadEnd): void;
}

/** Says that a change is the end of an entry's load. */
export interface LoadEnd {
  readonly entry: object;
  readonly failure?: Failure;
}

/** What an entry needs from its cache. */
export interface EntryOwner<I, T> extends LayerTools<T> {
  readonly host: Host;
  readonly freshMs: number;
  /** Its injector is gone, so nothing loads any more. */
  readonly destroyed: boolean;
  load(address: Address<I>, onAttempt: () => void): Observable<T>;
  /** The entry has gained or lost an observer, or has lost its answer. */
  touch(entry: Address<I>): void;
  /** A load has failed, after its retries. */
  failed(error: unknown): void;
}
