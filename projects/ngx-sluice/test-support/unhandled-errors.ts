import {config} from 'rxjs';

/**
 * Catches RxJS's unhandled errors for each test of a file. The returned function takes those that
 * have arrived; a test that leaves one untaken fails.
 */
export function watchUnhandledErrors(): () => Promise<unknown[]> {
  const errors: unknown[] = [];
  const take = async () => {
    // RxJS reports in a timer, which a pending flush may have yet to start.
    for (let turn = 0; turn < 2; turn++) await new Promise(resolve => setTimeout(resolve));
    return errors.splice(0);
  };

  beforeEach(() => {
    config.onUnhandledError = error => errors.push(error);
  });
  afterEach(async () => {
    jest.useRealTimers();
    const left = await take();
    config.onUnhandledError = null;
    expect(left).toEqual([]);
  });
  return take;
}
