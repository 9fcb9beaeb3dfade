// For the form adapters. None of this is public API.

export type {
  FormAdapter as ɵDraftFormAdapter,
  FormPort as ɵDraftFormPort,
  Validity as ɵValidity,
} from './attached-forms';
export type {Lineage as ɵLineage} from './values/lineage';
