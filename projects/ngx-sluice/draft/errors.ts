import {SluiceError} from 'ngx-sluice/core';

declare const ngDevMode: unknown;

export function unreadable(cause: unknown): SluiceError {
  return new SluiceError(
    'draft-unreadable',
    typeof ngDevMode === 'undefined' || ngDevMode
      ? "The text in a draft's keepIn is not a kept draft, so it was ignored. Give the draft a key that nothing else writes."
      : undefined,
    {cause},
  );
}

export function unsent(): SluiceError {
  return new SluiceError(
    'draft-unsent',
    typeof ngDevMode === 'undefined' || ngDevMode
      ? "A draft's last changes were not saved: its page had gone when a conflict or a pending validator stopped them. With keepIn, they are there on return."
      : undefined,
  );
}
