import {InjectionToken, type Injector} from '@angular/core';

/** The values of the path params that a navigation changes. It has none if the page is replaced. */
export interface ParamChange {
  readonly from: readonly string[];
  readonly to: readonly string[];
}

/** Changes that a navigation would lose: they are not saved, being saved or about to be autosaved. */
export interface UnsavedWork {
  /** The user agrees to lose them. They stay until they are left, since the navigation may fail. */
  giveUp(): void;
  navigationEnded(hasSucceeded: boolean): void;
}

/** A draft on the screen, as a guard sees it. */
export interface OpenDraft {
  /** The injector that it was created in, which tells its route. */
  readonly injector: Injector;
  unsavedWork(change: ParamChange): UnsavedWork | undefined;
}

/** An application's open drafts. It is apart from them, so that a guard brings none of their code. */
export const OPEN_DRAFTS = /* @__PURE__ */ new InjectionToken<Set<OpenDraft>>('', {
  factory: () => new Set(),
});
