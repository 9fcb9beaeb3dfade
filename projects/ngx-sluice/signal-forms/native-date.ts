// Signal Forms read and write a date input through its `valueAsDate`, which is midnight in UTC,
// while a filter's day is local. The input converts, so validators see the days that the filters have.

import {untracked} from '@angular/core';
import type {FieldState} from '@angular/forms/signals';
import {ɵtoUtcDay} from 'ngx-sluice/router';

const DAY_INPUTS = ['date', 'week', 'month'];
const PROPERTY = 'valueAsDate';

/** The fields that hold local days. An input may be bound to another form's field later. */
const localFields = /* @__PURE__ */ new WeakSet<object>();

/** Has the native date inputs of a field take and give local days. It tracks the field's bindings. */
export function useLocalDays(field: FieldState<unknown>): void {
  localFields.add(field);
  for (const {element, state} of field.formFieldBindings()) {
    const input = element as HTMLInputElement;
    if (!DAY_INPUTS.includes(input.type) || Object.hasOwn(input, PROPERTY)) continue;

    convertDays(input, () => localFields.has(untracked(state)));
    const shown = untracked(field.controlValue);
    if (shown instanceof Date) input[PROPERTY] = shown;
  }
}

function convertDays(input: HTMLInputElement, isLocal: () => boolean): void {
  const native = Object.getPrototypeOf(input) as object;
  Object.defineProperty(input, PROPERTY, {
    configurable: true,
    get(): Date | null {
      const day = Reflect.get(native, PROPERTY, input) as Date | null;
      return day && isLocal() ? toLocalDay(day) : day;
    },
    set(day: Date | null): void {
      Reflect.set(native, PROPERTY, day && isLocal() ? ɵtoUtcDay(day) : day, input);
    },
  });
}

function toLocalDay(utc: Date): Date {
  // With a time and no zone, `Date` reads local time.
  return new Date(utc.toISOString().slice(0, -1));
}
