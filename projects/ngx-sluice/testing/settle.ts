import {ApplicationRef} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {firstValueFrom} from 'rxjs';
import {fakeClock} from './fake-clock';

/**
 * Resolves when state flushes, URL writes, queries, mutations and the running requests of every
 * `NgStore` are done. Under the fake timers of Jest or Vitest, it advances them as far as that takes.
 */
export async function settle(): Promise<void> {
  const application = TestBed.inject(ApplicationRef);
  const isStable = (): Promise<boolean> => firstValueFrom(application.isStable);

  // Angular renders in a timer, and is not stable before. Nobody else moves a fake clock meanwhile.
  for (let clock = fakeClock(); clock; clock = fakeClock()) {
    await clock.tickAsync(0);
    if (application.destroyed || (await isStable())) return;
    clock.next();
  }

  // A flush can start a request, and its answer another flush. Each `await` lets one run.
  do {
    await Promise.resolve();
    await application.whenStable();
  } while (!(await isStable()));
}
