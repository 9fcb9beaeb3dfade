import {signal} from '@angular/core';
import type {ɵHost} from 'ngx-sluice/query';
import {Request} from './request';

/** The save that runs, and the one that stands for all calls since. */
export class Turns {
  readonly isBusy = signal(false);
  running: Request | undefined;
  waiting: Request | undefined;

  /** Adds a call to the waiting save. */
  join(host: ɵHost, isAutosave: boolean): Request {
    this.waiting ??= new Request(host);
    this.waiting.isAutosave &&= isAutosave;
    this.isBusy.set(true);
    return this.waiting;
  }

  /** Gives the waiting save its turn, if there is one. */
  advance(): Request | undefined {
    this.running = this.waiting;
    this.waiting = undefined;
    return this.running;
  }

  endRunning(isSaved: boolean): void {
    this.running?.end(isSaved);
    this.running = undefined;
    this.isBusy.set(!!this.waiting);
  }

  dropWaiting(): void {
    this.waiting?.end(false);
    this.waiting = undefined;
    this.isBusy.set(!!this.running);
  }
}
