import type {Config} from '@redux-devtools/extension';
import {expectTypeOf} from 'expect-type';
import type {Connection, Entry, Extension} from './extension';

type RealConnection = ReturnType<NonNullable<Window['__REDUX_DEVTOOLS_EXTENSION__']>['connect']>;
type OurConfig = Parameters<Extension['connect']>[0];

// Every setting that we pass is one of the extension's, with its type.
expectTypeOf<OurConfig>().toExtend<Config>();
expectTypeOf<keyof OurConfig>().toExtend<keyof Config>();
expectTypeOf<keyof OurConfig['features']>().toExtend<keyof NonNullable<Config['features']>>();

// The package's types stop at `init` and `send`.
expectTypeOf<RealConnection>().toExtend<Pick<Connection, 'init' | 'send'>>();
expectTypeOf<Entry>().toExtend<Parameters<RealConnection['send']>[0]>();
