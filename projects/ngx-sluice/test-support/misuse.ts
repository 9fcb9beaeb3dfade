/** Matches a `SluiceError` by its code and, optionally, a part of its message. */
export function misuse(code: string, text = ''): Error {
  const message: unknown = expect.stringContaining(text);
  return expect.objectContaining({name: 'SluiceError', code, message}) as Error;
}
