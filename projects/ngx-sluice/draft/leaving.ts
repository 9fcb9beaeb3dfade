import {type Injector, untracked} from '@angular/core';
import type {ɵDeparture, ɵOpenDraft} from 'ngx-sluice';
import {ɵequals} from 'ngx-sluice/core';
import type {Editing} from './editing';
import type {Presenter} from './presenter';
import {idOf, isPlainId} from './subject';

/** Tells a guard whether a navigation would lose a draft's work, and carries out the user's answer. */
export class GuardedDraft implements ɵOpenDraft {
  readonly injector: Injector;
  readonly #presenter: Presenter;
  /** The last navigation that has reached the guard, until it or the one that replaces it ends. */
  #navigationId: number | undefined;
  readonly #leaving = new Set<Editing>();
  /** Those of them that the user is being asked about. */
  #unsaved: Editing[] = [];

  constructor(presenter: Presenter) {
    this.injector = presenter.injector;
    this.#presenter = presenter;
  }

  startLeaving(departure: ɵDeparture): boolean {
    // A route and its parent may both have the guard.
    if (departure.id === this.#navigationId) return false;
    this.#navigationId = departure.id;
    return untracked(() => {
      this.#presenter.sync();
      const left = this.#leftBy(departure);
      for (const editing of left) {
        editing.isLeaving = true;
        editing.mayBeTypedEarly = false;
        this.#leaving.add(editing);
        this.#presenter.shelf.expectReturn(editing);
      }
      this.#unsaved = left.filter(editing => !editing.isGivenUp && isUnsaved(editing));
      return this.#unsaved.length > 0;
    });
  }

  giveUp(): void {
    for (const editing of this.#unsaved) editing.isGivenUp = true;
  }

  endLeaving(arrivedId: number | undefined): void {
    if (this.#navigationId === undefined) return;
    if (arrivedId === this.#navigationId) untracked(() => this.#arrive());
    for (const editing of this.#leaving) {
      editing.isLeaving = false;
      editing.isGivenUp = false;
    }
    this.#navigationId = undefined;
    this.#leaving.clear();
    this.#unsaved = [];
  }

  #leftBy({keepsPage, newParams}: ɵDeparture): Editing[] {
    const {current, shelf} = this.#presenter;
    if (!keepsPage) return [current];
    // Then the kept work is that of the record to which the navigation leads.
    const isTarget = shelf.hasTurned && current.isAsRestored;
    const editings = isTarget ? [...shelf.editings] : [...shelf.editings, current];
    return editings.filter(editing => !getsItsUrl(editing, newParams));
  }

  #arrive(): void {
    const presenter = this.#presenter;
    // Turning away from an editing drops what was given up of it.
    presenter.sync();
    for (const editing of this.#leaving) {
      if (editing.isGivenUp) presenter.dropUnsent(editing);
    }
    presenter.current.isJustCreated = false;
    presenter.shelf.clear();
  }
}

/** Whether there are changes that are not saved, being saved or about to be. */
function isUnsaved({sheet, saver, forms, autosave, canSend}: Editing): boolean {
  forms.takeInput();
  const isSent = ɵequals(saver.sending ?? sheet.now.clean, sheet.now.value);
  const isDue = saver.willSend || (autosave.isOn && !saver.isRefused);
  return !isSent && !(isDue && canSend && forms.validity() === 'valid');
}

/** Whether params name a record that has just been created, by its id or by a text such as a slug. */
function getsItsUrl({isJustCreated, sheet}: Editing, params: readonly string[]): boolean {
  const {record = {}} = sheet.now;
  const texts = Object.values(record).filter(field => typeof field === 'string');
  const names = [idOf(record), ...texts].filter(isPlainId);
  return isJustCreated && names.some(name => params.includes(String(name)));
}
