import {effect, untracked} from '@angular/core';
import type {SignalStateType} from 'ngx-sluice';
import {ɵequals} from 'ngx-sluice/core';
import type {RouteModel} from './route-model';
import {failingFields, refusedFields, valuesAfter} from './rules';

/**
 * Judges a group's values again when its rules and validators may have another answer: once the
 * members that are declared below the group exist, and whenever a limit moves that has refused the URL.
 * @param state Any state of the group.
 */
export function keepUnderReview(model: RouteModel, state: SignalStateType<unknown>): void {
  const {group, binding} = model;
  const review = (isFinal: boolean): void => {
    if (!model.isUnderConstruction || group.hasCompleted) return;
    model.isUnderConstruction = !isFinal;
    untracked(() => reviewEarlyValues(model));
  };

  // Each of these comes before the first request of its kind of owner. A store is complete when it
  // is initialized, but a component may get its inputs only just before its effects run.
  if (group.scope) state.onInit(() => review(true));
  void Promise.resolve().then(() => group.guard(() => review(!binding)));
  if (!binding) return;

  const watcher = effect(() => {
    review(true);
    const refusedUrl = model.refusedUrl();
    if (!refusedUrl) return;

    model.revalidations();
    untracked(() => binding.reconsider());
    // Asked only for the signals that they read.
    failingFields(model, refusedUrl);
    group.guard(() => model.validation?.track?.(valuesAfter(model, refusedUrl), model.fields));
  });
  group.hold({unsubscribe: () => watcher.destroy()});
}

/** Takes back what was let in too early, and lets in what was refused too early. */
function reviewEarlyValues(model: RouteModel): void {
  model.validation?.restart?.();
  const refused = refusedFields(model, new Map()).filter(
    ({current, initial}) => !ɵequals(current, initial),
  );
  if (refused.length) {
    model.binding?.cancel(refused);
    model.commit(new Map(refused.map(field => [field, field.initial])), refused);
  }
  model.binding?.reconsider();
  model.binding?.restoreRefused();
}
