import type {Signal, WritableSignal} from '@angular/core';
import type {FormControl} from '@angular/forms';
import {expectTypeOf} from 'expect-type';
import {
  type ControlOperators,
  param,
  type ParamCodec,
  routeFiltersGroup,
  routeGroup,
} from 'ngx-sluice/router';
import {debounceTime, distinctUntilChanged, map} from 'rxjs';
import {z} from 'zod';

interface Query {
  sort: 'name' | 'price';
  from: Date | null;
  tags: readonly string[];
  note?: string;
}
interface Path {
  id: number;
}

const inferred = routeFiltersGroup(
  {
    initialQueryParams: {search: '', page: 1, inStock: false},
    controlOperators: {search: [debounceTime(250), map((text: string) => text.trim())]},
    codecs: {page: param.checked(param.integer, page => page > 0)},
    resetOnChange: ['page'],
    onControlChange: (form, key, change) => {
      expectTypeOf(form.controls.page).toEqualTypeOf<FormControl<number>>();
      expectTypeOf(key).toEqualTypeOf<'search' | 'page' | 'inStock'>();
      expectTypeOf(change.search).toEqualTypeOf<string | undefined>();
    },
    controlsFlow: form => form.valueChanges.pipe(debounceTime(100)),
  },
  (_, {filters}) => expectTypeOf(filters().page).toEqualTypeOf<number>(),
);
expectTypeOf(inferred.filters()).toEqualTypeOf<{search: string; page: number; inStock: boolean}>();
expectTypeOf(inferred.filters).toExtend<
  WritableSignal<{search: string; page: number; inStock: boolean}>
>();
expectTypeOf(inferred.form.controls.inStock).toEqualTypeOf<FormControl<boolean>>();

const declared = routeGroup<Query, Path>({
  initialQueryParams: {sort: 'name', from: null, tags: []},
  initialParams: {id: 0},
  codecs: {sort: param.oneOf(['name', 'price']), from: param.date, tags: param.array(param.string)},
  segments: ({id}) => ['products', expectTypeOf(id).toEqualTypeOf<string>()],
});
expectTypeOf(declared.allParams()).toEqualTypeOf<Query & Path>();
expectTypeOf(declared.params()).toEqualTypeOf<Path>();
expectTypeOf(declared.fragment()).toEqualTypeOf<string | null>();
expectTypeOf(declared.invalidParams).toExtend<Signal<readonly {key: string; text: string}[]>>();
expectTypeOf(routeGroup({initialParams: {id: 0}}).allParams()).toEqualTypeOf<{id: number}>();
expectTypeOf(routeFiltersGroup<Query>({}).form.controls.note).toEqualTypeOf<
  FormControl<string | undefined>
>();

expectTypeOf(param.oneOf(['a', 'b'])).toEqualTypeOf<ParamCodec<'a' | 'b'>>();
expectTypeOf(param.nullable(param.array(param.date))).toEqualTypeOf<ParamCodec<Date[] | null>>();
expectTypeOf(param.json(z.object({a: z.number()}))).toEqualTypeOf<ParamCodec<{a: number}>>();
expectTypeOf(param.checked(param.string, z.enum(['a', 'b']))).toEqualTypeOf<
  ParamCodec<'a' | 'b'>
>();
routeGroup({initialQueryParams: {range: {min: 0}}, codecs: {range: param.json()}});
routeGroup({initialQueryParams: {sort: 'name'}, codecs: {sort: param.oneOf(['name', 'price'])}});

routeFiltersGroup<{search: string}>({controlOperators: {search: [map(text => text.trim())]}});

routeFiltersGroup({
  initialQueryParams: {search: ''},
  controlOperators: {search: [debounceTime(250), distinctUntilChanged()]},
});

const initialQueryParams = {search: '', page: 1};
// @ts-expect-error -- an unknown key
routeGroup({initialQueryParams, excludedParams: ['other']});
// @ts-expect-error -- an unknown key
routeGroup({initialQueryParams, urlKeys: {other: 'o'}});
// @ts-expect-error -- an unknown key
routeGroup({initialQueryParams, replaceOn: ['other']});
// @ts-expect-error -- an unknown key
routeFiltersGroup({initialQueryParams, resetOnChange: ['other']});
const place = {country: '', city: '', page: 1};
routeFiltersGroup({
  initialQueryParams: place,
  resetOnChange: ['page'],
  dependsOn: {city: ['country']},
});
// @ts-expect-error -- an unknown key
routeFiltersGroup({initialQueryParams: place, dependsOn: {city: ['other']}});
// @ts-expect-error -- a codec for another type
routeGroup({initialQueryParams, codecs: {page: param.string}});
// @ts-expect-error -- the page cannot be null
routeGroup({initialQueryParams, codecs: {page: param.nullable(param.number)}});
routeFiltersGroup({
  initialQueryParams,
  // @ts-expect-error -- an operator that changes the type
  controlOperators: {search: [map((text: string) => text.length)]},
});
// @ts-expect-error -- a setting of the filters group
routeGroup({initialQueryParams, withoutRoute: true});
// @ts-expect-error -- not one of the sorts
declared.changeUrl({sort: 'size'});
// @ts-expect-error -- an unknown key
declared.urlTree({other: 1});
// @ts-expect-error -- a path param is no query param
declared.queryParams.patch({id: 1});

declare const partialOperators: ControlOperators<Partial<Query>>;
routeFiltersGroup<Query, Path>({controlOperators: partialOperators});

expectTypeOf(inferred.activeKeys()).toEqualTypeOf<readonly ('search' | 'page' | 'inStock')[]>();
// @ts-expect-error -- an unknown key
inferred.clear('other');
// @ts-expect-error -- an unknown key
routeFiltersGroup({initialQueryParams, validators: {other: []}});
// @ts-expect-error -- an unknown key
routeGroup({initialQueryParams, rules: [{keys: ['other'], check: () => true}]});
