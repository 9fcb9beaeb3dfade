import {ApplicationRef} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {firstValueFrom} from 'rxjs';

/** Resolves when state flushes, URL writes and the running requests of every `NgStore` are done. */
export async function settle(): Promise<void> {
  const application = TestBed.inject(ApplicationRef);
  // A flush can start a request, and its answer another flush. Each `await` lets one run.
  do {
    await Promise.resolve();
    await application.whenStable();
  } while (!(await firstValueFrom(application.isStable)));
}
