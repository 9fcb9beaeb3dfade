import {expectTypeOf} from 'expect-type';
import {type DataSource, signalState, state} from 'ngx-sluice';
import {
  cookie,
  type Cookie,
  type CookieData,
  cookiePart,
  type CookiePart,
  cookieValue,
  type KeyValueSource,
  KeyValueSourcePart,
  localStorage,
  localStoragePart,
  MemoryStorage,
  memoryStoragePart,
  MemoryStoragePart,
  plainText,
  type Serializer,
  sessionStoragePart,
  type StoragePartOptions,
} from 'ngx-sluice/storage';
import superjson from 'superjson';
import {z} from 'zod';

type Theme = 'light' | 'dark';
interface Draft {
  title: string;
  tags: string[];
}
const theme = signalState<Theme>('light');
const count = state(0);
const draft = signalState<Draft>({title: '', tags: []});

// A part's type defaults to a string that may be missing.
expectTypeOf(localStoragePart('key').get()).toEqualTypeOf<string | undefined>();
expectTypeOf(sessionStoragePart('key').get()).toEqualTypeOf<string | undefined>();
expectTypeOf(memoryStoragePart('key').get()).toEqualTypeOf<string | undefined>();
expectTypeOf(cookieValue('key').get()).toEqualTypeOf<string | undefined>();
expectTypeOf(cookiePart('key').get().value).toEqualTypeOf<string | undefined>();

// The state decides it.
theme.connect(localStoragePart('theme')).connect(cookieValue('theme', {maxAge: 60}));
count.connect(localStoragePart('count')).connect(memoryStoragePart('count'));
draft.connect(localStoragePart('draft')).connect(sessionStoragePart('draft', {version: 1}));
state(false).connect(localStoragePart('open'));
state<Draft | null>(null).connect(localStoragePart('draft'));
state<number | undefined>(undefined).connect(localStoragePart('count'));
state<CookieData<number>>({value: 1, maxAge: 60}).connect(cookiePart('count'));
expectTypeOf(theme.connect(localStoragePart('theme'))()).toEqualTypeOf<Theme>();

// @ts-expect-error -- the part holds another type
count.connect(localStoragePart<string>('count'));
// @ts-expect-error -- a cookie part holds CookieData, not the plain value
count.connect(cookiePart('count'));

// So does a schema, by its output.
const schema = z.object({title: z.string(), tags: z.array(z.string()).default([])});
expectTypeOf(localStoragePart('draft', {schema}).get()).toEqualTypeOf<Draft>();
draft.connect(localStoragePart('draft', {schema}));
theme.connect(localStoragePart('theme', {schema: z.enum(['light', 'dark'])}));
// @ts-expect-error -- the schema's output is not the state's type
count.connect(localStoragePart('count', {schema}));

localStoragePart('draft', {
  version: 2,
  migrate: (old, fromVersion) => {
    expectTypeOf(old).toBeUnknown();
    expectTypeOf(fromVersion).toBeNumber();
    return old;
  },
  onError: error => error.code === 'storage-full',
});

expectTypeOf(localStorage().get('key')).toBeUnknown();
expectTypeOf(localStorage<number>()).toExtend<KeyValueSource<number>>();
expectTypeOf(cookie<number>()).toExtend<KeyValueSource<CookieData<number>>>();
expectTypeOf(new KeyValueSourcePart('key', localStorage<number>())).toExtend<DataSource<number>>();
expectTypeOf(new MemoryStoragePart('key', new MemoryStorage<Theme>()).get()).toEqualTypeOf<Theme>();
// @ts-expect-error -- the store holds numbers
localStorage<number>().set('key', 'text');
// @ts-expect-error -- not a SameSite value
cookie<number>().set('key', {value: 1, sameSite: 'loose'});
// @ts-expect-error -- a page cannot write an HttpOnly cookie
cookieValue('key', {httpOnly: true});

// A serializer has to fit the state, and does not decide its type.
theme.connect(localStoragePart('theme', {serializer: plainText}));
theme.connect(cookieValue('theme', {serializer: plainText, maxAge: 60, partitioned: true}));
state<string | undefined>(undefined).connect(cookieValue('lang', {serializer: plainText}));
state(new Set([1])).connect(localStoragePart('ids', {serializer: superjson}));
draft.connect(sessionStoragePart('draft', {serializer: JSON, mergeDefaults: true}));
expectTypeOf(localStoragePart('key', {serializer: superjson}).get()).toEqualTypeOf<
  string | undefined
>();
expectTypeOf(cookieValue('draft', {schema, serializer: superjson}).get()).toEqualTypeOf<Draft>();
expectTypeOf(superjson).toExtend<Serializer>();
expectTypeOf<StoragePartOptions<Draft>>().toExtend<StoragePartOptions<unknown>>();
// @ts-expect-error -- plainText holds only strings
count.connect(localStoragePart('count', {serializer: plainText}));
// @ts-expect-error -- the schema's output is not the state's type
count.connect(cookieValue('count', {schema, writeDefaults: false}));

// Code written for Bitfiber leaves out a source's type, and names a cookie's whole data.
expectTypeOf<KeyValueSource>().toEqualTypeOf<KeyValueSource<unknown>>();
expectTypeOf(localStorage<number>()).toExtend<KeyValueSource>();
expectTypeOf(cookie<CookieData<number>>()).toEqualTypeOf<Cookie<number>>();
expectTypeOf(cookie<CookieData<Theme | undefined>>()).toEqualTypeOf<Cookie<Theme | undefined>>();
expectTypeOf(cookiePart<CookieData<number>>('count')).toEqualTypeOf<CookiePart<number>>();
state<CookieData<number>>({value: 1}).connect(cookiePart<CookieData<number>>('count', {path: '/'}));
// @ts-expect-error -- the value is a number
cookie<CookieData<number>>().set('count', {value: {value: 1}});

// Any other type argument is the type of the value.
expectTypeOf(cookie().get('key').value).toBeUnknown();
expectTypeOf(cookie<{value: number}>().get('key').value).toEqualTypeOf<{value: number}>();
expectTypeOf(cookiePart<{value: 1; path: '/'}>('key').get().value.path).toEqualTypeOf<'/'>();
expectTypeOf(cookie<Record<string, 1>>().get('key').value).toEqualTypeOf<Record<string, 1>>();
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- users do write it
expectTypeOf(cookie<any>().get('key').value).toBeAny();
export const ofValue = <T>(key: string): CookiePart<T> => cookiePart<T>(key);
export const ofData = <T>(key: string): CookiePart<T> => cookiePart<CookieData<T>>(key);
export const inferred = <T>(): Cookie<T> => cookie();
