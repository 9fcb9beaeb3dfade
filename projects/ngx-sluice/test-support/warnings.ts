const messages: string[] = [];
const allowed: RegExp[] = [];

/** Takes the warnings that have arrived in this test. One that is left fails the test. */
export function takeWarnings(): string[] {
  return messages.splice(0);
}

/** Makes each test answer for its warnings. It is no spy, so `restoreAllMocks` leaves it in place. */
export function failOnWarnings(): void {
  console.warn = (...parts: unknown[]) => messages.push(parts.map(String).join(' '));
  const expectNone = () => {
    const unexpected = takeWarnings().filter(text => !allowed.some(each => each.test(text)));
    expect({warnings: unexpected}).toEqual({warnings: []});
  };
  afterEach(expectNone);
  afterAll(expectNone);
}

/** Expects any number of one warning in each test of a file, as random scripts may cause. */
export function allowWarnings(pattern: RegExp): void {
  allowed.push(pattern);
}
