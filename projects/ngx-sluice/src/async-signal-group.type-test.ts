import type {Signal} from '@angular/core';
import {expectTypeOf} from 'expect-type';
import {
  type AsyncData,
  AsyncSignalGroup,
  asyncSignalGroup,
  signalState,
  transmit,
} from 'ngx-sluice';
import {of, switchMap} from 'rxjs';

const names = asyncSignalGroup<number, string[], Error>((group, {launch}) => {
  launch.effect(switchMap(page => of([`${page}`]).pipe(transmit(group))));
  // @ts-expect-error -- the wrong value
  launch.effect(switchMap(page => of(page).pipe(transmit(group))));
}, []);

expectTypeOf(names.state).toExtend<Signal<AsyncData>>();
expectTypeOf(names.value).toExtend<Signal<string[] | undefined>>();
expectTypeOf(names.error).toExtend<Signal<Error | undefined>>();
signalState(0).receive(names.value, value => value?.length ?? 0);
// @ts-expect-error -- read-only
names.error.set(undefined);

// A subclass can override the getters, and finds signals in them.
class Counted extends AsyncSignalGroup<void, number> {
  override get value() {
    return super.value;
  }
}
expectTypeOf(new Counted().value).toExtend<Signal<number | undefined>>();
