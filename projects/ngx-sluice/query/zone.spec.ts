import 'zone.js';
import {Component, NgZone, provideZoneChangeDetection, signal} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';
import {query, queryGroup} from 'ngx-sluice/query';
import {record} from 'ngx-sluice/testing';
import {map, timer} from 'rxjs';

const HOUR = 3_600_000;

@Component({selector: 'app-root', template: '{{ item.value() ?? item.status() }}'})
class App {
  readonly id = signal(1);
  readonly items = query((id: number) =>
    timer(10, HOUR).pipe(
      map(() => {
        if (!id) throw new Error('down');
        return `item ${id}`;
      }),
    ),
  );
  readonly item = queryGroup(this.items, this.id, {pollMs: HOUR});
}

it('under zone.js holds stability for loads, but not for polling, expiry or an open stream', async () => {
  // Angular announces development mode for each application.
  jest.spyOn(console, 'log').mockImplementation();
  document.body.innerHTML = '<app-root></app-root>';
  const application = await bootstrapApplication(App, {providers: [provideZoneChangeDetection()]});
  const {id, item} = application.components[0].instance as App;
  const failedInZone = record(item.fail.$.pipe(map(() => NgZone.isInAngularZone())));

  const texts = [document.body.textContent];
  for (const next of [1, 2, 0]) {
    application.injector.get(NgZone).run(() => id.set(next));
    await application.whenStable();
    texts.push(document.body.textContent);
  }
  application.destroy();
  expect([texts, failedInZone.values]).toEqual([['loading', 'item 1', 'item 2', 'error'], [true]]);
});
