import type {AbstractControl} from '@angular/forms';

/**
 * Has controls hold other values while `ask` runs their validators. Nothing is emitted or rendered.
 * Copies of the controls would not do, because a validator may refer to its form by a variable.
 */
export function withValues<T>(values: Map<AbstractControl, unknown>, ask: () => T): T {
  const before = new Map([...values.keys()].map(control => [control, control.value as unknown]));
  assign(values);
  try {
    return ask();
  } finally {
    assign(before);
  }
}

function assign(values: Map<AbstractControl, unknown>): void {
  for (const [control, value] of values) Object.assign(control, {value});
}
