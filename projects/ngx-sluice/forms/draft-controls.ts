import {type AbstractControl, FormArray, FormGroup, FormRecord} from '@angular/forms';
import {ɵequals, ɵfieldOf, ɵisPlainObject, ɵrebuild, ɵRowPairs} from 'ngx-sluice/core';
import type {ɵLineage} from 'ngx-sluice/draft';
import type {FormSourceOptions} from './form-source';
import {writeValue} from './write-value';

type Path = readonly (string | number)[];
type Rows = FormArray<AbstractControl>;

const SILENT = {emitEvent: false};

/** What a control stood for when it was last read or written. */
interface Known {
  /** Its part of the draft's value, with the fields that have no control. */
  readonly part: unknown;
  /** A single control's own value, which differs from `part` if the draft has no such part. */
  readonly shown?: unknown;
}

/** Carries a draft's value to a form's controls and back. A row keeps its control wherever it moves. */
export class DraftControls {
  /** Whether an index has been given another control. Whoever acts on that sets it back. */
  hasMovedRows = false;
  readonly #known = new WeakMap<AbstractControl, Known>();
  readonly #lineage: () => ɵLineage;
  readonly #options: FormSourceOptions;

  constructor(lineage: () => ɵLineage, options: FormSourceOptions) {
    this.#lineage = lineage;
    this.#options = options;
  }

  /**
   * What a control stands for, with its input. Without input, that is the same object as before.
   * `replaced` is the part that a new control has taken over.
   */
  read(control: AbstractControl, replaced?: unknown): unknown {
    const known = this.#known.get(control);
    let part = known ? known.part : replaced;
    if (control instanceof FormArray) part = this.#readRows(control as Rows, part);
    else if (control instanceof FormGroup) part = this.#readFields(control, part);
    else if (!known || !ɵequals(known.shown, control.value)) part = control.value;
    return this.#note(control, part);
  }

