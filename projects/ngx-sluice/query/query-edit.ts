import type {QueryEdit} from './types';

declare const ngDevMode: unknown;

/** Makes the description of an edit. In development, one that no write takes up is warned about. */
export function createEdit(method: string, apply: QueryEdit['ɵapply']): QueryEdit {
  if (typeof ngDevMode === 'undefined' || ngDevMode) return watchEdit(method, apply);
  return {ɵapply: apply};
}

function watchEdit(method: string, apply: QueryEdit['ɵapply']): QueryEdit {
  let isUsed = false;
  void Promise.resolve().then(() => {
    if (isUsed) return;
    console.warn(
      `The result of ${method}() was not used. It only describes an edit, so create it in a mutation's ` +
        '`optimistic`, and return it. To change an entry now, use update(), or put() on records.',
    );
  });
  return {
    ɵapply: () => {
      isUsed = true;
      return apply();
    },
  };
}
