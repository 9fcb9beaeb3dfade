import {report} from '../errors/report';
import {withAsyncContext} from '../host/async-context';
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
  /** What they and `emit` have sent so far is let in. */
  EVENTS,
  /** The states settle, upstream first. This stage is a flush, and has no steps. */
  STATES,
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

/** Any of these may wire more items, so the first that has work always goes next. */
const SETTLING_STAGES = [Stage.LINKS, Stage.SOURCES, Stage.EVENTS, Stage.STATES, Stage.EFFECTS];

type Step = () => void;

/** The outermost initialization under way, until its side effects start. */
let current: Initialization | undefined;
let lastId = 0;

class Initialization {
  readonly id = ++lastId;
  /** Falls back to `LINKS` whenever more is wired. */
  stage = Stage.LINKS;
  /** A flush of its own leaves earlier writes to their microtask. */
  readonly flush = new Flush(true);
  /** The first error of any step. */
  failure: {readonly error: unknown} | undefined;
  /** By stage, and `undefined` for a stage that has none. */
  private readonly steps: (Step[] | undefined)[] = [];

  add(stage: Stage, step: Step): void {
    this.steps[stage] ??= [];
    // The step may come from another render's task, if `catchUp` has brought that forward.
    this.steps[stage].push(withAsyncContext(step));
  }

  /** Runs the stages before the side effects, until none has work left. */
  settle(): void {
    for (let stage = this.nextStage(); stage !== undefined; stage = this.nextStage()) {
      this.run(stage);
    }
  }

  run(stage: Stage): void {
    this.stage = stage;
    if (stage === Stage.STATES) return this.flush.drain();
    const steps = this.steps[stage];
    if (!steps) return;
    this.steps[stage] = undefined;
    for (const step of steps) this.attempt(step);
  }

  attempt(step: Step): void {
    try {
      step();
    } catch (error) {
      // Only the first can be thrown.
      if (this.failure) report(error);
      else this.failure = {error};
    }
  }

  private nextStage(): Stage | undefined {
    return SETTLING_STAGES.find(stage => this.hasWork(stage));
  }

  private hasWork(stage: Stage): boolean {
    return stage === Stage.STATES ? this.flush.filled > 0 : !!this.steps[stage];
  }
}

/**
 * Runs `wire` as part of the initialization under way, or as a new one that ends before this
 * returns. An error is thrown only after all stages, since they hold other stores' steps too.
 */
export function initializing(wire: (id: number) => void): void {
  if (!current) return initialize(wire);
  current.stage = Stage.LINKS;
  wire(current.id);
}

function initialize(wire: (id: number) => void): void {
  const initialization = new Initialization();
  untrack(() => {
    runFlush(initialization.flush, () => {
      current = initialization;
      try {
        initialization.attempt(() => wire(initialization.id));
        initialization.settle();
      } finally {
        current = undefined;
      }
      initialization.run(Stage.SIDE_EFFECTS);
    });
    initialization.run(Stage.DONE);
  });
  if (initialization.failure) throw initialization.failure.error;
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
  initializing(() => current?.add(stage, step));
}

/** Puts off a delivery until a stage of the initialization under way. */
export function postpone(stage: Stage, step: Step): void {
  current?.add(stage, withPresentCause(step));
}
