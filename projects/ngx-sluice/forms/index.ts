export {bindDraft} from './bind-draft';
export {formSource, FormSource, type FormSourceOptions} from './form-source';
