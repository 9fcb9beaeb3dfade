import type {Product} from './product';

/** Each change has the catalogue's next version, so a gap between two of them shows. */
export type ProductChange =
  | {type: 'created' | 'changed'; version: number; product: Product}
  | {type: 'deleted'; version: number; id: number};

/** The first event of every connection. It is sent again when `autoEdit` is switched. */
export interface ServerStatus {
  type: 'status';
  /** The version of the latest change. */
  version: number;
  /** Whether the server edits products by itself. */
  autoEdit: boolean;
}

/** What `/api/events` sends. */
export type ServerEvent = ProductChange | ServerStatus;

/** What the server tells the application that renders a page. */
export interface RenderContext {
  /** The catalogue's version before the page's first request. */
  version: number;
}
