/** The stable codes of `SluiceError`. Each is explained in the manual's error reference. */
export type SluiceErrorCode =
  | 'async-schema'
  | 'changed-key'
  | 'cleared-repeatedly'
  | 'completed'
  | 'cookie-invalid'
  | 'cookie-shadowed'
  | 'cookie-too-large'
  | 'draft-unreadable'
  | 'draft-unsent'
  | 'duplicate-key'
  | 'effect-abandoned'
  | 'feedback-loop'
  | 'history-blocked'
  | 'late-manage'
  | 'missing-key'
  | 'no-route'
  | 'no-task'
  | 'not-a-source'
  | 'not-a-target'
  | 'not-initialized'
  | 'reserved-key'
  | 'still-collecting'
  | 'storage-blocked'
  | 'storage-corrupt'
  | 'storage-full'
  | 'storage-migration'
  | 'storage-newer'
  | 'storage-schema'
  | 'storage-unserializable'
  | 'storage-version'
  | 'unkeyable-input'
  | 'unwritable-param';

/** Misuse of the library, or data it cannot use. Match on `code`: messages may change. */
export class SluiceError extends Error {
  /** Tells it from other errors where `instanceof` cannot. */
  override readonly name = 'SluiceError';

  constructor(
    /** What went wrong. Each code is in the manual's error reference. */
    readonly code: SluiceErrorCode,
    message: string = code,
    options?: {cause?: unknown},
  ) {
    super(message, options);
  }
}
