import {type Injector, untracked} from '@angular/core';
import type {ɵOpenDraft, ɵParamChange, ɵUnsavedWork} from 'ngx-sluice';
import {ɵisPlainObject} from 'ngx-sluice/core';
import type {Editing} from './editing';
import type {Presenter} from './presenter';
import {idOf, isPlainId} from './subject';

/** Tells a guard what a navigation would lose of a draft, and carries out the user's answer. */
export class GuardedDraft implements ɵOpenDraft {
  readonly injector: Injector;
  readonly #presenter: Presenter;

  constructor(presenter: Presenter) {
    this.injector = presenter.injector;
    this.#presenter = presenter;
  }

  unsavedWork(change: ɵParamChange): ɵUnsavedWork | undefined {
    const presenter = this.#presenter;
    const editing = untracked(() => {
      presenter.sync();
      const left = this.#leftBy(change);
      return left?.isUnsaved ? left : undefined;
    });
    if (!editing) return undefined;

    // A refusal takes the params back, and with them the draft.
    presenter.mayReturn = editing === presenter.previous;
    return {
      giveUp: () => (editing.isGivenUp = true),
      navigationEnded: hasSucceeded => {
        if (hasSucceeded) presenter.dropGivenUp(editing);
        editing.isGivenUp = false;
      },
    };
  }

  /**
   * A draft can be ahead of the URL: it has created the record that the URL is about to name, or it
   * has followed a route group's params, which change before the navigation starts.
   */
  #leftBy({from, to}: ɵParamChange): Editing | undefined {
    const {current, previous} = this.#presenter;
    if (isNamedBy(from, current)) return current;
    if (previous && isNamedBy(from, previous)) return previous;
    if (!isNamedBy(to, current)) return current;
    return previous?.subject.kind === 'new' ? previous : undefined;
  }
}

function isNamedBy(params: readonly string[], {subject: {input}, sheet}: Editing): boolean {
  const names = [
    idOf(sheet.now.record),
    ...(ɵisPlainObject(input) ? Object.values(input) : [input]),
  ];
  return names.filter(isPlainId).some(name => params.includes(String(name)));
}
