import {state, type StateType, ɵhandleOf} from 'ngx-sluice/core';
import {noop} from 'rxjs';

/** States that copy a group's signals so that devtools list them. Only development builds have them. */
export class DevtoolsStates {
  readonly #updates: (() => void)[] = [];
  readonly #input: StateType<unknown> | undefined;

  /** @param input The group's input, if it is a state. */
  constructor(input: StateType<unknown> | undefined) {
    this.#input = input;
  }

  /** During a jump the input's signal differs from its state. Any change would end the jump. */
  get showsThePast(): boolean {
    return !!this.#input && !Object.is(this.#input.get(), ɵhandleOf(this.#input).latest);
  }

  /** Call it while the group collects its items. */
  add(signals: Record<string, () => unknown>): this {
    for (const [name, read] of Object.entries(signals)) {
      const copy = ɵhandleOf<unknown>(state<unknown>(undefined).compareBy('strict').named(name));
      copy.redirectWrites(noop);
      this.#updates.push(() => copy.accept(read()));
    }
    return this;
  }

  update(): void {
    for (const update of this.#updates) update();
  }
}
