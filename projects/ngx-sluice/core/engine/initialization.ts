import {probe, untrack} from './host';
import {inOwnQueue} from './scheduler';

/**
 * Initialization runs in these stages, after all `onInit` callbacks. That is why declaration order
 * never matters.
 */
export const enum Stage {
  /** Items start listening to each other. */
  LINKS,
  /** Foreign observables are subscribed to. */
  SOURCES,
  /** What they and `emit` have sent so far is let in. The states settle, upstream first. */
  EVENTS,
  /** Effects are subscribed to. */
  EFFECTS,
  /**
   * Taps, effects and requests get the values emitted so far. They come this late because they may
   * read any state, and must find it derived.
   */
  HELD,
  /** Stores are told. */
  DONE,
}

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
    initialization.stage = Stage.LINKS;
    wire(initialization);
    return;
  }

  const current: Initialization = {
    id: ++lastId,
    steps: [[], [], [], [], [], []],
    stage: Stage.LINKS,
  };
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
          while (run(Stage.LINKS));
        } while (run(Stage.SOURCES) || run(Stage.EVENTS) || flush() || run(Stage.EFFECTS));
      } finally {
        initialization = undefined;
      }
      run(Stage.HELD);
    });
    run(Stage.DONE);
  });
}

/** Runs `step` in a stage of the initialization under way, or of a new one. */
export function inStage(stage: Stage, step: Step): void {
  initializing(({steps}) => steps[stage].push(step));
}

/** Whether links or subscriptions may still be missing, so that an event could go unheard. */
export function isWiring(): boolean {
  return !!initialization && initialization.stage < Stage.EVENTS;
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
