/**
 * Catches `console.warn` for each test of a file. The returned function takes the messages that have
 * arrived, and with `strict`, a test that leaves one untaken fails.
 */
export function watchWarnings(strict = true): () => string[] {
  const messages: string[] = [];
  let spy: jest.SpyInstance;
  beforeEach(() => {
    spy = jest.spyOn(console, 'warn').mockImplementation(text => messages.push(String(text)));
  });
  afterEach(() => {
    spy.mockRestore();
    const left = messages.splice(0);
    if (strict) expect(left).toEqual([]);
  });
  return () => messages.splice(0);
}
