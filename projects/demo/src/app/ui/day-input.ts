import {Directive, ElementRef, forwardRef, inject} from '@angular/core';
import {type ControlValueAccessor, NG_VALUE_ACCESSOR} from '@angular/forms';
import {param} from 'ngx-sluice/router';

/** Lets a date input edit a control that holds a local `Date`. Angular's own accessor gives text. */
@Directive({
  selector: 'input[type=date][appDayInput]',
  providers: [{provide: NG_VALUE_ACCESSOR, useExisting: forwardRef(() => DayInput), multi: true}],
  host: {'(input)': 'onInput?.()', '(blur)': 'onBlur?.()'},
})
export class DayInput implements ControlValueAccessor {
  readonly #input = inject<ElementRef<HTMLInputElement>>(ElementRef).nativeElement;
  protected onInput?: () => void;
  protected onBlur?: () => void;

  writeValue(day: Date | null): void {
    this.#input.value = day ? String(param.date.format(day)) : '';
  }

  registerOnChange(onChange: (day: Date | null) => void): void {
    this.onInput = () => {
      const text = this.#input.value;
      onChange(param.date.parse(text, [text]) ?? null);
    };
  }

  registerOnTouched(onTouched: () => void): void {
    this.onBlur = onTouched;
  }

  setDisabledState(disabled: boolean): void {
    this.#input.disabled = disabled;
  }
}
