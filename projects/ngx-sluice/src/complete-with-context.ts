import type {DestroyRef} from '@angular/core';
import {type AbstractGroup, ɵhandleOf} from 'ngx-sluice/core';

/** A group that no store owns, such as a component's field, ends with its injection context. */
export function completeWithContext(group: AbstractGroup, destroyRef: DestroyRef): void {
  const handle = ɵhandleOf(group);
  if (handle.owner) return;
  const unregister = destroyRef.onDestroy(() => group.complete());
  handle.hold({
    unsubscribe: () => {
      if (!destroyRef.destroyed) unregister();
    },
  });
}
