// For the form adapters and the guard. None of this is public API.

export type {
  FormAdapter as ɵDraftFormAdapter,
  FormPort as ɵDraftFormPort,
  Validity as ɵValidity,
} from './attached-forms';
export {OPEN_DRAFTS as ɵOPEN_DRAFTS, type OpenDraft as ɵOpenDraft} from './open-drafts';
export type {Lineage as ɵLineage} from './values/lineage';
