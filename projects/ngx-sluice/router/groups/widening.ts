import type {ParamCodec} from '../values/param-codec';

/** Whether a default says too little to be its key's type: `null`, `[]` or `'name' as const`. */
type IsVague<Default> = [Default] extends [null | undefined | readonly never[]]
  ? true
  : IsOneLiteral<Default>;

type IsOneLiteral<T, Whole = T> = T extends string | number
  ? string extends T
    ? false
    : number extends T
      ? false
      : [Whole] extends [T]
        ? true
        : false
  : false;

type VagueKeys<Defaults> = {
  [K in keyof Defaults]-?: IsVague<Defaults[K]> extends true ? K : never;
}[keyof Defaults];

/** Any codec for a key with a vague default, and one of the default's type for the others. */
type WideningCodecs<Defaults> = {
  [K in keyof Defaults]?: ParamCodec<IsVague<Defaults[K]> extends true ? unknown : Defaults[K]>;
};

/** The type of the params, once their codecs have filled in what the defaults do not say. */
export type Widened<Defaults extends object, Codecs> = [
  VagueKeys<Defaults> & keyof Codecs,
] extends [never]
  ? Defaults
  : {-readonly [K in keyof Defaults]: WidenedValue<Defaults[K], Codecs[K & keyof Codecs]>};

type WidenedValue<Default, Codec> = [IsVague<Default>, Codec] extends [true, ParamCodec<infer T>]
  ? [Codec] extends [never]
    ? Default
    : T | (Default extends T ? never : Default)
  : Default;

/** `Settings` whose types come from the defaults and the codecs together. */
export type WideningSettings<Q, P, Codecs, Settings> = {
  initialQueryParams?: Q;
  initialParams?: P;
  codecs?: Codecs &
    NoInfer<WideningCodecs<Q & P> & Record<Exclude<keyof Codecs, keyof (Q & P)>, never>>;
} & NoInfer<Omit<Settings, 'initialQueryParams' | 'initialParams' | 'codecs'>>;
