import {type AbstractControl, FormArray, FormControl, FormGroup, FormRecord} from '@angular/forms';
import {ɵequals, ɵisPlainObject} from 'ngx-sluice/core';

type Path = readonly (string | number)[];
type Rows = FormArray<AbstractControl>;
type Fields = Record<string, unknown>;
type ControlFactory = (value: unknown, path: Path) => AbstractControl | undefined;

const SILENT = {emitEvent: false};

/**
 * Writes the controls whose value differs. Each of them and each of their ancestors emits once,
 * children first. Returns whether they still hold what was written, which a subscriber can change.
 */
export function writeValue(
  root: AbstractControl,
  value: unknown,
  factory?: ControlFactory,
): boolean {
  const writer = new Writer(root, factory);
  writer.write(root, value, []);
  return writer.checks.every(holds => holds());
}

class Writer {
  /** For each control visited, whether it is still as it was left. */
  readonly checks: (() => boolean)[] = [];
  readonly #formDisabled: boolean;

  constructor(
    readonly root: AbstractControl,
    readonly factory: ControlFactory | undefined,
  ) {
    this.#formDisabled = root.root.disabled;
  }

  /** Returns whether anything changed. */
  write(control: AbstractControl, value: unknown, path: Path): boolean {
    const options = {onlySelf: control !== this.root};
    let changed: boolean;
    if (control instanceof FormArray) {
      changed = this.#writeRows(control as Rows, Array.isArray(value) ? value : [], path);
    } else if (control instanceof FormGroup) {
      changed = this.#writeFields(control, (value ?? {}) as Fields, path);
    } else {
      this.checks.push(() => ɵequals(control.value, value));
      changed = !ɵequals(control.value, value);
      if (changed) control.setValue(value, options);
      return changed;
    }
    const size = (): number => Object.keys(control.controls as object).length;
    const written = size();
    this.checks.push(() => size() === written);
    if (changed) control.updateValueAndValidity(options);
    return changed;
  }

  #writeRows(array: Rows, rows: unknown[], path: Path): boolean {
    let changed = array.length !== rows.length;
    while (array.length > rows.length) array.removeAt(array.length - 1, SILENT);

    const kept = array.length;
    array.controls.forEach((row, index) => {
      if (this.write(row, rows[index], [...path, index])) changed = true;
    });
    const added = rows
      .slice(kept)
      .map((row, index) => this.#createRow(row, [...path, kept + index]));
    if (added.length) array.push(added, SILENT);
    return changed;
  }

  #writeFields(group: FormGroup, fields: Fields, path: Path): boolean {
    const controls = group.controls as Record<string, AbstractControl>;
    const resizable = group instanceof FormRecord;
    let changed = false;

    for (const [key, control] of Object.entries(controls)) {
      if (Object.hasOwn(fields, key)) {
        if (this.write(control, fields[key], [...path, key])) changed = true;
      } else if (resizable) {
        group.removeControl(key, SILENT);
        changed = true;
      }
    }
    if (!resizable) return changed;

    // Angular keeps controls in a plain object, and cannot add one named like an inherited member.
    for (const key of Object.keys(fields)) {
      if (key in controls) continue;
      group.addControl(key, this.#createRow(fields[key], [...path, key]), SILENT);
      changed = true;
    }
    return changed;
  }

  #createRow(value: unknown, path: Path): AbstractControl {
    const row = this.#create(value, path);
    // One enabled row would enable the whole form.
    if (this.#formDisabled) row.disable(SILENT);
    return row;
  }

  #create(value: unknown, path: Path): AbstractControl {
    const control = this.factory?.(value, path);
    if (control) {
      this.write(control, value, path);
      return control;
    }
    if (Array.isArray(value)) {
      return new FormArray(value.map((row, index) => this.#create(row, [...path, index])));
    }
    // Boxed, or Angular would take `{value, disabled}` for a control's settings.
    if (!ɵisPlainObject(value)) return new FormControl({value, disabled: false});
    const fields = Object.entries(value).map(
      ([key, field]) => [key, this.#create(field, [...path, key])] as const,
    );
    return new FormGroup(Object.fromEntries(fields));
  }
}
