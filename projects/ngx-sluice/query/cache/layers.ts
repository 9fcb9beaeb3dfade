import {untracked} from '@angular/core';
import {ɵequals} from 'ngx-sluice/core';
import {stepsOverlap} from '../values/overlap';
import type {KeyOf} from '../values/rows';
import {share} from '../values/share';
import {GONE, type Gone, type Step} from './change';

interface Layer<T> {
  readonly edit: object;
  /** Dropped once it has thrown, so that the error is reported once. */
  step: Step<T> | undefined;
  /** Its write has succeeded, but an earlier one is pending. Staying in place keeps the order. */
  succeeded: boolean;
  /** The value that it was first applied to. */
  readonly madeOn: T | Gone;
  /** What it was last applied to, and what that gave. */
  last?: {readonly below: T; readonly result: T | Gone};
}

/** An answer as it came from the server or from `set`, before later updates and edits. */
export interface Receipt<T> {
  readonly value: T;
  /** These moments tell whether one answer can know of another. */
  readonly askedAt: number;
  readonly receivedAt: number;
}

/** What layers need from their query. */
export interface LayerTools<T> {
  readonly keyOf: KeyOf;
  readonly host: {report(error: unknown): void};
  /** What to store for a new answer, given the one before it. */
  reconcile(previous: T, answer: T): T;
  /** A number that is higher with each call. */
  nextMoment(): number;
}

/**
 * An entry's stored answer, and the edits that lie on it in the order they were made. Withdrawing
 * one applies the others again only for a reader, so that a run of failures costs little.
 */
export class Layers<T> {
  /** Whether there is an answer, which may be `undefined` itself. */
  answered = false;
  /** The answer with all updates, and with the edits that have left the layers. */
  stored = undefined as T;
  receipt: Receipt<T> | undefined = undefined;
  #layers: Layer<T>[] = [];
  /** What `confirmed` last gave, while a layer that has succeeded is part of it. */
  #confirmed: {readonly value: T | Gone} | undefined;
  readonly #tools: LayerTools<T>;

  constructor(tools: LayerTools<T>) {
    this.#tools = tools;
  }

  /** The stored answer with every layer applied. */
  get top(): T | Gone {
    let value: T | Gone = this.stored;
    for (const layer of this.#layers) value = this.#resultOf(layer, value);
    return value;
  }

  /** The stored answer with the edits of the writes that have succeeded. */
  get confirmed(): T | Gone {
    if (!this.#hasWaitingSuccess) return this.stored;
    this.#confirmed ??= {value: this.#withSuccesses(this.stored)};
    return this.#confirmed.value;
  }

  /** Whether a pending edit changes the answer. A new answer may or may not contain its write. */
  get edited(): boolean {
    let below: T | Gone = this.stored;
    for (const layer of this.#layers) {
      const result = this.#resultOf(layer, below);
      if (!layer.succeeded && !Object.is(result, below)) return true;
      below = result;
    }
    return false;
  }

  /** Takes an answer from the server or from `set`. Its unchanged parts keep their identity. */
  receive(answer: T, askedAt: number): void {
    const tools = this.#tools;
    const previous = this.answered ? this.confirmed : GONE;
    const newest = previous === GONE ? answer : tools.reconcile(previous, answer);
    this.#store(share(this.stored, newest, tools.keyOf));
    this.receipt = {value: this.stored, askedAt, receivedAt: tools.nextMoment()};
  }

  /** Makes `confirmed` what `step` has made of it, which is `updated`. */
  update(step: Step<T>, updated: T): void {
    // Beneath all layers, the step leaves them their order. It cannot go there if it needs one of them.
    const beneath = this.#hasWaitingSuccess ? step(this.stored) : GONE;
    if (beneath === GONE || !ɵequals(this.#withSuccesses(beneath), updated))
      return this.#store(updated);
    this.stored = beneath;
    this.#confirmed = {value: updated};
  }

  forgetAnswer(): void {
    this.#store(undefined as T);
    this.answered = false;
    this.receipt = undefined;
  }

  add(edit: object, step: Step<T>): void {
    const layer: Layer<T> = {edit, step, succeeded: false, madeOn: this.top};
    // At once, because a change may read things that are about to differ, such as a form.
    this.#resultOf(layer, layer.madeOn);
    this.#layers.push(layer);
  }

  has(edit: object): boolean {
    return this.#layers.some(layer => layer.edit === edit);
  }

  /**
   * Whether an answer or an update has changed the very thing that an edit changes. That may have
   * been the edit's own write, or a later one, and only the server knows.
   */
  isInDoubt(edit: object): boolean {
    let below: T | Gone = this.stored;
    for (const layer of this.#layers) {
      const result = this.#resultOf(layer, below);
      if (layer.edit === edit) return stepsOverlap(layer.madeOn, below, result, this.#tools.keyOf);
      below = result;
    }
    return false;
  }

  /** Keeps or withdraws an edit. Without an answer there is nothing to keep it in. */
  end(edit: object, succeeded: boolean): void {
    for (const layer of this.#layers) if (layer.edit === edit) layer.succeeded = succeeded;
    this.#keep(layer => layer.edit !== edit || (succeeded && this.answered));

    while (this.#layers.at(0)?.succeeded) {
      const result = this.#resultOf(this.#layers[0], this.stored);
      // It stays a layer, and the entry sees in `confirmed` that it is gone.
      if (result === GONE) return;
      this.stored = this.#tools.reconcile(this.stored, result);
      this.#layers.shift();
    }
  }

  /** Whether the edit of a write that has succeeded is still a layer. */
  get #hasWaitingSuccess(): boolean {
    return this.#layers.some(({succeeded}) => succeeded);
  }

  #withSuccesses(stored: T): T | Gone {
    let value: T | Gone = stored;
    for (const layer of this.#layers) if (layer.succeeded) value = this.#apply(layer, value);
    return value;
  }

  /** Takes a value that holds the writes which have succeeded. The pending edits stay on top. */
  #store(value: T): void {
    this.answered = true;
    this.stored = value;
    this.#keep(({succeeded}) => !succeeded);
  }

  #keep(isKept: (layer: Layer<T>) => boolean): void {
    if (this.#layers.length) this.#layers = this.#layers.filter(isKept);
    this.#confirmed = undefined;
  }

  #resultOf(layer: Layer<T>, below: T | Gone): T | Gone {
    if (!this.answered || below === GONE) return below;
    const {last} = layer;
    if (last && Object.is(last.below, below)) return last.result;

    let result = this.#apply(layer, below);
    // The rows that it made last time keep their identity.
    if (last && !Object.is(result, below)) result = share(last.result, result, this.#tools.keyOf);
    layer.last = {below, result};
    return result;
  }

  #apply(layer: Layer<T>, below: T | Gone): T | Gone {
    const {step} = layer;
    if (!step || below === GONE) return below;
    try {
      return untracked(() => step(below));
    } catch (error) {
      layer.step = undefined;
      this.#tools.host.report(error);
      return below;
    }
  }
}
