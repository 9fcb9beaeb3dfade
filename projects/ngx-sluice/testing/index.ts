export {type MountedStore, type MountOptions, mountStore} from './mount-store';
export {record, type Recording} from './record';
export {settle} from './settle';
