import {signal, untracked} from '@angular/core';
import {ɵequals, ɵgraft, ɵmerge, type ɵPlace, type ɵValueChange} from 'ngx-sluice/core';
import {type Dispute, distinctDisputes, distinctPlaces, findDisputes} from './disputes';
import {changedNames, copy, type Fields, pick} from './fields';
import type {Lineage} from './lineage';
import {Finder} from './places';
import {type Reconciled, type Sent, takeAnswer, takeNews, type Versions} from './reconcile';

/** Autosaves can fail for as long as the network is away, and each would be remembered. */
const MAX_DOUBTFUL = 10;

export interface SheetState extends Versions {
  /** The record that the versions are built on. */
  readonly record: Fields | undefined;
  readonly disputes: readonly Dispute[];
  /** The places of those, and of any that the user's next write could bring back. */
  readonly contested: readonly ɵPlace[];
}

/** The top-level fields that have changed, what they were made on, and the open conflicts. */
export interface Work {
  readonly base: Fields;
  readonly value: Fields;
  readonly conflicts: readonly ɵPlace[];
}

/** The values of one record's draft, and every way in which they change. It knows no request. */
export class Sheet {
  /** Only the sheet writes it. */
  readonly state;
  readonly lineage: Lineage;
  readonly #toDraft: (record: Fields) => Fields;
  readonly #changed: (change: ɵValueChange<Fields>) => void;
  readonly #finder: Finder;
  /** The save that is on its way, unless its value has been discarded since. */
  #sending: Sent | undefined;
  /** A save that succeeded without an answer. The next record stands in for that. */
  #unanswered: Sent | undefined;
  /** Values that the server may have taken without our hearing of it. */
  #doubtful: Fields[] = [];

  constructor(
    blank: Fields,
    toDraft: (record: Fields) => Fields,
    lineage: Lineage,
    changed: (change: ɵValueChange<Fields>) => void,
  ) {
    const value = copy(blank);
    this.state = signal<SheetState>({
      record: undefined,
      remote: value,
      clean: value,
      value,
      disputes: [],
      contested: [],
    });
    this.lineage = lineage;
    this.#toDraft = record => copy(toDraft(record));
    this.#changed = changed;
    this.#finder = new Finder(lineage.keyOf);
  }

  get now(): SheetState {
    return untracked(this.state);
  }

  get isDirty(): boolean {
    return changedNames(this.now.clean, this.now.value).length > 0;
  }

  get changes(): Fields {
    return changesIn(this.now);
  }

  /** What is worth keeping. It is measured from what the server has, which is what a return finds. */
  get work(): Work {
    const {remote, clean, value, disputes} = this.now;
    const own = ɵmerge(clean, value, remote, this.lineage.keyOf).value;
    const names = changedNames(clean, value);
    return {base: pick(remote, names), value: pick(own, names), conflicts: placesOf(disputes)};
  }

  write(value: Fields): void {
    if (changedNames(this.now.value, value).length) this.#commit('user', {value});
  }

  /** Starts from kept work. The first record then merges with it like any other. */
  restore({base, value, conflicts}: Work): void {
    const blank = this.now.clean;
    const clean = {...blank, ...base};
    const restored = {...blank, ...value};
    // The tab may have closed during a save.
    this.#doubtful = [restored];
    this.#commit('merge', {remote: clean, clean, value: restored}, conflicts);
  }

  /** Takes a record that a load or a push has brought. */
  receive(record: Fields): void {
    const remote = this.#toDraft(record);
    const sent = this.#unanswered;
    this.#unanswered = undefined;
    this.#accept(
      record,
      sent
        ? takeAnswer(this.now.value, sent, remote, true, this.lineage)
        : takeNews(this.now, remote, this.#doubtful, this.lineage),
    );
  }

  /** Whether a record has none of the changes of the save on its way, and so is older than that. */
  predatesSave(record: Fields): boolean {
    if (!this.#sending) return false;
    const {remote, value} = this.#sending;
    const names = changedNames(remote, value);
    return ɵequals(pick(this.#toDraft(record), names), pick(remote, names));
  }

  startSave(isAutosave: boolean): void {
    const {remote, clean} = this.#unanswered ?? this.now;
    this.#sending = {remote, clean, value: this.now.value, isAutosave};
  }

  saveSucceeded(answer: Fields | undefined): void {
    const sent = this.#sending;
    this.#sending = undefined;
    this.#doubtful = [];
    this.#unanswered = answer ? undefined : sent;
    if (!sent) {
      if (answer) this.receive(answer);
    } else if (answer) {
      const remote = this.#toDraft(answer);
      this.#accept(answer, takeAnswer(this.now.value, sent, remote, false, this.lineage));
    } else {
      this.#commit('merge', {remote: sent.value, clean: sent.value});
    }
  }

  /** Unless the server `hasRefused` the value, it may have been the answer that was lost. */
  saveFailed(hasRefused: boolean): void {
    if (this.#sending && !hasRefused) {
      this.#doubtful = [...this.#doubtful, this.#sending.value].slice(-MAX_DOUBTFUL);
    }
    this.#sending = undefined;
  }

  resolve(side: 'mine' | 'theirs', isMeant: (dispute: Dispute) => boolean): void {
    const {clean, disputes} = this.now;
    const meant = disputes.filter(isMeant);
    let {value} = this.now;
    if (side === 'theirs') {
      // Inner places first, while their parents are sure to be there.
      const places = distinctDisputes(meant).map(({reach}) => reach);
      for (const place of places.sort((a, b) => b.length - a.length)) {
        value = this.#finder.transplant(value, clean, place, this.#adopt) as Fields;
      }
    }
    if (meant.length) {
      this.#commit('user', {value}, placesOf(disputes.filter(each => !isMeant(each))));
    }
  }

  discard(): void {
    const value = this.#adopt(this.now.value, this.now.remote);
    this.#sending = undefined;
    this.#doubtful = [];
    this.#commit('user', {remote: value, clean: value, value}, []);
  }

  /** A copy of `part` that keeps the rows of `current`, and with them their place in a form. */
  readonly #adopt = <T>(current: unknown, part: T): T =>
    ɵgraft(current, copy(part), this.lineage.keyOf);

  #accept(record: Fields, next: Reconciled): void {
    const {value} = next;
    // Sharing its objects with the value makes each later comparison stop at what is untouched.
    const clean = ɵgraft(value, next.clean, this.lineage.keyOf);
    const remote = ɵequals(next.remote, clean) ? clean : next.remote;
    const places = distinctPlaces([...placesOf(this.now.disputes), ...next.clashes]);
    this.#commit('merge', {record, remote, clean, value}, places);
  }

  #commit(
    cause: 'user' | 'merge',
    change: Partial<SheetState>,
    places: readonly ɵPlace[] = this.now.contested,
  ): void {
    const before = this.now.value;
    const next = {...this.now, ...change};
    this.lineage.follow(before, next.value);
    this.state.set({...next, ...findDisputes(places, next.value, next.clean, this.#finder)});
    this.#changed({cause, before, after: next.value});
  }
}

/** The top-level fields that the user has changed, free of a form's tags. */
export function changesIn({clean, value}: Versions): Fields {
  return copy(pick(value, changedNames(clean, value)));
}

function placesOf(disputes: readonly Dispute[]): ɵPlace[] {
  return disputes.map(({place}) => place);
}
