import {InjectionToken, type Injector} from '@angular/core';

/** A navigation that has reached the guard of a draft's route. */
export interface Departure {
  readonly id: number;
  /** Whether the page stays, and only gets other params. */
  readonly keepsPage: boolean;
  /** The values of the path and query params that it changes, if the page stays. */
  readonly newParams: readonly string[];
}

/** A draft on the screen, as a guard sees it. */
export interface OpenDraft {
  /** The injector that it was created in, which tells its route. */
  readonly injector: Injector;
  /** Returns whether to ask, which it does once for a navigation that would lose changes. */
  startLeaving(departure: Departure): boolean;
  /** The user agrees to lose them. They stay until they are left, since the navigation may fail. */
  giveUp(): void;
  /** @param arrivedId The navigation that has succeeded, if any. */
  endLeaving(arrivedId: number | undefined): void;
}

/** An application's open drafts. It is apart from them, so that a guard brings none of their code. */
export const OPEN_DRAFTS = /* @__PURE__ */ new InjectionToken<Set<OpenDraft>>('', {
  factory: () => new Set(),
});
