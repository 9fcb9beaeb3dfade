import {expectTypeOf} from 'expect-type';
import {type DataSource, signalState, state} from 'ngx-sluice';
import {
  cookie,
  type CookieData,
  cookiePart,
  cookieValue,
  type KeyValueSource,
  KeyValueSourcePart,
  localStorage,
  localStoragePart,
  MemoryStorage,
  memoryStoragePart,
  MemoryStoragePart,
  sessionStoragePart,
} from 'ngx-sluice/storage';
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
