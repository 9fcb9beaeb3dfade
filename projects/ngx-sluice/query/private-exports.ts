// For the package's other entry points. None of this is public API.

export {shownBy as ɵshownBy} from './groups/shown';
export {type Host as ɵHost, HOST as ɵHOST, injectHost as ɵinjectHost} from './host';
export {WriteQueue as ɵWriteQueue} from './writes/write-queue';
