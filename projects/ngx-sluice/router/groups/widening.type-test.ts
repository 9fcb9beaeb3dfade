import type {FormControl} from '@angular/forms';
import {expectTypeOf} from 'expect-type';
import {
  param,
  routeFiltersGroup,
  type RouteGroup,
  routeGroup,
  type RouteGroupSettings,
} from 'ngx-sluice/router';
import {debounceTime, map} from 'rxjs';

const route = routeGroup(
  {
    initialQueryParams: {from: null, note: undefined, tags: [], sort: 'name' as const, page: 1},
    initialParams: {id: null},
    codecs: {
      from: param.date,
      note: param.string,
      tags: param.array(param.string),
      sort: param.oneOf(['name', 'price']),
      page: param.checked(param.integer, page => page > 0),
      id: param.integer,
    },
    rules: [{keys: ['from', 'tags'], check: ({from, tags}) => !from?.getDay() || !tags[0].length}],
  },
  group => expectTypeOf(group.queryParams().from).toEqualTypeOf<Date | null>(),
);
expectTypeOf(route.queryParams()).toEqualTypeOf<{
  from: Date | null;
  note: string | undefined;
  tags: string[];
  sort: 'name' | 'price';
  page: number;
}>();
expectTypeOf(route.params()).toEqualTypeOf<{id: number | null}>();

const query = routeFiltersGroup({
  initialQueryParams: {search: '', tags: [], from: null, sort: 'name'},
  codecs: {
    tags: param.checked(param.array(param.string), tags => tags.length < 5),
    from: param.nullable(param.date),
    sort: param.oneOf(['name', 'price']),
  },
  controlOperators: {search: [debounceTime(250), map((text: string) => text.trim())]},
  onControlChange: form => expectTypeOf(form.controls.tags).toEqualTypeOf<FormControl<string[]>>(),
  resetOnChange: ['tags'],
});
expectTypeOf(query.filters()).toEqualTypeOf<{
  search: string;
  tags: string[];
  from: Date | null;
  sort: string;
}>();

// A codec never narrows its key, and a key that has a type keeps it.
const typed = routeGroup({
  initialQueryParams: {sort: 'name', size: 'small' as 'small' | 'large', from: null},
  codecs: {
    sort: param.oneOf(['name', 'price']),
    size: param.oneOf(['small']),
    from: {parse: text => new Date(text), format: (date: Date) => date.toJSON()},
  },
});
expectTypeOf(typed.queryParams()).toEqualTypeOf<{
  sort: string;
  size: 'small' | 'large';
  from: Date | null;
}>();

export const generic = <Q extends object>(settings: RouteGroupSettings<Q>): RouteGroup<Q> =>
  routeGroup(settings);

export const genericDefaults = <Q extends object>(initialQueryParams: Q): Q =>
  routeFiltersGroup({initialQueryParams}).filters();
export const genericCodecs = <Q extends {page: number}>(
  initialQueryParams: Q,
  codecs: RouteGroupSettings<Q>['codecs'],
): RouteGroup<Q> => routeGroup({initialQueryParams, codecs});
export const annotated: RouteGroup<{sort: 'name' | 'price'}> = routeGroup({
  initialQueryParams: {sort: 'name'},
  codecs: {sort: param.oneOf(['name', 'price'])},
});

declare const declared: RouteGroupSettings<{from: Date | null; none: null; note?: string}>;
expectTypeOf(routeGroup(declared).queryParams()).toEqualTypeOf<{
  from: Date | null;
  none: null;
  note?: string;
}>();

const initialQueryParams = {from: null, page: 1};
// @ts-expect-error -- an unknown key
routeGroup({initialQueryParams, codecs: {from: param.date, other: param.date}});
// @ts-expect-error -- a codec for another type
routeGroup({initialQueryParams, codecs: {from: param.date, page: param.string}});
// @ts-expect-error -- an unknown key
routeGroup({initialQueryParams, codecs: {from: param.date}, replaceOn: ['other']});
// @ts-expect-error -- a setting of the filter groups
routeGroup({initialQueryParams, codecs: {from: param.date}, withoutRoute: true});
// @ts-expect-error -- not a date
route.changeUrl({from: 'today'});
