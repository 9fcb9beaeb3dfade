export {formSource, FormSource, type FormSourceOptions} from './form-source';
