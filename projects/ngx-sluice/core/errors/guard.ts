/** Whoever knows where an error belongs. */
export interface Reporter {
  report(error: unknown): void;
}

/** Runs user code whose failure must not stop the work around it. A failure gives `undefined`. */
export function guard<T>(action: () => T, reporter: Reporter): T | undefined {
  try {
    return action();
  } catch (error) {
    reporter.report(error);
    return undefined;
  }
}
