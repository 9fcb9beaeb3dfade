import type {Signal, WritableSignal} from '@angular/core';
import {expectTypeOf} from 'expect-type';
import {signalState} from 'ngx-sluice';

const count = signalState(0);

expectTypeOf(count).toExtend<WritableSignal<number>>();
expectTypeOf(count.asReadonly()).toExtend<Signal<number>>();
expectTypeOf(count.set(1).update(value => value + 1)()).toEqualTypeOf<number>();

// @ts-expect-error -- the wrong type
count.set('1');
// @ts-expect-error -- a read-only view
count.asReadonly().set(1);
