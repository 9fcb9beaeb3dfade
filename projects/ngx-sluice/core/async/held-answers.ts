import type {Request} from './request';

/** Operators may drop an answer, so only so many are waited for. */
const MOST_HELD = 16;

/** Remembers whose answers are inside the `manage` operators of `success`, which may delay them. */
export class HeldAnswers {
  private readonly held: {readonly answer: unknown; readonly request: Request}[] = [];
  private latest: Request | undefined;

  add(answer: unknown, request: Request): void {
    this.latest = request;
    this.held.push({answer, request});
    if (this.held.length > MOST_HELD) this.held.shift();
  }

  /** The request of an answer that has come out. One that the operators made counts as the latest. */
  take(answer: unknown): Request | undefined {
    const index = this.held.findLastIndex(each => Object.is(each.answer, answer));
    if (index < 0) return this.latest;
    const [{request}] = this.held.splice(index, 1);
    return request;
  }
}
