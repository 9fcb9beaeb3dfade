import {InjectionToken, type Injector} from '@angular/core';

/** A draft on the screen, as a guard sees it. */
export interface OpenDraft {
  /** The injector that it was created in, which tells its route. */
  readonly injector: Injector;
  /** Whether it has changes that are not saved, being saved or about to be autosaved. */
  isUnsaved(): boolean;
  discard(): void;
}

/** An application's open drafts. It is apart from them, so that a guard brings none of their code. */
export const OPEN_DRAFTS = /* @__PURE__ */ new InjectionToken<Set<OpenDraft>>('', {
  factory: () => new Set(),
});
