import {SluiceError, type SluiceErrorCode} from 'ngx-sluice/core';

/** Why a read or a write failed, told by code that does not know the key. */
export class Failure extends Error {
  /** @param reason Continues a sentence that starts with the key. */
  constructor(
    readonly code: SluiceErrorCode,
    reason: string,
    cause?: unknown,
  ) {
    super(reason, {cause});
  }
}

/** Runs `action`, and explains whatever it throws. */
export function attempt<T>(code: SluiceErrorCode, reason: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw explain(error, code, reason);
  }
}

/** The error that users get. What has no explanation yet was thrown by the browser. */
export function toSluiceError(error: unknown, subject: string): SluiceError {
  const {code, message, cause} =
    (error as Partial<Error> | undefined)?.name === 'QuotaExceededError'
      ? explain(error, 'storage-full', 'does not fit in the quota')
      : explain(error, 'storage-blocked', 'cannot be reached');
  return new SluiceError(code, `${subject} ${message}`, {cause});
}

/** Adds a code and a reason to an error that has none. */
export function explain(error: unknown, code: SluiceErrorCode, reason: string): Failure {
  if (error instanceof Failure) return error;
  const detail = (error as Partial<Error> | undefined)?.message ?? String(error);
  return new Failure(code, `${reason}: ${detail}`, error);
}
