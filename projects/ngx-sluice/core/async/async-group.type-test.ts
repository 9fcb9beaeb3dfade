import {expectTypeOf} from 'expect-type';
import {type AsyncData, asyncGroup, emitter, state, transmit} from 'ngx-sluice/core';
import {map, type Observable, of, Subject, switchMap} from 'rxjs';

interface User {
  name: string;
}
interface Admin extends User {
  rights: string[];
}
declare const getUser: (id: number) => Observable<User>;
declare const getAdmin: (id: number) => Observable<Admin>;

const user = asyncGroup<number, User, Error>((group, {launch}) => {
  launch.effect(switchMap(id => getUser(id).pipe(transmit(group))));
  launch.effect(
    switchMap(getUser),
    transmit(group),
    map(value => expectTypeOf(value).toEqualTypeOf<User>()),
  );
  // @ts-expect-error -- the wrong value inside the flattening operator
  launch.effect(switchMap(id => of(id).pipe(transmit(group))));
  launch.effect(
    switchMap(id => of(id)),
    // @ts-expect-error -- the wrong value after it
    transmit(group),
  );
});

expectTypeOf(user.state()).toEqualTypeOf<AsyncData>();
expectTypeOf(user.value()).toEqualTypeOf<User | undefined>();
expectTypeOf(user.error()).toEqualTypeOf<Error | undefined>();
expectTypeOf(asyncGroup<number, User>().error()).toBeUnknown();
// @ts-expect-error -- read-only
user.value.set({name: ''});
// @ts-expect-error -- the wrong failure
user.fail.emit('down');
// @ts-expect-error -- the wrong fallback
asyncGroup<number, User>(undefined, 'nobody');

// transmit keeps the stream's own type.
expectTypeOf(getAdmin(1).pipe(transmit(user))).toEqualTypeOf<Observable<Admin>>();
expectTypeOf(getUser(1).pipe(transmit(emitter()))).toEqualTypeOf<Observable<User>>();
getUser(1).pipe(transmit(state<User | null>(null), emitter<Error>(), emitter()));
getUser(1).pipe(transmit(new Subject<User>(), null, new Subject<void>()));
getUser(1).pipe(transmit(user, state<unknown>(null), emitter()));
getUser(1).pipe(transmit(user.success, user.fail, user.finish));
getUser(1).pipe(transmit(asyncGroup<number, void>()));
expectTypeOf(getUser(1).pipe(transmit<User>(user))).toEqualTypeOf<Observable<User>>();
// @ts-expect-error -- a user is no admin
getUser(1).pipe(transmit(asyncGroup<number, Admin>()));
// @ts-expect-error -- the stream may hold null
of<(User | null)[]>(null).pipe(transmit(user));
// @ts-expect-error -- the wrong target
getUser(1).pipe(transmit(state(0)));
// @ts-expect-error -- a read-only target
getUser(1).pipe(transmit(user.value));
// @ts-expect-error -- a read-only fail target
getUser(1).pipe(transmit(user, user.error));
// @ts-expect-error -- finish carries no value
getUser(1).pipe(transmit(user, null, emitter<number>()));

expectTypeOf(user.useTask(getUser).useCache(60).cancel().reload()).toEqualTypeOf(user);
user.useTask(
  async (id, {abortSignal}) => {
    expectTypeOf(id).toBeNumber();
    expectTypeOf(abortSignal).toEqualTypeOf<AbortSignal>();
    return {name: ''};
  },
  {concurrency: 'exhaust', retry: {count: 2, delay: 100}, timeoutMs: 500},
);
// @ts-expect-error -- the wrong answer
user.useTask(async id => id);
// @ts-expect-error -- the wrong input
user.useTask((id: string) => getUser(+id));
// @ts-expect-error -- no such mode
user.useTask(getUser, {concurrency: 'latest'});

expectTypeOf(user.run(1)).toEqualTypeOf<Promise<User>>();
user.invalidate().invalidate(1);
// @ts-expect-error -- the input is required
user.run();
// @ts-expect-error -- the wrong input
user.invalidate('1');

const me = asyncGroup<void, User>(group => group.useTask(() => getUser(0)));
me.launch.emit().receive(state(0));
expectTypeOf(me.run()).toEqualTypeOf<Promise<User>>();
