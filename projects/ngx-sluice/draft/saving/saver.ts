import {untracked} from '@angular/core';
import {ɵequals, ɵguard} from 'ngx-sluice/core';
import {filter, Subscription, take} from 'rxjs';
import {statusOf} from '../options';
import {asRecord} from '../subject';
import {copy, type Fields} from '../values/fields';
import {Inbox} from './inbox';
import type {SaverOwner} from './owner';
import type {Refusal, Request} from './request';
import {Turns} from './turns';

const MAX_REPEATS = 3;

type Phase =
  | 'idle'
  /** The form is being judged, which may take a pending validator. */
  | 'validating'
  | 'sending'
  /** The draft has taken the answer, and `onSuccess` runs. */
  | 'answered'
  /** After a conflict error, or a save without an answer. */
  | 'reloading';

/** Runs one record's saves, one at a time. It outlives its page. */
export class Saver {
  readonly #turns = new Turns();
  readonly isSaving = this.#turns.isBusy.asReadonly();
  /** Whether it has ever been asked to save. */
  wasAsked = false;
  readonly #inbox: Inbox;
  readonly #owner: SaverOwner;
  #phase: Phase = 'idle';
  /** Ends what the phase waits for. */
  #wait = Subscription.EMPTY;
  /** The changes of the last failure, until a save succeeds or they are discarded. */
  #refused: Fields | undefined;

  constructor(owner: SaverOwner) {
    this.#owner = owner;
    this.#inbox = new Inbox(owner);
  }

  /** Whether nothing is under way, not even the reload that follows a save without an answer. */
  get isIdle(): boolean {
    return this.#phase === 'idle' && !this.#turns.running;
  }

  /** Whether the present changes are the ones that have just failed. */
  get isRefused(): boolean {
    return !!this.#refused && ɵequals(this.#refused, this.#owner.sheet.changes);
  }

  /** Whether a save is yet to take the newest value. */
  get willSend(): boolean {
    return (
      !!this.#turns.waiting || (!!this.#turns.running && this.#isIn('validating', 'reloading'))
    );
  }

  /** The value that is on its way to the server, if any. */
  get sending(): Fields | undefined {
    return this.#isIn('sending') ? this.underWay : undefined;
  }

  /** That value, or the one that a conflict error has turned back and that is to be sent again. */
  get underWay(): Fields | undefined {
    const {running} = this.#turns;
    return this.#isIn('sending', 'reloading') && !running?.isDiscarded ? running?.sent : undefined;
  }

  save(isAutosave: boolean): Promise<boolean> {
    this.wasAsked = true;
    const request = this.#turns.join(this.#owner.host, isAutosave);
    if (this.isIdle) this.#startNext();
    return request.result;
  }

