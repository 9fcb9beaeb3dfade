/* eslint-disable @typescript-eslint/no-explicit-any -- shared components take groups of any filters */
import {computed} from '@angular/core';
import {expectTypeOf} from 'expect-type';
import {
  type ControlOperators,
  RouteFiltersGroup,
  routeFiltersGroup,
  type RouteFiltersGroupSettings,
  type RouteGroup,
} from 'ngx-sluice/router';
import {type SignalFiltersGroup, signalFiltersGroup} from 'ngx-sluice/signal-forms';

type Orders = {text: string; size: number};
const initialQueryParams: Orders = {text: '', size: 10};
const orders = routeFiltersGroup({initialQueryParams});

export const ofAnyQuery: RouteFiltersGroup<any> = orders;
export const ofAnyParams: RouteFiltersGroup<any, any> = orders;
export const anyRoute: RouteGroup<any, any> = orders.route;
export const anySignalGroup: SignalFiltersGroup<any, any> = signalFiltersGroup({
  initialQueryParams,
});

declare function register<Group extends RouteFiltersGroup<any, any>>(group: Group): Group;
expectTypeOf(register(routeFiltersGroup({initialQueryParams})).filters()).toEqualTypeOf<Orders>();

type QueryOf<Group> = Group extends RouteFiltersGroup<infer Query, any> ? Query : never;
expectTypeOf<QueryOf<typeof orders>>().toEqualTypeOf<Orders>();

// The operators of one group's settings can be read, and given to another.
declare const settings: RouteFiltersGroupSettings<Orders>;
export const operators: ControlOperators<Orders> | undefined = settings.controlOperators;
declare const ofSome: ControlOperators<Partial<Orders>>;
export const withSome: RouteFiltersGroupSettings<Orders> = {controlOperators: ofSome};

export class WithField extends RouteFiltersGroup<Orders> {
  override readonly activeKeys = computed(() => ['text' as const]);
}
export class WithGetter extends RouteFiltersGroup<Orders> {
  override get activeKeys() {
    return computed(() => ['text' as const]);
  }
}
