import 'zone.js';
import 'zone.js/testing';
import {NgZone} from '@angular/core';
import type * as testing from '@angular/core/testing';
import {signalState} from 'ngx-sluice';
import {flush} from '../test-support/flush';

// Angular's test setup was loaded before zone.js, so these are taken from where it would find them.
const {fakeAsync, tick} = Reflect.get(Zone, Zone.__symbol__('fakeAsyncTest')) as typeof testing;

function tapped() {
  const seen: [value: number, inAngular: boolean][] = [];
  const count = signalState(0).useLazyEmission();
  count.tap(value => seen.push([value, NgZone.isInAngularZone()]));
  return {count, seen};
}

describe('after a fakeAsync test that wrote a state and failed', () => {
  const {ProxyZoneSpec} = Zone as unknown as {ProxyZoneSpec: new () => ZoneSpec};
  const testZone = Zone.root.fork(new ProxyZoneSpec());

  beforeEach(() => {
    const failing = fakeAsync(() => {
      tapped().count.set(1);
      throw new Error('failed');
    });
    expect(() => testZone.run(failing)).toThrow('failed');
  });

  it('states flush in a later test', async () => {
    const {count, seen} = tapped();
    testZone.run(() => count.set(2));
    await flush();
    expect(seen).toEqual([[2, false]]);
  });

  it('states flush in a later fakeAsync test', () => {
    const {count, seen} = tapped();
    testZone.run(
      fakeAsync(() => {
        count.set(2);
        tick();
      }),
    );
    expect(seen).toEqual([[2, false]]);
  });
});

it.each([
  ['first', [true, false]],
  ['second', [false, true]],
])("a write in Angular's zone that comes %s in its tick is delivered there", async (_, zones) => {
  const zone = new NgZone({});
  const states = zones.map(inside => {
    const {count, seen} = tapped();
    if (inside) zone.run(() => count.set(1));
    else count.set(1);
    return seen;
  });
  await flush();
  expect(states).toEqual(zones.map(inside => [[1, inside]]));
});
