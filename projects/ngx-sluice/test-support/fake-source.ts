import type {DataSource} from 'ngx-sluice/core';
import {BehaviorSubject} from 'rxjs';

/** A data source that echoes its writes and logs them. `$.next` changes it from outside. */
export class FakeSource<T> implements DataSource<T | undefined> {
  readonly $: BehaviorSubject<T | undefined>;
  readonly writes: (T | undefined | 'removed')[] = [];

  constructor(value?: T) {
    this.$ = new BehaviorSubject(value);
  }

  get() {
    return this.$.value;
  }

  set(value: T | undefined) {
    this.writes.push(value);
    this.$.next(value);
  }

  remove() {
    this.writes.push('removed');
    this.$.next(undefined);
  }
}
