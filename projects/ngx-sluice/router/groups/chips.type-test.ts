import {expectTypeOf} from 'expect-type';
import {chips, type FilterChip, param, routeFiltersGroup} from 'ngx-sluice/router';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';

const search = routeFiltersGroup({
  initialParams: {org: 0},
  initialQueryParams: {text: '', sizes: [], from: null, page: 1},
  codecs: {sizes: param.list(param.oneOf(['s', 'm'])), from: param.date},
});

for (const chip of chips(search, {except: ['page']})()) {
  expectTypeOf(chip.key).toEqualTypeOf<'text' | 'sizes' | 'from' | null>();
  if (chip.key === 'text') expectTypeOf(chip.value).toEqualTypeOf<string>();
  if (chip.key === 'sizes') expectTypeOf(chip.value).toEqualTypeOf<'s' | 'm'>();
  if (chip.key === null) expectTypeOf(chip.value.from).toEqualTypeOf<Date | null | undefined>();
  search.clear(...chip.keys);
}

const ofSignals = chips(signalFiltersGroup({initialQueryParams: {page: 1}}));
expectTypeOf(ofSignals()[0]).toEqualTypeOf<FilterChip<{page: number}>>();

// @ts-expect-error -- an unknown key
chips(search, {except: ['other']});
// @ts-expect-error -- no filter group
chips(search.route);
