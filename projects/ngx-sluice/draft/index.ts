export {draftGroup, DraftGroup} from './draft-group';
export type {
  DraftConflict,
  DraftFieldErrors,
  DraftOptions,
  DraftRow,
  DraftSaveContext,
} from './types';
export * from './private-exports';
