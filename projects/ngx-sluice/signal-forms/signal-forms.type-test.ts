import {debounce, type FieldTree, minLength, schema, validate} from '@angular/forms/signals';
import {expectTypeOf} from 'expect-type';
import {param} from 'ngx-sluice/router';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';

const plain = signalFiltersGroup({
  initialQueryParams: {text: '', page: 1},
  resetOnChange: ['page'],
  schema: path => {
    debounce(path.text, 250);
    minLength(path.text, 2);
  },
});
expectTypeOf(plain.filters()).toEqualTypeOf<{text: string; page: number}>();
expectTypeOf(plain.form.text).toEqualTypeOf<FieldTree<string, string>>();

const widened = signalFiltersGroup({
  initialQueryParams: {from: null, tags: [], note: undefined},
  codecs: {from: param.date, tags: param.array(param.string), note: param.string},
  schema: path =>
    validate(path.from, ({value}) => void expectTypeOf(value()).toEqualTypeOf<Date | null>()),
});
expectTypeOf(widened.filters().note).toEqualTypeOf<string | undefined>();
expectTypeOf(widened.form().value()).toEqualTypeOf<{
  from: Date | null;
  tags: string[];
  note: string | null;
}>();

const initialQueryParams = {text: ''};
signalFiltersGroup({initialQueryParams, schema: schema<{text: string}>(() => undefined)});
// @ts-expect-error -- an unknown key
signalFiltersGroup({initialQueryParams, schema: path => debounce(path.other, 250)});
// @ts-expect-error -- a setting for reactive forms
signalFiltersGroup({initialQueryParams, controlOperators: {}});
