import {describe, type Named} from './names';
import {SluiceError} from './sluice-error';

declare const ngDevMode: unknown;

const EXPLANATIONS = {
  completed: 'has completed. Wire and subscribe to an item before it or its store completes.',
  'effect-abandoned':
    'has an effect that fails whenever it is subscribed to, so it was given up. Fix or catch the error reported before this one.',
  'feedback-loop':
    'keeps triggering itself and was stopped. Break the cycle, or let it reach a value that compares as equal.',
  'late-manage':
    'is already initialized. Call manage() in onInit, or before anything subscribes to the item.',
  'no-task': 'has no task to run. Call useTask() on the group, usually in its onInit.',
  'not-a-source':
    'was given something that is not an emitter, a state or an Observable. Wrap an Angular signal in toObservable() and a promise in from().',
  'not-a-target': 'can only transmit to an emitter, a writable state or a Subject.',
  'reserved-key': 'cannot be exposed under the name of a group method. Choose another key.',
  'still-collecting':
    'is still collecting items, inside a store or group that is ready. End its fields with `#ready = this.markAsReady()`.',
};

/** Builds the error for a misused item. Production builds drop the explanations. */
export function misuse(code: keyof typeof EXPLANATIONS, node: Named): SluiceError {
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    return new SluiceError(code, `${describe(node)} ${EXPLANATIONS[code]}`);
  }
  return new SluiceError(code, node.name ? `${code}: ${node.name}` : code);
}
