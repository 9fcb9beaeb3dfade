import {report} from '../errors/report';
import {withPresentCause} from '../host/probe';
import {untrack} from '../host/untrack';
import {Flush} from './flush';
import {runFlush} from './scheduler';

/**
 * Initialization runs in these stages, after all `onInit` callbacks. That is why declaration order
 * never matters.
 */
export const enum Stage {
  /** Items start listening to each other. */
  LINKS,
  /** Observables from outside are subscribed to. */
  SOURCES,
  /** What they and `emit` have sent so far is let in. The states settle, upstream first. */
  EVENTS,
  /** Effects are subscribed to. */
  EFFECTS,
  /**
   * Taps, effects and requests get the values emitted so far. They come this late because they may
   * read any state, and must find it derived.
   */
  SIDE_EFFECTS,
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

/** The outermost initialization under way, until its side effects start. */
let current: Initialization | undefined;
let lastId = 0;

/**
 * Runs `wire` as part of the initialization under way, or as a new one that ends before this
 * returns. An error is thrown only after all stages, since they hold other stores' steps too.
 */
export function initializing(wire: (id: number) => void): void {
  if (current) {
    current.stage = Stage.LINKS;
    return wire(current.id);
  }

  const errors: unknown[] = [];
  const initialization: Initialization = {
    id: ++lastId,
    steps: [[], [], [], [], [], []],
    stage: Stage.LINKS,
  };
  const attempt = (step: Step): void => {
    try {
      step();
    } catch (error) {
      // Only the first can be thrown.
      if (errors.push(error) > 1) report(error);
    }
  };
  const run = (stage: Stage): boolean => {
    initialization.stage = stage;
    const steps = initialization.steps[stage];
    if (!steps.length) return false;
    initialization.steps[stage] = [];
    for (const step of steps) attempt(step);
    return true;
  };

  untrack(() => {
    // A flush of its own leaves earlier writes to their microtask.
    const flush = new Flush();
    runFlush(flush, () => {
      current = initialization;
      try {
        attempt(() => wire(initialization.id));
        // Any step may wire more items, and then the earlier stages go first again.
        do {
          while (run(Stage.LINKS));
        } while (run(Stage.SOURCES) || run(Stage.EVENTS) || flush.drain() || run(Stage.EFFECTS));
      } finally {
        current = undefined;
      }
      run(Stage.SIDE_EFFECTS);
    });
    run(Stage.DONE);
  });
  if (errors.length) throw errors[0];
}

/** The id of the initialization under way, if any. */
export function initializationId(): number | undefined {
  return current?.id;
}

/** Whether an initialization is under way, so that states may not have their derived values yet. */
export function isInitializing(): boolean {
  return !!current;
}

/** Whether links or subscriptions may still be missing, so that an event could go unheard. */
export function isWiring(): boolean {
  return !!current && current.stage < Stage.EVENTS;
}

/** Whether the initialization under way may still change a state, which has inputs or has none. */
export function mayStillChange(hasInputs: boolean): boolean {
  return !!current && current.stage < (hasInputs ? Stage.EFFECTS : Stage.SOURCES);
}

/** Runs `step` in a stage of the initialization under way, or of a new one. */
export function inStage(stage: Stage, step: Step): void {
  initializing(() => current?.steps[stage].push(step));
}

/** Puts off a delivery until a stage of the initialization under way. */
export function postpone(stage: Stage, step: Step): void {
  current?.steps[stage].push(withPresentCause(step));
}
