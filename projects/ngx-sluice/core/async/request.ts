/** A launch, or a stream that reached `transmit`, until it ends. */
export interface Request {
  /** Whether a launch started it. Only then does anything wait for its first result. */
  launched?: boolean;
  /** It was launched, and has yet to give its first result. */
  awaited?: boolean;
  /** Where its answer is cached. Absent if it must not be. */
  key?: string;
  /** Whether its result is being emitted. */
  delivering?: boolean;
  /** Ends its subscription. */
  stop?: (cancelled: boolean) => void;
  /** Starts the request that is queued behind it. */
  next?: () => void;
  /** These settle the promise of `run`. */
  resolve?: (value: unknown) => void;
  reject?: (error: unknown) => void;
}

/** Rejects the promise of a request that will give no result. */
export function abort(request: Request): void {
  request.reject?.(new DOMException('The request gave no result.', 'AbortError'));
}
