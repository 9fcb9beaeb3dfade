import {probe, untrack} from './host';
import {inOwnQueue} from './scheduler';

/**
 * Initialization runs in stages, which is why declaration order never matters. After all `onInit`
 * callbacks:
 *
 * 1. `LINKS`: items start listening to each other.
 * 2. `SOURCES`: foreign observables are subscribed to.
 * 3. `EVENTS`: what they and `emit` have sent so far is let in. The states settle, upstream first.
 * 4. `EFFECTS`: effects are subscribed to.
 * 5. `HELD`: taps, effects and requests get the values emitted so far. They come this late because
 *    they may read any state, and must find it derived.
 * 6. `DONE`: stores are told.
 */
export type Stage =
  typeof LINKS | typeof SOURCES | typeof EVENTS | typeof EFFECTS | typeof HELD | typeof DONE;
export const LINKS = 0;
export const SOURCES = 1;
export const EVENTS = 2;
export const EFFECTS = 3;
export const HELD = 4;
export const DONE = 5;

type Step = () => void;

interface Initialization {
  readonly id: number;
  readonly steps: Record<Stage, Step[]>;
  /** Falls back to `LINKS` whenever more is wired. */
  stage: Stage;
}

/** The outermost initialization under way, up to its `HELD` stage. */
export let initialization: Initialization | undefined;
let lastId = 0;

/** Runs `wire` as part of the initialization under way, or as a new one that ends before this returns. */
export function initializing(wire: (current: Initialization) => unknown): void {
  if (initialization) {
    initialization.stage = LINKS;
    wire(initialization);
    return;
  }

  const current: Initialization = {id: ++lastId, steps: [[], [], [], [], [], []], stage: LINKS};
  const run = (stage: Stage): boolean => {
    current.stage = stage;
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
        } while (run(SOURCES) || run(EVENTS) || flush() || run(EFFECTS));
      } finally {
        initialization = undefined;
      }
      run(HELD);
    });
    run(DONE);
  });
}

/** Whether links or subscriptions may still be missing, so that an event could go unheard. */
export function isWiring(): boolean {
  return !!initialization && initialization.stage < EVENTS;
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
