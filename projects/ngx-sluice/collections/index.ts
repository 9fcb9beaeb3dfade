export {collection, type Collection} from './collection';
export type {KeyOptions, RowKey} from './keys';
export {type RowSelection, selection, type SelectionOptions} from './selection';
export {type UndoHistory, undoHistory, type UndoOptions} from './undo/undo-history';
export type {CollectionView, ViewOptions} from './views/view';
