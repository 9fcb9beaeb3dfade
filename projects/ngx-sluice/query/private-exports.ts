// For the package's other entry points. None of this is public API.

export {shownBy as ɵshownBy} from './groups/shown';
export {type Host as ɵHost, HOST as ɵHOST, injectHost as ɵinjectHost} from './host';
export {WriteQueue as ɵWriteQueue} from './writes/write-queue';
export {injectDefaults as ɵinjectDefaults} from './defaults';
export {EntryHandle as ɵEntryHandle} from './entry-handle';
export {DevtoolsStates as ɵDevtoolsStates} from './groups/devtools-states';
