import {state, type StateType, ɵhandleOf} from 'ngx-sluice/core';
import {noop} from 'rxjs';

/** States that copy a group's signals so that devtools list them. Only development builds have them. */
export class DevtoolsStates {
  readonly #updates: (() => void)[] = [];
  readonly #source: StateType<unknown> | undefined;
  /** Whether devtools have put an earlier value in place of the copy of the input. */
  #showsPastInput = false;
  #isUpdating = false;

  /** @param source The group's input, if it is a state. */
  constructor(source: StateType<unknown> | undefined, readInput: () => unknown) {
    this.#source = source;
    const input = ɵhandleOf<unknown>(this.#addCopy('input', readInput));
    input.updateSignal = value => {
      this.#showsPastInput = !this.#isUpdating && !Object.is(value, input.latest);
    };
  }

  /** Whether a jump has changed the group's input. A load for it would end the jump. */
  get showsThePast(): boolean {
    if (this.#showsPastInput) return true;
    // A group outside all stores is not in the tree. Only a jump parts a state from its own signal.
    const source = this.#source;
    if (!source || !ɵhandleOf(source).updateSignal) return false;
    return !Object.is(source.get(), ɵhandleOf(source).latest);
  }

  /** Call it while the group collects its items. */
  add(signals: Record<string, () => unknown>): void {
    for (const [name, read] of Object.entries(signals)) this.#addCopy(name, read);
  }

  update(): void {
    this.#isUpdating = true;
    for (const update of this.#updates) update();
    this.#isUpdating = false;
  }

  #addCopy(name: string, read: () => unknown): StateType<unknown> {
    const copy = state<unknown>(undefined).compareBy('strict').named(name);
    const handle = ɵhandleOf<unknown>(copy);
    handle.redirectWrites(noop);
    this.#updates.push(() => handle.acceptWhenHeard(read));
    return copy;
  }
}
