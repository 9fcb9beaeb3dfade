/** The stable codes of `SluiceError`. Each is explained in the manual's error reference. */
export type SluiceErrorCode =
  | 'completed'
  | 'effect-abandoned'
  | 'feedback-loop'
  | 'late-manage'
  | 'no-task'
  | 'not-a-source'
  | 'not-a-target'
  | 'reserved-key'
  | 'still-collecting';

/** Misuse of the library, or data it cannot use. Match on `code`: messages may change. */
export class SluiceError extends Error {
  override readonly name = 'SluiceError';

  constructor(
    readonly code: SluiceErrorCode,
    message: string = code,
    options?: {cause?: unknown},
  ) {
    super(message, options);
  }
}
