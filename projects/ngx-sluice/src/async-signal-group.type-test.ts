import type {Signal} from '@angular/core';
import {expectTypeOf} from 'expect-type';
import {type AsyncData, asyncSignalGroup, signalState, transmit} from 'ngx-sluice';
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
