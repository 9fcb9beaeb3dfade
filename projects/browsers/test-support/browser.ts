export interface Point {
  x: number;
  y: number;
}

/** What the scenarios do with a tab. Each browser's driver provides it. */
export interface Tab {
  goto(url: string): Promise<void>;
  /** A tab in the background has no focus, and draws nothing. */
  bringToFront(): Promise<void>;
  /** Runs a function in the page. Its arguments and its result are JSON. */
  evaluate<Args extends unknown[], Result>(
    script: (...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>>;
  /** Presses a key for each character, in the element that has the focus. */
  type(text: string): Promise<void>;
  /** Presses the mouse at the first point, moves through the others with a pause at each, and lets go. */
  drag(points: Point[], pauseMs: number): Promise<void>;
}

/** A running browser with an empty profile. */
export interface Browser {
  newTab(): Promise<Tab>;
}

/** Takes a step of cleaning up. The steps run in reverse, also if the browser never started. */
export type AtEnd = (step: () => Promise<unknown>) => void;

/** Starts a browser that sends every request for another host to the proxy at this local port. */
export type Launch = (proxyPort: number, atEnd: AtEnd) => Promise<Browser>;

export const WINDOW = {width: 1280, height: 900};
