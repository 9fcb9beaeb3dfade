import {HttpErrorResponse} from '@angular/common/http';

export function isNotFound(failure: unknown): boolean {
  return failure instanceof HttpErrorResponse && failure.status === 404;
}

/** The API's messages by path, if it has refused some fields. */
export function faultsByField(failure: unknown): Record<string, string> | undefined {
  if (!(failure instanceof HttpErrorResponse) || failure.status !== 422) return undefined;
  return (failure.error as {fields: Record<string, string>}).fields;
}

/** The API's own explanation, if the request got that far. */
export function explain(failure: unknown): string {
  const body: unknown = failure instanceof HttpErrorResponse && failure.status && failure.error;
  return body && typeof body === 'object' && 'message' in body
    ? String(body.message)
    : 'The server did not answer. Check your connection.';
}
