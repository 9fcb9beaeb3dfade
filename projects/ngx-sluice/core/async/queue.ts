import {misuse} from '../errors/misuse';
import {withPresentCause} from '../host/probe';
import {untrack} from '../host/untrack';
import type {Node} from '../nodes/node';
import {ANSWER_LOOP_LIMIT} from '../scheduling/flush';
import type {Request} from './request';

type Step = () => void;

/** A waiting step of an earlier lane goes first. Each lane is first in, first out. */
export const enum Lane {
  /** Ending a stream that came after a cancel, which is still part of that cancel. */
  CLEAN_UP,
  /** What users ask for, and the start of a task. */
  COMMANDS,
  /**
   * What requests give. It waits for the commands, so that an answer from the cache comes where a
   * slow one would: after all that the subscribers of the last answer asked for.
   */
  RESULTS,
}

/** The steps that follow from one outside call. It exists until they have all run. */
interface Run {
  readonly lanes: Step[][];
  /** How many steps have had subscribers ask for more. */
  rounds: number;
  /** Whether the present step is among them. */
  counted: boolean;
}

/** Runs an async group's steps one at a time, so that every subscriber sees them in one order. */
export abstract class Queue {
  /** The request whose result is being emitted. */
  delivering: Request | undefined;
  private underWay: Run | undefined;

  constructor(readonly group: Node) {}

  /** Whether a step is running, so that a command would have to wait. */
  get isBusy(): boolean {
    return !!this.underWay;
  }

  /** Called whenever the last step has run. */
  protected abstract drained(): void;

  /** Runs a step now if it can, and otherwise before the outermost call returns. */
  enqueue(lane: Lane, step: Step): void {
    const run = this.underWay;
    if (!run) return untrack(() => this.drain(step));
    // An answer that comes at once, with nothing ahead of it, need not wait for its launch to end.
    if (lane === Lane.RESULTS && !this.delivering && !nextLane(run)) return step();
    run.lanes[lane].push(withPresentCause(step));
  }

  /** Counts a call that may come from a subscriber. True if those never end, which is reported. */
  isEndlessLoop(node: Node): boolean {
    const run = this.underWay;
    if (!run) return false;
    if (!run.counted) {
      run.counted = true;
      run.rounds++;
      if (run.rounds === ANSWER_LOOP_LIMIT) node.report(misuse('feedback-loop', node));
    }
    return run.rounds >= ANSWER_LOOP_LIMIT;
  }

  private drain(first: Step): void {
    const run: Run = {lanes: [[], [], []], rounds: 0, counted: false};
    this.underWay = run;
    for (let step: Step | undefined = first; step; step = nextLane(run)?.shift()) {
      run.counted = false;
      this.group.guard(step);
      this.delivering = undefined;
    }
    this.underWay = undefined;
    this.drained();
  }
}

function nextLane({lanes}: Run): Step[] | undefined {
  return lanes.find(steps => steps.length);
}
