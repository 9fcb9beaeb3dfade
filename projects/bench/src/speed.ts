import {Injector, runInInjectionContext, signal} from '@angular/core';
import {toObservable} from '@angular/core/rxjs-interop';
import {signalState as ngrxState, patchState} from '@ngrx/signals';
import {emitter, signalState} from 'ngx-sluice';
import {Subject} from 'rxjs';
import {application, createScope, flush} from './application';
import type {Contestant} from './catalog';
import {comparison, race, type Round, type Table, times} from './measure';
import {ngrx, ngrxStarted} from './ngrx-stores';
import {openStores} from './open-stores';
import {rxjsStyle, sluice} from './stores';

// Each contestant has a loop of its own, so that no call site is shared between them.

async function writeAndRead(): Promise<Table> {
  const count = 100_000;
  const ours = signalState(0);
  const bare = signal(0);
  const theirs = ngrxState({value: 0});
  const medians = await race(
    [
      () => {
        let sum = 0;
        for (let value = 1; value <= count; value++) {
          ours.set(value);
          sum += ours();
        }
        return sum;
      },
      () => {
        let sum = 0;
        for (let value = 1; value <= count; value++) {
          bare.set(value);
          sum += bare();
        }
        return sum;
      },
      () => {
        let sum = 0;
        for (let value = 1; value <= count; value++) {
          patchState(theirs, {value});
          sum += theirs.value();
        }
        return sum;
      },
    ],
    (count * (count + 1)) / 2,
  );
  const [a, b, c] = medians.map(milliseconds => (milliseconds * 1e6) / count);
  return {
    'write and read, against signal': comparison(a, b, 'ns', 2),
    'write and read, against patchState': comparison(a, c, 'ns', 0.05),
  };
}

async function changeAndFlush(): Promise<Table> {
  const [count, flushes] = [1000, 20];
  let heard = 0;
  const hear = (value: number): number => (heard += value);

  const ours = times(count, () => signalState(0));
  for (const state of ours) state.$.subscribe(hear);
  const bare = times(count, () => ({cell: signal(0), changes: new Subject<number>()}));
  for (const {changes} of bare) changes.subscribe(hear);
  const scope = createScope([]);
  const theirs = times(count, () => ngrxState({value: 0}));
  runInInjectionContext(scope.get(Injector), () =>
    theirs.forEach(({value}) => toObservable(value).subscribe(hear)),
  );

  const repeat =
    (change: (value: number) => void): Round =>
    async () => {
      heard = 0;
      for (let value = 1; value <= flushes; value++) {
        change(value);
        await flush();
      }
      return heard;
    };
  const medians = await race(
    [
      repeat(value => {
        for (const state of ours) state.set(value);
      }),
      repeat(value => {
        for (const {cell, changes} of bare) {
          cell.set(value);
          changes.next(value);
        }
      }),
      repeat(value => {
        for (const state of theirs) patchState(state, {value});
        application.tick();
      }),
    ],
    (count * flushes * (flushes + 1)) / 2,
  );
  scope.destroy();
  const [a, b, c] = medians.map(milliseconds => (milliseconds * 1e3) / flushes);
  return {
    'flush 1,000 states, against signal + Subject': comparison(a, b, 'µs', 2),
    'flush 1,000 states, against NgRx + toObservable': comparison(a, c, 'µs', 0.2),
  };
}

async function emitThroughChain(): Promise<Table> {
  const count = 50_000;
  let heard = 0;
  const emitters = times(10, () => emitter<number>());
  emitters.reduce((source, target) => target.receive(source)).tap(value => (heard += value));
  const subjects = times(10, () => new Subject<number>());
  subjects.slice(1).forEach((target, index) => subjects[index].subscribe(target));
  subjects[9].subscribe(value => (heard += value));

  const medians = await race(
    [
      () => {
        heard = 0;
        for (let index = 0; index < count; index++) emitters[0].emit(1);
        return heard;
      },
      () => {
        heard = 0;
        for (let index = 0; index < count; index++) subjects[0].next(1);
        return heard;
      },
    ],
    count,
  );
  const [a, b] = medians.map(milliseconds => (milliseconds * 1e6) / count);
  return {'chain of 10 emitters, against Subjects': comparison(a, b, 'ns', 0.5)};
}

async function storeLifecycle(): Promise<Table> {
  const count = 200;
  const cycle =
    (contestant: Contestant): Round =>
    async () =>
      (await openStores(contestant, count))();
  const medians = await race([sluice, ngrx, rxjsStyle, ngrxStarted].map(cycle), undefined);
  const [a, b, c, d] = medians.map(milliseconds => (milliseconds * 1e3) / count);
  return {
    'create, load and destroy a store, against NgRx': comparison(a, b, 'µs', 1),
    'the same in the RxJS style': comparison(c, d, 'µs', 1),
  };
}

export async function speed(): Promise<Table> {
  // Stores go first: the engine has then seen every kind of item, as it has in an application.
  const lifecycle = await storeLifecycle();
  return {
    ...(await writeAndRead()),
    ...(await changeAndFlush()),
    ...(await emitThroughChain()),
    ...lifecycle,
  };
}
