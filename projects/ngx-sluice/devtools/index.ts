export {provideSluiceDevtools, type SluiceDevtoolsOptions} from './provide-sluice-devtools';
export {storeGraph} from './store-graph';
