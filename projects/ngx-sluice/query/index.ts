export {mutationGroup, type MutationGroup} from './groups/mutation-group';
export {pagesGroup, type PagesGroup, type PagesOptions} from './groups/pages-group';
export {queryGroup, type QueryGroup, type QueryGroupOptions} from './groups/query-group';
export {Queries} from './queries';
export {query} from './create-query';
export type {MutationOptions, Query, QueryEdit, QueryOptions, RowOf} from './types';
