import {probe, untrack} from './host';
import {inOwnQueue} from './scheduler';

/**
 * Initialization runs in stages, which is why declaration order never matters. After all `onInit`
 * callbacks:
 *
 * 1. `LINKS`: items start listening to each other.
 * 2. `SOURCES`: foreign observables are subscribed to. The states then settle, upstream first.
 * 3. `EFFECTS`: effects are subscribed to.
 * 4. `HELD`: taps, effects and requests get the values emitted so far. They come this late because
 *    they may read any state, and must find it derived.
 * 5. `DONE`: stores are told.
 */
export type Stage = typeof LINKS | typeof SOURCES | typeof EFFECTS | typeof HELD | typeof DONE;
export const LINKS = 0;
export const SOURCES = 1;
export const EFFECTS = 2;
export const HELD = 3;
export const DONE = 4;

type Step = () => void;

interface Initialization {
  readonly id: number;
  readonly steps: Record<Stage, Step[]>;
  /** Whether links may still be missing, so that an emission would go unheard. */
  wiring: boolean;
}

/** The outermost initialization under way, up to its `HELD` stage. */
export let initialization: Initialization | undefined;
let lastId = 0;

/** Runs `wire` as part of the initialization under way, or as a new one that ends before this returns. */
export function initializing(wire: (current: Initialization) => unknown): void {
  if (initialization) {
    initialization.wiring = true;
    wire(initialization);
    return;
  }

  const current: Initialization = {id: ++lastId, steps: [[], [], [], [], []], wiring: true};
  const run = (stage: Stage): boolean => {
    const steps = current.steps[stage].splice(0);
    for (const step of steps) step();
    return steps.length > 0;
  };

  untrack(() => {
    inOwnQueue(flush => {
      initialization = current;
      try {
        wire(current);
        // Any step may wire more items, and then the earlier stages go first again.
        do {
          while (run(LINKS));
          current.wiring = false;
        } while (run(SOURCES) || flush() || run(EFFECTS));
      } finally {
        initialization = undefined;
      }
      run(HELD);
    });
    run(DONE);
  });
}

/** Postpones a step of the initialization under way, keeping its cause. */
export function postpone(stage: Stage, step: Step): void {
  probe?.remember(step);
  initialization?.steps[stage].push(() => {
    probe?.enter(step);
    step();
    probe?.leave();
  });
}