  /** Merges the source's record, unless a save has to end first. */
  pull(): void {
    if (this.#isIn('idle', 'validating')) this.#inbox.pull();
  }

  /** Looks again at a save that waits for validators, as when its form has gone. */
  recheck(): void {
    if (this.#phase === 'validating') this.#step(() => this.#attempt());
  }

  /** Drops what has not been sent. What has been cannot be called back, and is not repeated. */
  discard(): void {
    this.#refused = undefined;
    this.#turns.dropWaiting();
    const {running} = this.#turns;
    if (running && this.#isIn('sending', 'answered')) running.isDiscarded = true;
    else if (this.#isIn('reloading')) this.#turns.endRunning(false);
    else this.#finish(false);
  }

  dropWaiting(): void {
    this.#turns.dropWaiting();
  }

  /** Ends everything, for a change of user. The write queue aborts the request itself. */
  abort(): void {
    this.discard();
    this.#finish(false);
  }

  #startNext(): void {
    if (this.#turns.advance()) this.#step(() => this.#attempt());
    else this.#owner.rested();
  }

  #attempt(): void {
    const {forms, sheet, subject, isReady} = this.#owner;
    const request = this.#turns.running as Request;
    this.#enter('validating');
    forms.takeInput();
    if (!isReady) return this.#finish(false);

    const validity = forms.validity();
    if (validity === 'pending') return this.#awaitValidators();
    if (validity === 'invalid') {
      if (!request.isAutosave) forms.markAsTouched();
      if (request.conflict) return this.#fail(request.conflict);
      return this.#holdBack();
    }
    if (sheet.now.disputes.length) return this.#holdBack();

    const mayCreateBlank = subject.kind === 'new' && !this.#inbox.hasSaved && !request.isAutosave;
    if (!sheet.isDirty && !mayCreateBlank) {
      this.#tidyUp(request);
      return this.#finish(true);
    }
    if (this.isRefused && !request.mayRepeatFailure) return this.#finish(false);
    if (this.#inbox.isStale) return this.#refreshFirst();
    this.#send(request);
  }

  #holdBack(): void {
    this.#owner.heldBack();
    this.#finish(false);
  }

  #awaitValidators(): void {
    const {forms} = this.#owner;
    this.#wait = forms.validityChanges
      .pipe(
        filter(() => untracked(() => forms.validity()) !== 'pending'),
        take(1),
      )
      .subscribe(() => this.recheck());
  }

  /** The reload after an earlier save has failed, so `base` still has the version before that. */
  #refreshFirst(): void {
    const {now, changes} = this.#owner.sheet;
    this.#reload(failure => {
      if (failure) this.#fail({...failure, isConflict: false, sent: now.value, changes});
      else this.#attempt();
    });
  }

  #send(request: Request): void {
    const {sheet, failure, sender} = this.#owner;
    const {value, record} = sheet.now;
    const {changes} = sheet;
    this.#enter('sending');
    request.sent = value;
    failure.error.set(undefined);
    sheet.startSave(request.isAutosave);
    sender.send({
      value: copy(value),
      base: record,
      changes: copy(changes),
      answering: () => this.#inbox.noteArrivals(),
      succeeded: answer => this.#step(() => this.#answered(request, answer)),
      failed: (error, isConflict) =>
        this.#step(() => this.#refuse(request, {error, isConflict, sent: value, changes})),
    });
  }

  #answered(request: Request, answer: unknown): void {
    const {host, forms, options, sheet} = this.#owner;
    const record = asRecord(answer);
    const isFirst = !sheet.now.record;
    forms.takeInput();
    this.#inbox.takeAnswer(record);
    this.#enter('answered');
    this.#tidyUp(request);
    ɵguard(() => options.onSuccess?.(answer), host);
    if (record && isFirst) this.#owner.created(record);
    // The user's functions may have cleared the queries.
    if (this.#turns.running !== request) return;
    if (!this.#inbox.isStale) return this.#finish(true);
    this.#turns.endRunning(true);
    this.#reload(() => this.#finish(true));
  }

  #refuse(request: Request, refusal: Refusal): void {
    const {sheet, subject, sender} = this.#owner;
    const {error, isConflict} = refusal;
    const base = sheet.now.record;
    sheet.saveFailed(isConflict || (statusOf(error) >= 400 && statusOf(error) < 500));

    const conclude = (): void => {
      this.#inbox.pull();
      const mayMend = isConflict && !request.isDiscarded && !ɵequals(sheet.now.record, base);
      if (mayMend && sheet.now.disputes.length) {
        this.#owner.conflicted(error);
        sender.announce(error);
        this.#finish(false);
      } else if (mayMend && request.repeats < MAX_REPEATS) {
        request.repeats++;
        request.conflict = refusal;
        this.#attempt();
      } else {
        this.#fail(refusal);
      }
    };
    if (isConflict && subject.entry) this.#reload(conclude);
    else conclude();
  }

  /** `then` runs only if the save that asked is still running. */
  #reload(then: (failure?: {error: unknown}) => void): void {
    const request = this.#turns.running;
    this.#enter('reloading');
    const wait = new Subscription();
    this.#wait = wait;
    wait.add(
      this.#inbox.reload(failure =>
        this.#step(() => {
          this.#inbox.takeReloaded(!failure);
          if (this.#turns.running === request) then(failure);
          else this.#finish(false);
        }),
      ),
    );
  }

  /** The server has the value, so nothing is left of an earlier failure. */
  #tidyUp(request: Request): void {
    const {forms, sheet, failure} = this.#owner;
    this.#refused = undefined;
    failure.clear();
    forms.refresh?.();
    if (!request.isAutosave && !sheet.isDirty) forms.reset();
  }

  #fail({error, isConflict, sent, changes}: Refusal): void {
    const {forms, failure, sender} = this.#owner;
    this.#refused = changes;
    // The second click of a double click has already had its answer.
    if (this.#turns.waiting) this.#turns.waiting.followsFailure = true;
    this.#owner.failed(error, sent);
    if (isConflict) sender.announce(error);
    // Form fields show their errors only once they are touched.
    if (failure.hasFieldErrors && !this.#turns.running?.isAutosave) forms.markAsTouched();
    this.#finish(false);
  }

  #finish(isSaved: boolean): void {
    this.#enter('idle');
    this.#turns.endRunning(isSaved);
    this.#startNext();
  }

  #isIn(...phases: Phase[]): boolean {
    return phases.includes(this.#phase);
  }

  #enter(phase: Phase): void {
    this.#wait.unsubscribe();
    this.#phase = phase;
  }

  /** A step calls the user's functions and validators. One that throws ends the save, not the draft. */
  #step(step: () => void): void {
    untracked(() => {
      try {
        step();
      } catch (error) {
        this.#owner.sheet.saveFailed(false);
        this.#owner.failure.error.set(error);
        this.#owner.host.report(error);
        this.#finish(false);
      }
    });
  }
}