  /**
   * Writes the controls that differ, and returns whether any did. With `reuseRows`, as for another
   * record, a row may take a control that another row has left.
   */
  write(control: AbstractControl, part: unknown, path: Path, reuseRows: boolean): boolean {
    const options = {onlySelf: path.length > 0};
    const known = this.#known.get(control);
    let hasChanged: boolean;
    if (control instanceof FormArray) {
      hasChanged = this.#writeRows(
        control as Rows,
        Array.isArray(part) ? part : [],
        path,
        reuseRows,
      );
    } else if (control instanceof FormGroup) {
      hasChanged = this.#writeFields(control, part, path, reuseRows);
    } else {
      hasChanged = part === undefined ? known?.part !== undefined : !ɵequals(control.value, part);
      // Noted first, so that what a subscriber makes of the value is read as input.
      this.#known.set(control, {part, shown: part});
      if (hasChanged && part === undefined) control.reset(undefined, options);
      else if (hasChanged) control.setValue(part, options);
      if (part === undefined) this.#note(control, part);
      return hasChanged;
    }
    this.#note(control, part);
    if (hasChanged) control.updateValueAndValidity(options);
    return hasChanged;
  }

  #note(control: AbstractControl, part: unknown): unknown {
    this.#known.set(control, {part, shown: control.value});
    return part;
  }

  #readFields(group: FormGroup, part: unknown): unknown {
    const old = ɵisPlainObject(part) ? part : undefined;
    const inputs = controlsOf(group).map(([name, control]): [string, unknown] => [
      name,
      this.read(control, ɵfieldOf(old, name)),
    ]);
    const changed = inputs.filter(([name, field]) => !Object.is(field, ɵfieldOf(old, name)));
    if (!old) {
      if (!changed.length && this.#known.has(group)) return part;
      const entered = changed.filter(([, field]) => field !== undefined);
      return {...(group.getRawValue() as object), ...Object.fromEntries(entered)};
    }

    // Only a record says by its controls which fields there are.
    const kept = Object.entries(old).filter(
      ([name]) => !(group instanceof FormRecord) || !canName(name) || group.get([name]),
    );
    const isSame = !changed.length && kept.length === Object.keys(old).length;
    return isSame ? old : ɵrebuild(old, [...kept, ...changed]);
  }

  #readRows(array: Rows, part: unknown): unknown {
    const lineage = this.#lineage();
    const old: unknown[] = Array.isArray(part) ? part : [];
    let oldByKey: Map<unknown, unknown> | undefined;

    const rows = array.controls.map((control, index) => {
      const earlier = this.#known.get(control)?.part;
      let row = this.read(control);
      if (row === earlier || !ɵisPlainObject(row)) return row;

      // A control that was rebuilt, or given another row's values, stands for the row of that key.
      const key = lineage.ownKeyOf(row);
      if (key !== undefined && key !== lineage.ownKeyOf(earlier)) {
        oldByKey ??= new Map(old.map(each => [lineage.ownKeyOf(each), each]));
        const namesake = oldByKey.get(key);
        if (!namesake) return row;
        row = withInput(namesake, control.getRawValue());
        this.write(control, row, [index], true);
      } else if (earlier) {
        lineage.link(earlier, row);
      } else {
        lineage.lineOf(row);
      }
      return row;
    });
    const isSame = rows.length === old.length && rows.every((row, i) => Object.is(row, old[i]));
    return isSame ? part : rows;
  }

  #writeFields(group: FormGroup, part: unknown, path: Path, reuseRows: boolean): boolean {
    let hasChanged = false;
    if (group instanceof FormRecord) {
      const fields = ɵisPlainObject(part) ? part : {};
      const gone = controlsOf(group).filter(([name]) => !Object.hasOwn(fields, name));
      const added = Object.keys(fields).filter(name => canName(name) && !group.get([name]));
      for (const [name] of gone) group.removeControl(name, SILENT);
      for (const name of added) {
        group.addControl(name, this.#create(group, fields[name], [...path, name]), SILENT);
      }
      hasChanged = gone.length + added.length > 0;
    }
    for (const [name, control] of controlsOf(group)) {
      if (this.write(control, ɵfieldOf(part, name), [...path, name], reuseRows)) hasChanged = true;
    }
    return hasChanged;
  }

  #writeRows(array: Rows, rows: unknown[], path: Path, reuseRows: boolean): boolean {
    const {identityOf} = this.#lineage();
    const old = [...array.controls];
    const labelOf = (row: unknown): unknown => identityOf(row) ?? row;
    const pairs = new ɵRowPairs(old.keys(), rows.keys()).byLabel(
      index => labelOf(this.#known.get(old[index])?.part),
      index => labelOf(rows[index]),
    );
    // Texts and numbers have no identity, so a changed one is an edit.
    if (reuseRows || !rows.some(ɵisPlainObject)) pairs.byFit(() => true);
    const controls = rows.map((row, index) => {
      const partner = pairs.partners.get(index);
      return partner === undefined ? this.#create(array, row, [...path, index]) : old[partner];
    });

    let hasChanged = old.length !== controls.length || old.some((each, i) => each !== controls[i]);
    if (hasChanged) {
      arrange(array, controls);
      this.hasMovedRows ||= old.some((each, i) => i < controls.length && each !== controls[i]);
    }
    controls.forEach((control, index) => {
      if (this.write(control, rows[index], [...path, index], reuseRows)) hasChanged = true;
    });
    return hasChanged;
  }

  /** Builds a row as `formSource` does, by letting it add one to an empty array. */
  #create(parent: AbstractControl, row: unknown, path: Path): AbstractControl {
    const holder: Rows = new FormArray<AbstractControl>([]);
    writeValue(holder, [row], (value, [, ...inner]) =>
      this.#options.createControl?.(value, [...path, ...inner]),
    );
    const control = holder.at(0);
    holder.clear(SILENT);
    // One enabled row would enable the whole form.
    if (parent.root.disabled) control.disable({...SILENT, onlySelf: true});
    this.write(control, row, path, true);
    return control;
  }
}

export function controlsOf(parent: AbstractControl): [string, AbstractControl][] {
  const hasChildren = parent instanceof FormGroup || parent instanceof FormArray;
  return hasChildren ? Object.entries(parent.controls as Record<string, AbstractControl>) : [];
}

/**
 * Each `insert` and `removeAt` validates the whole array, so they serve only the rows that come and
 * go. `push` may bind the view's rows again, by the indexes that they had before.
 */
function arrange(array: Rows, controls: AbstractControl[]): void {
  if (!array.length) {
    array.push(controls, SILENT);
    return;
  }
  const wanted = new Set(controls);
  const present = new Set(array.controls);
  for (let index = array.length - 1; index >= 0; index--) {
    if (!wanted.has(array.at(index))) array.removeAt(index, SILENT);
  }
  for (const control of controls) {
    if (!present.has(control)) array.insert(array.length, control, SILENT);
  }
  controls.forEach((control, index) => (array.controls[index] = control));
}

/** Angular keeps controls in a plain object, and cannot add one named like an inherited member. */
function canName(name: string): boolean {
  return !(name in Object.prototype);
}

/** `part` with a control's raw value laid over it. */
function withInput(part: unknown, input: unknown): unknown {
  if (!ɵisPlainObject(part) || !ɵisPlainObject(input)) return input;
  const fields = Object.entries(input).map(([name, field]): [string, unknown] => [
    name,
    withInput(ɵfieldOf(part, name), field),
  ]);
  return ɵrebuild(part, [...Object.entries(part), ...fields]);
}
